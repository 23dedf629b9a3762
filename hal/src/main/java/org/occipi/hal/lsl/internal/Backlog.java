package org.occipi.hal.lsl.internal;

/**
 * The age that a steady shortfall of samples has built up in one run of a sender, over all connections to it. A queue
 * that has stopped growing looks like lost samples, so only a surplus takes this age away.
 *
 * <p>Lag that comes in a few pauses is a drop-out, and is left to {@link SenderQueue}. Allocates nothing.
 */
final class Backlog {
    private static final double WINDOW_S = 4;

    /** A shortfall that ends below this is taken for a few lost packets, which jitter can hide. */
    private static final double SLACK_S = 0.25;

    private static final double MIN_PAUSE_S = 0.1;

    /** More pauses in a window are a sender's frames or bursts. Then only one twice as long as any other counts. */
    private static final int MAX_DROP_OUTS = 5;

    /** A longer step back is a clock that was set. */
    private static final double MAX_STEP_BACK_S = 1.2;

    private final double periodS;
    private double previousS = Double.NaN;
    private boolean connected;
    private boolean inFirstBurst;

    /** Time that has passed without its samples, and the least of it in this window and the last. */
    private double lagS;

    private double windowLagS = Double.POSITIVE_INFINITY;
    private double previousWindowLagS;
    private double windowS;
    private int pauses;
    private double pausesS;
    private double longestPauseS;
    private double nextLongestPauseS;

    /** The last window's drop-outs, which raise the least lag of this one. */
    private double dropOutsS;

    /** The lag that is not forgiven, and the part of it that drop-outs explain. */
    private double owedS;

    private double explainedS;
    private volatile double growthPerS;

    Backlog(double rateHz) {
        periodS = 1 / rateHz;
    }

    /** The next stamp is the first of a connection. */
    void reconnect() {
        connected = false;
    }

    /** Takes a stamp and the samples known to be lost before it. */
    void add(double stampS, long lost) {
        double stepS = stampS - previousS;
        previousS = stampS;
        // The pause before a connection's first burst was not seen, so the burst would pass for a surplus.
        inFirstBurst = !connected || (inFirstBurst && stepS < periodS / 2);
        if (!inFirstBurst && stepS > -MAX_STEP_BACK_S) {
            step(stepS, stepS - (double) (1 + lost) * periodS);
        } else if (!connected && stepS > 0 && isBehind()) {
            // What was sent between two connections cannot be counted, so the last trend stands in for it.
            owedS += growthPerS * (growthPerS > 0 ? stepS : Math.min(stepS, WINDOW_S));
        }
        connected = true;
    }

    private void step(double stepS, double lateS) {
        lagS += lateS;
        windowS += stepS;
        if (lateS > MIN_PAUSE_S) {
            pauses++;
            pausesS += lateS;
            nextLongestPauseS = Math.max(nextLongestPauseS, Math.min(longestPauseS, lateS));
            longestPauseS = Math.max(longestPauseS, lateS);
        }
        if (windowS >= WINDOW_S) {
            endWindow();
        }
        windowLagS = Math.min(windowLagS, lagS);
    }

    private void endWindow() {
        double riseS = Math.min(windowLagS, lagS) - previousWindowLagS;
        owedS += riseS;
        explainedS = Math.max(0, explainedS + Math.min(riseS, dropOutsS));
        growthPerS = (riseS - Math.max(0, Math.min(riseS, dropOutsS))) / WINDOW_S;
        if (!isBehind() && growthPerS <= SenderQueue.MAX_SLOW) {
            owedS = 0;
            explainedS = 0;
        }
        previousWindowLagS += riseS;
        windowLagS = Double.POSITIVE_INFINITY;
        dropOutsS = pauses <= MAX_DROP_OUTS ? pausesS : longestPauseS > 2 * nextLongestPauseS ? longestPauseS : 0;
        windowS = 0;
        pauses = 0;
        pausesS = 0;
        longestPauseS = 0;
        nextLongestPauseS = 0;
    }

    private boolean isBehind() {
        return owedS - explainedS > SLACK_S;
    }

    /** The share of the samples that the last window lacked, without drop-outs. Any thread may ask. */
    double shortfall() {
        return growthPerS;
    }

    /** How long the newest sample may have waited; 0 unless a steady shortfall is outstanding. */
    double ageS() {
        return isBehind() ? Math.max(0, owedS + lagS - previousWindowLagS) : 0;
    }
}
