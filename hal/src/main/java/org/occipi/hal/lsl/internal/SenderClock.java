package org.occipi.hal.lsl.internal;

/**
 * Tells how old a sample is on arrival, from its stamp and the offset between the two computers' clocks.
 *
 * <p>Clocks drift, and stamps that count samples drift with the amplifier. So the least delay of each second is watched:
 * a slow change is drift and corrects the offset, while a delay that was there from the start, came in a step or grows
 * faster stays a delay. Allocates nothing.
 */
final class SenderClock {
    /** A first stamp further than this from the sender's time is on some other clock, such as the date. */
    private static final double MAX_PLAUSIBLE_S = 10;

    private static final double MAX_COMPUTER_DRIFT = 200e-6;
    private static final double MAX_AMPLIFIER_DRIFT = 1000e-6;
    private static final double WINDOW_S = 1;
    private static final double MIN_STEP_S = 0.05;
    private static final double COUNTED_AFTER_S = 1;

    /** Over a shorter time, jitter would pass for a rate of drift. */
    private static final double MIN_FOLLOWED_S = 60;

    private final double periodS;
    private double offsetS = Double.NaN;
    private boolean stampedByThisClock;
    private double previousStampS = Double.NaN;
    private double countedS;
    private double windowStartS = Double.NaN;
    private double windowDelayS = Double.POSITIVE_INFINITY;

    /** The least delay since its last step, and the least of those. */
    private double levelS = Double.NaN;

    private double lowestLevelS = Double.POSITIVE_INFINITY;
    private double driftS;
    private double followedS;

    /** For one run of a sender, over all connections to it. */
    SenderClock(double rateHz) {
        periodS = 1 / rateHz;
    }

    /** Takes what the sender's clock is ahead, or NaN if unknown. Counted stamps keep the lag that they have gathered. */
    void connect(double measuredOffsetS, long nowNs) {
        double keptS = offsetS - driftS / Math.max(followedS, MIN_FOLLOWED_S) * (nowNs * 1e-9 - windowStartS);
        if (hasCountedStamps() && keptS < measuredOffsetS) {
            offsetS = keptS;
        } else {
            offsetS = measuredOffsetS;
            levelS = Double.NaN;
            lowestLevelS = Double.POSITIVE_INFINITY;
        }
        previousStampS = Double.NaN;
        windowStartS = nowNs * 1e-9;
        windowDelayS = Double.POSITIVE_INFINITY;
    }

    /** Whether a connection's first stamp is on the measured clock. If one was, a later one can only be late. */
    boolean explains(double stampS, long nowNs) {
        stampedByThisClock |= Math.abs(nowNs * 1e-9 + offsetS - stampS) < MAX_PLAUSIBLE_S;
        return stampedByThisClock && !Double.isNaN(offsetS);
    }

    /** For stamps on an unknown clock: takes this one for the present. */
    void set(double stampS, long nowNs) {
        offsetS = stampS - nowNs * 1e-9;
    }

    /** Takes every sample's stamp. */
    void add(double stampS) {
        boolean offGrid = !Double.isNaN(previousStampS) && !LslProtocol.isCounted(stampS - previousStampS, periodS);
        countedS = offGrid ? 0 : countedS + periodS;
        previousStampS = stampS;
    }

    /** Whether the stamps are a start plus a number of periods, and not readings of a clock. */
    boolean hasCountedStamps() {
        return countedS >= COUNTED_AFTER_S;
    }

    long delayNs(double stampS, long nowNs) {
        double nowS = nowNs * 1e-9;
        // No sample comes from the future.
        offsetS = Math.max(offsetS, stampS - nowS);
        double delayS = nowS + offsetS - stampS;
        windowDelayS = Math.min(windowDelayS, delayS);
        if (nowS - windowStartS >= WINDOW_S) {
            endWindow(nowS - windowStartS);
            windowStartS = nowS;
            windowDelayS = Double.POSITIVE_INFINITY;
        }
        return Math.max(0, (long) (delayS * 1e9));
    }

    private void endWindow(double lengthS) {
        double changeS = windowDelayS - levelS;
        if (Math.abs(changeS) < MIN_STEP_S) {
            double limitS = lengthS * (hasCountedStamps() ? MAX_AMPLIFIER_DRIFT : MAX_COMPUTER_DRIFT);
            double correctionS = Math.max(-limitS, Math.min(limitS, changeS));
            offsetS -= correctionS;
            driftS += correctionS;
            followedS += lengthS;
        } else {
            // Back at the lowest level, its old value is taken, so that the errors of many steps do not add up.
            lowestLevelS = Math.min(lowestLevelS, windowDelayS);
            levelS = windowDelayS - lowestLevelS < MIN_STEP_S ? lowestLevelS : windowDelayS;
        }
    }
}
