package org.occipi.edge.evidence;

import java.util.Arrays;

/** The moments at which a gaze may have begun: one every half second for the last seven, each in a slot of a ring. */
final class Onsets {
    static final int COUNT = 14;
    static final int SPACING_STEPS = 4;
    static final int NONE = -1;

    private final long[] startedAt = new long[COUNT];
    private long now;
    private int fresh = NONE;

    Onsets() {
        Arrays.fill(startedAt, -1);
    }

    void advance() {
        fresh = now % SPACING_STEPS == 0 ? (int) (now / SPACING_STEPS % COUNT) : NONE;
        if (fresh != NONE) {
            startedAt[fresh] = now;
        }
        now++;
    }

    /** The slot that starts with this step, or {@link #NONE}. */
    int fresh() {
        return fresh;
    }

    /** The steps so far. */
    long now() {
        return now;
    }

    /** The steps that had passed when a slot started; negative until it first does. */
    long startedAt(int onset) {
        return startedAt[onset];
    }

    /** The youngest slot that holds at least so many steps; at the very start, the oldest. */
    int youngest(int steps) {
        return (int) (Math.max(0, now - steps) / SPACING_STEPS % COUNT);
    }

    /** The slot that holds exactly so many steps, or {@link #NONE}. */
    int aged(int steps) {
        long start = now - steps;
        return start >= 0 && start % SPACING_STEPS == 0 ? (int) (start / SPACING_STEPS % COUNT) : NONE;
    }
}
