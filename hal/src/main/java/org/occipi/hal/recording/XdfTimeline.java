package org.occipi.hal.recording;

import java.util.ArrayList;
import java.util.List;

/** Relates the recorder's time to the frames of one stream, by a line through the stamps of each unbroken stretch. */
final class XdfTimeline implements StampGaps.Listener {
    private record Stretch(long firstFrame, LineFit fit) {}

    private final GapList gaps;
    private final double rateHz;
    private final List<Stretch> stretches = new ArrayList<>();

    XdfTimeline(GapList gaps, double rateHz) {
        this.gaps = gaps;
        this.rateHz = rateHz;
    }

    @Override
    public void frame(long frame, double stampS, long lostFrames) {
        if (lostFrames == StampGaps.BREAK) {
            gaps.addBreak(frame, rateHz);
        }
        gaps.add(frame, lostFrames);
        if (frame == 0 || lostFrames != 0) {
            stretches.add(new Stretch(frame, new LineFit()));
        }
        stretches.get(stretches.size() - 1).fit.add((double) frame, stampS);
    }

    private double periodS(Stretch stretch) {
        LineFit fit = stretch.fit;
        return fit.slope() > 0 && fit.slopeError() < 0.1 * fit.slope() ? fit.slope() : 1 / rateHz;
    }

    private double startS(Stretch stretch) {
        return stretch.fit.at((double) stretch.firstFrame, periodS(stretch));
    }

    /** The time of a stamp on the clock of the events, which counts frames at the nominal rate. */
    double timeS(double stampS) {
        int low = 0;
        for (int high = stretches.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            Stretch stretch = stretches.get(middle);
            if (startS(stretch) - periodS(stretch) / 2 <= stampS) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        Stretch stretch = stretches.get(low);
        double timeS = gaps.timeS(stretch.firstFrame, rateHz) + (stampS - startS(stretch)) / periodS(stretch) / rateHz;
        return low + 1 < stretches.size()
                ? Math.min(timeS, gaps.timeS(stretches.get(low + 1).firstFrame - 1, rateHz) + gapS(low + 1))
                : timeS;
    }

    private double gapS(int stretch) {
        long frame = stretches.get(stretch).firstFrame;
        return (double) (gaps.lostBefore(frame) - gaps.lostBefore(frame - 1)) / rateHz;
    }
}
