package org.occipi.edge.daemon;

/**
 * Lets samples gather in the port while no step is near. Waking for each packet costs far more than decoding it, and
 * only the packet that ends a step is urgent. Steps are foreseen from their own rhythm, so this suits any decoder and
 * any speed of replay. Allocates nothing.
 */
final class ReadPacer {
    /** So much later, at most, is a fault in the signal seen. */
    private static final long MAX_PAUSE_NS = 40_000_000;

    private static final int REMEMBERED_STEPS = 4;

    /** The last part in so many of the time between steps is spent listening. */
    private static final int LISTENING_PART = 10;

    private final long[] intervalsNs = new long[REMEMBERED_STEPS];
    private int next;
    private long lastStepNs;
    private long quietNs;

    /** Notes when the samples that ended a step were read. */
    void onStep(long arrivedNs) {
        intervalsNs[next] = arrivedNs - lastStepNs;
        next = (next + 1) % REMEMBERED_STEPS;
        lastStepNs = arrivedNs;
        long shortestNs = Long.MAX_VALUE;
        for (long intervalNs : intervalsNs) {
            shortestNs = Math.min(shortestNs, intervalNs);
        }
        quietNs = Math.max(0, shortestNs - shortestNs / LISTENING_PART);
    }

    /** How long to wait before the next read. */
    long pauseNs(long nowNs) {
        return quietNs == 0 ? 0 : Math.max(0, Math.min(MAX_PAUSE_NS, quietNs - (nowNs - lastStepNs)));
    }
}
