package org.occipi.hal.lsl.internal;

/**
 * Tells how long samples may have waited inside a sender that stamps them as it sends them. The stamps then look fresh,
 * and the queue shows only as lag: time that has passed without its samples.
 *
 * <p>Lost samples give the same lag, so all of it counts as age until it stays level. This judges one
 * connection; {@link Backlog} keeps what a level lag must not forgive. Allocates nothing.
 */
final class SenderQueue {
    /** How much slower and faster than its stated rate an amplifier may run. Only a queue that grows is dangerous. */
    static final double MAX_SLOW = 0.003;

    static final double MAX_FAST = 0.01;

    /** The lag is level when its least value has held over three windows. */
    private static final double WINDOW_S = 4;

    private static final int LEVEL_CHANGES = 2;
    private static final double JITTER_S = 0.03;

    /** A sender that keeps up is back at its least lag within this time, even if it sends once a second. */
    private static final double RETURN_S = 1.2;

    private final double rateHz;
    private final boolean suspect;
    private double startS = Double.NaN;
    private double elapsedS;
    private double lagS;
    private double windowStartS;
    private double windowLagS = Double.POSITIVE_INFINITY;
    private double previousWindowLagS = Double.NaN;
    private int levelChanges;
    private boolean wasLevel;

    /** The lag of a sample that has not waited, and when one last came. */
    private double floorS = Double.POSITIVE_INFINITY;

    private double atFloorS;

    /** The floor when the lag was last level, or soon after the start, and that time. */
    private double markLagS;

    private double markS;

    /** @param suspect whether the sender has been behind before, and so must first show a level lag */
    SenderQueue(double rateHz, boolean suspect) {
        this.rateHz = rateHz;
        this.suspect = suspect;
    }

    /** @param frames the samples so far, with those that are known to be lost */
    void add(double stampS, long frames) {
        startS = Double.isNaN(startS) ? stampS : startS;
        // A clock that is set back must not stop the windows.
        startS = Math.min(startS, stampS - elapsedS + RETURN_S);
        elapsedS = stampS - startS;
        lagS = elapsedS - (double) frames / rateHz;
        if (elapsedS - windowStartS >= WINDOW_S) {
            endWindow();
        }
        windowLagS = Math.min(windowLagS, lagS);
        floorS = Math.min(floorS, lagS);
        if (lagS - floorS < JITTER_S) {
            atFloorS = elapsedS;
        }
        if (elapsedS < RETURN_S && floorS < markLagS) {
            markLagS = floorS;
            markS = elapsedS;
        }
    }

    private void endWindow() {
        double change = (windowLagS - previousWindowLagS) / WINDOW_S;
        levelChanges = change <= MAX_SLOW && change >= -MAX_FAST ? levelChanges + 1 : 0;
        if (levelChanges >= LEVEL_CHANGES) {
            wasLevel = true;
            floorS = windowLagS;
            markLagS = windowLagS;
            markS = windowStartS;
        }
        previousWindowLagS = windowLagS;
        windowLagS = Double.POSITIVE_INFINITY;
        windowStartS = elapsedS;
    }

    /** How long the newest sample may have waited. */
    double waitedS() {
        return lagS - floorS;
    }

    /** Whether there are signs of a queue whose length is unknown, since it began unseen. */
    boolean isInDoubt() {
        return isCatchingUp() || (!wasLevel && (suspect || elapsedS - atFloorS > RETURN_S));
    }

    boolean wasLevel() {
        return wasLevel;
    }

    private boolean isCatchingUp() {
        return markLagS - floorS > JITTER_S + MAX_FAST * Math.max(RETURN_S, elapsedS - markS);
    }

    /** The samples a second since the lag was last level. */
    double deliveredHz() {
        return rateHz * (1 - (lagS - markLagS) / (elapsedS - markS));
    }
}
