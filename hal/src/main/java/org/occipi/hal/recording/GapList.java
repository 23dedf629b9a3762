package org.occipi.hal.recording;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** Collects the gaps of one signal, within the limits, and tells the time of a frame. */
final class GapList {
    /** What a break counts for when the file does not say how long it was. */
    static final double UNKNOWN_BREAK_S = 1;

    static final String UNKNOWN_BREAK_NOTE = "It has breaks of unknown length; each counts as a gap of 1 s.";

    private final Input input;
    private final TreeMap<Long, Long> lostByFrame = new TreeMap<>();
    private long lostFrames;
    private long[] frames = {};
    private long[] lostUpTo = {};

    GapList(Input input) {
        this.input = input;
    }

    void add(long beforeFrame, long lost) {
        if (lost <= 0) {
            return;
        }
        if (lostByFrame.size() == Limits.GAPS || lost > Limits.SPAN_S * Limits.RATE_HZ) {
            throw input.tooLarge("over " + Limits.GAPS + " gaps, or a gap of over a month");
        }
        lostFrames += lost;
        lostByFrame.merge(beforeFrame, lost, Long::sum);
        frames = new long[0];
    }

    /** A place where the signal is not continuous, for a time that the file does not tell. */
    void addBreak(long beforeFrame, double rateHz) {
        input.note(UNKNOWN_BREAK_NOTE);
        add(beforeFrame, Math.max(1, Math.round(UNKNOWN_BREAK_S * rateHz)));
    }

    long lostFrames() {
        return lostFrames;
    }

    /** The frames lost before this one, the gap just in front of it included. */
    long lostBefore(long frame) {
        if (frames.length != lostByFrame.size()) {
            frames = lostByFrame.keySet().stream().mapToLong(Long::longValue).toArray();
            lostUpTo = lostByFrame.values().stream().mapToLong(Long::longValue).toArray();
            for (int i = 1; i < lostUpTo.length; i++) {
                lostUpTo[i] += lostUpTo[i - 1];
            }
        }
        int found = Arrays.binarySearch(frames, frame);
        int last = found >= 0 ? found : -found - 2;
        return last < 0 ? 0 : lostUpTo[last];
    }

    /** On the clock of the events. */
    double timeS(long frame, double rateHz) {
        return ((double) frame + (double) lostBefore(frame)) / rateHz;
    }

    List<Gap> list() {
        return lostByFrame.entrySet().stream()
                .map(gap -> new Gap(gap.getKey(), gap.getValue()))
                .toList();
    }
}
