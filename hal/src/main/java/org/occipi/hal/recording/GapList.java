package org.occipi.hal.recording;

import java.util.ArrayList;
import java.util.List;

/** Collects the gaps of one signal in order, within the limits. */
final class GapList {
    private final Input input;
    private final List<Gap> gaps = new ArrayList<>();
    private long lostFrames;

    GapList(Input input) {
        this.input = input;
    }

    void add(long beforeFrame, long lost) {
        if (lost <= 0) {
            return;
        }
        if (gaps.size() == Limits.GAPS || lost > Limits.SPAN_S * Limits.RATE_HZ) {
            throw input.tooLarge("over " + Limits.GAPS + " gaps, or a gap of over a month");
        }
        lostFrames += lost;
        int last = gaps.size() - 1;
        if (last >= 0 && gaps.get(last).frame() == beforeFrame) {
            gaps.set(last, new Gap(beforeFrame, gaps.get(last).lostFrames() + lost));
        } else {
            gaps.add(new Gap(beforeFrame, lost));
        }
    }

    long lostFrames() {
        return lostFrames;
    }

    List<Gap> list() {
        return gaps;
    }
}
