package org.occipi.edge.daemon;

/**
 * Lets samples gather in the port while no step is near. Waking for each packet costs far more than decoding it, and
 * only the packet that ends a step is urgent. Steps are foreseen from their own rhythm, so this suits any decoder and
 * any speed of replay. Allocates nothing.
 */
final class ReadPacer {
    /** So much later, at most, is a fault in the signal seen while that is urgent. */
    private static final long URGENT_PAUSE_NS = 40_000_000;

    /** The same at other times. */
    private static final long MAX_PAUSE_NS = 200_000_000;

    private static final int REMEMBERED_STEPS = 4;

    /** The last part in so many of the time between steps is spent listening. */
    private static final int LISTENING_PART = 10;

    /** Unless it is urgent, listening for the last packet is enough. */
    private static final long BRIEF_LISTENING_NS = 3_000_000;

    private final long longPauseNs;
    private final long[] intervalsNs = new long[REMEMBERED_STEPS];
    private int next;
    private long lastStepNs;
    private long shortestNs;

    /** @param capacityNs how long samples may gather and still be taken in one read */
    ReadPacer(long capacityNs) {
        longPauseNs = Math.max(URGENT_PAUSE_NS, Math.min(MAX_PAUSE_NS, capacityNs));
    }

    /** Notes when the samples that ended a step were read. */
    void onStep(long arrivedNs) {
        intervalsNs[next] = arrivedNs - lastStepNs;
        next = (next + 1) % REMEMBERED_STEPS;
        lastStepNs = arrivedNs;
        shortestNs = Long.MAX_VALUE;
        for (long intervalNs : intervalsNs) {
            shortestNs = Math.min(shortestNs, intervalNs);
        }
    }

    /** How long to wait before the next read. */
    long pauseNs(boolean urgent, long nowNs) {
        if (shortestNs <= 0) {
            return 0;
        }
        long listeningNs = Math.min(shortestNs / LISTENING_PART, urgent ? Long.MAX_VALUE : BRIEF_LISTENING_NS);
        long quietNs = shortestNs - listeningNs - (nowNs - lastStepNs);
        return Math.max(0, Math.min(urgent ? URGENT_PAUSE_NS : longPauseNs, quietNs));
    }
}
