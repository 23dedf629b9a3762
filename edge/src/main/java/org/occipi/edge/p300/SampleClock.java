package org.occipi.edge.p300;

/**
 * Relates the amplifier's count of samples to the computer's clock. Samples arrive late by a varying time: in bursts
 * from the USB adapter, or behind a busy thread. The one that came soonest in the last second or two shows when all
 * of them were really taken, but for the link's fixed delay. The short memory follows the drift between the clocks.
 */
final class SampleClock {
    private static final double WINDOW_S = 1;

    private final double rateHz;
    private long frames;
    private long originNs;
    private double windowEndS;
    private double leastS;
    private double previousLeastS;
    private double lagS;

    SampleClock(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Counts a frame that is being handled at this moment. */
    void tick(long nowNs) {
        if (frames++ == 0) {
            originNs = nowNs;
            windowEndS = 0;
            leastS = Double.POSITIVE_INFINITY;
        }
        if (signalS() >= windowEndS) {
            windowEndS += WINDOW_S;
            previousLeastS = leastS;
            leastS = Double.POSITIVE_INFINITY;
        }
        double offsetS = (nowNs - originNs) * 1e-9 - signalS();
        leastS = Math.min(leastS, offsetS);
        lagS = offsetS - Math.min(leastS, previousLeastS);
    }

    /** The newest frame's time since the last restart. */
    double signalS() {
        return (frames - 1) / rateHz;
    }

    /** How far the amplifier has sampled beyond that frame by now. */
    double lagS() {
        return lagS;
    }

    void restart() {
        frames = 0;
    }
}
