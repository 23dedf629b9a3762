package org.occipi.hal.lsl.internal;

/**
 * Finds lost samples from time stamps as they arrive; the protocol has no counter. Stamps that count samples show even
 * one lost sample at once. Stamps that a sender gave on arrival come late and in bursts, so there a gap is a lag that
 * does not catch up, and is reported up to a second after it. The reader of files can look ahead, and is more exact.
 */
final class LiveGapDetector {
    private static final int REGULAR_STEPS = 64;
    private static final double REGULAR_TOLERANCE = 0.3;
    private static final double JITTER_MEMORY_S = 30;
    private static final double WINDOW_S = 0.5;
    private static final double MIN_LAG_S = 0.1;
    private static final double MAX_DRIFT = 0.01;

    /** A step back of more than this, or one forward of more than an hour, is a clock that was set. */
    private static final double MAX_STEP_BACK_S = 1.5;

    private static final double MAX_STEP_S = 3600;

    private final double periodS;
    private double previousS = Double.NaN;
    private long regularSteps;
    private boolean counted;
    private long certainlyLost;

    /** How far the stamps are behind the count of samples, and the least of that: in this window, and so far. */
    private double lagS;

    private double windowLagS;
    private double floorS;
    private double windowStartS;

    LiveGapDetector(double rateHz) {
        periodS = 1 / rateHz;
    }

    /** The samples to report as lost before the one with this stamp. */
    long lostBefore(double stampS) {
        double stepS = stampS - previousS;
        previousS = stampS;
        boolean wasCounted = counted;
        counted = LslProtocol.isCounted(stepS, periodS);
        certainlyLost = 0;
        if (!(stepS > -MAX_STEP_BACK_S && stepS < MAX_STEP_S)) {
            windowStartS = stampS;
            windowLagS = lagS;
            floorS = lagS;
            return Double.isNaN(stepS) ? 0 : 1;
        }
        double late = stepS / periodS - 1;
        long lost = 0;
        if (Math.abs(late) < REGULAR_TOLERANCE) {
            regularSteps++;
        } else if (late < 0) {
            regularSteps = -(long) (JITTER_MEMORY_S / periodS);
        } else if (regularSteps >= REGULAR_STEPS) {
            lost = Math.round(late);
        } else {
            regularSteps = Math.min(0, regularSteps);
        }
        // Counted stamps that end in a reading of the clock are a chunk, which may have waited.
        certainlyLost = !wasCounted ? lost : counted ? Math.max(0, Math.round(late)) : 0;
        lagS += (late - (double) lost) * periodS;
        // Windows are measured by the stamps, so that a burst after a stall lies within one.
        if (stampS - windowStartS >= WINDOW_S) {
            lost += closeWindow();
            windowStartS = stampS;
            windowLagS = lagS;
        }
        windowLagS = Math.min(windowLagS, lagS);
        return lost;
    }

    /** How many the latest stamp showed to be lost, as against merely not sent yet. */
    long certainlyLost() {
        return certainlyLost;
    }

    private long closeWindow() {
        long lost = windowLagS - floorS > MIN_LAG_S ? Math.round((windowLagS - floorS) / periodS) : 0;
        lagS -= (double) lost * periodS;
        floorS = Math.min(windowLagS - (double) lost * periodS, floorS + MAX_DRIFT * WINDOW_S);
        return lost;
    }
}
