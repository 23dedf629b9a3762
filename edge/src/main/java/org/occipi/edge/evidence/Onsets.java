package org.occipi.edge.evidence;

import java.util.Arrays;

/**
 * The moments at which a gaze may have begun, each in a slot. One starts every half second. The longer a gaze, the less
 * its exact start matters, so after 3 s only every second one is kept, and after 6 s every fourth, until 12 s.
 */
final class Onsets {
    static final int COUNT = 12;
    static final int SPACING_STEPS = 4;
    static final int NONE = -1;

    /** The slots for the onsets that last 3 s, and again for those that last 6 s. The others last longest. */
    private static final int RING = 3;

    private final long[] startedAt = new long[COUNT];
    private final int[] byAge = new int[COUNT];
    private long now;
    private int fresh = NONE;

    Onsets() {
        Arrays.fill(startedAt, -1);
        Arrays.setAll(byAge, rank -> rank);
    }

    void advance() {
        fresh = now % SPACING_STEPS == 0 ? slot(now / SPACING_STEPS) : NONE;
        if (fresh != NONE) {
            startedAt[fresh] = now;
            int rank = 0;
            while (byAge[rank] != fresh) {
                rank++;
            }
            System.arraycopy(byAge, 0, byAge, 1, rank);
            byAge[0] = fresh;
        }
        now++;
    }

    private static int slot(long number) {
        if (number % 2 == 1) {
            return (int) (number / 2 % RING);
        }
        return (int) (number % 4 == 2 ? RING + number / 4 % RING : 2 * RING + number / 4 % (COUNT - 2 * RING));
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

    /** The slots in order, from the youngest at rank 0. */
    int byAge(int rank) {
        return byAge[rank];
    }

    /** The youngest slot that holds at least so many steps, up to 20; at the very start, the oldest. */
    int youngest(int steps) {
        return slot(Math.max(0, now - steps) / SPACING_STEPS);
    }

    /** The slot that holds exactly so many steps, or {@link #NONE}. */
    int aged(int steps) {
        int slot = youngest(steps);
        return now >= steps && startedAt[slot] == now - steps ? slot : NONE;
    }
}
