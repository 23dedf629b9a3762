package org.occipi.edge.stimulus;

/** The rhythm of a call: a burst of beeps, longer than any acknowledgement, every two seconds. */
final class Ring {
    static final int BEEPS = 6;

    private static final long PERIOD_NS = 2_000_000_000L;

    private boolean on;
    private long nextNs;

    boolean isOn() {
        return on;
    }

    /** Returns whether that is a change. */
    boolean set(boolean wanted, long nowNs) {
        if (wanted == on) {
            return false;
        }
        on = wanted;
        nextNs = nowNs;
        return true;
    }

    /** Until the next burst. */
    long idleNs(long nowNs) {
        return on ? nextNs - nowNs : Long.MAX_VALUE;
    }

    /** True once for each burst. */
    boolean takeBurst(long nowNs) {
        if (!on || nowNs - nextNs < 0) {
            return false;
        }
        nextNs = nowNs + PERIOD_NS;
        return true;
    }
}
