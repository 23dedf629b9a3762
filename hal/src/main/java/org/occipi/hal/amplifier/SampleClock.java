package org.occipi.hal.amplifier;

/**
 * Measures an amplifier's true rate against the computer's clock. Buffers only ever delay samples, so the earliest
 * arrival of each stretch lies on the sample clock's line, and the rate is the slope between two such points.
 */
final class SampleClock {
    private static final long STRETCH_NS = 2_000_000_000;
    private static final int KEPT_STRETCHES = 150;
    private static final int MIN_STRETCHES = 4;

    private final double nominalPeriodNs;
    private final long[] earliestNs = new long[KEPT_STRETCHES];
    private final long[] earliestFrame = new long[KEPT_STRETCHES];
    private long stretches;
    private long stretchStartNs;
    private volatile double rateHz = Double.NaN;

    SampleClock(double nominalRateHz) {
        this.nominalPeriodNs = 1e9 / nominalRateHz;
    }

    void restart() {
        stretches = 0;
        rateHz = Double.NaN;
    }

    /** This many frames, lost ones included, had arrived by this time. */
    void observe(long frames, long nowNs) {
        boolean newStretch = stretches == 0 || nowNs - stretchStartNs >= STRETCH_NS;
        if (newStretch) {
            estimate();
            stretches++;
            stretchStartNs = nowNs;
        }
        int slot = slot(stretches - 1);
        if (newStretch || nowNs - earliestNs[slot] < (frames - earliestFrame[slot]) * nominalPeriodNs) {
            earliestNs[slot] = nowNs;
            earliestFrame[slot] = frames;
        }
    }

    /** Over the last five minutes; NaN for the first eight seconds. Any thread may ask. */
    double rateHz() {
        return rateHz;
    }

    private void estimate() {
        if (stretches >= MIN_STRETCHES) {
            int oldest = slot(Math.max(0, stretches - KEPT_STRETCHES));
            int newest = slot(stretches - 1);
            rateHz = 1e9 * (earliestFrame[newest] - earliestFrame[oldest]) / (earliestNs[newest] - earliestNs[oldest]);
        }
    }

    private static int slot(long stretch) {
        return (int) (stretch % KEPT_STRETCHES);
    }
}
