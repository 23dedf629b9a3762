package org.occipi.edge.mdrm;

import java.util.Arrays;

/** The two criteria of Algorithm 3, over the last D epochs. Allocates nothing. */
public final class Vote {
    public static final int NONE = -1;

    /** D in the paper. */
    public static final int PAPER_EPOCHS = 5;

    /** The paper's threshold on the share of epochs. */
    public static final double PAPER_THRESHOLD = 0.7;

    private final int rest;
    private final int needed;
    private final int[] nearest;
    private final double[][] relativeDistances;
    private final int[] counts;
    private int newest;
    private int epochs;

    /**
     * Prepares a vote that a class wins with more than a share {@code threshold} of the last {@code depth} epochs.
     *
     * @param rest the class that need not be approached, or {@link #NONE}
     */
    public Vote(int classes, int rest, int depth, double threshold) {
        this.rest = rest;
        needed = (int) (threshold * depth + 1e-9) + 1;
        nearest = new int[depth];
        relativeDistances = new double[depth][classes];
        counts = new int[classes];
    }

    /** Takes an epoch's distance to each centre. */
    public void add(double[] distances) {
        newest = (newest + 1) % nearest.length;
        if (epochs == nearest.length) {
            counts[nearest[newest]]--;
        } else {
            epochs++;
        }
        nearest[newest] = Mdm.nearest(distances);
        counts[nearest[newest]]++;
        double total = 0;
        for (double distance : distances) {
            total += distance;
        }
        for (int k = 0; k < counts.length; k++) {
            relativeDistances[newest][k] = distances[k] / total;
        }
    }

    /** The class that meets the occurrence criterion, Eq. 11, or {@link #NONE}. */
    public int recurrent() {
        int most = 0;
        for (int k = 1; k < counts.length; k++) {
            if (counts[k] > counts[most]) {
                most = k;
            }
        }
        return epochs == nearest.length && counts[most] >= needed ? most : NONE;
    }

    /** The class that also meets the curve direction criterion, Eq. 12, or {@link #NONE}. */
    public int validated() {
        int k = recurrent();
        if (k == NONE || k == rest) {
            return k;
        }
        // The sum of successive differences is the last value minus the first.
        int oldest = (newest + 1) % nearest.length;
        return relativeDistances[newest][k] < relativeDistances[oldest][k] ? k : NONE;
    }

    public void clear() {
        epochs = 0;
        Arrays.fill(counts, 0);
    }

    /** The class nearest to the newest epoch, or {@link #NONE}. */
    int latest() {
        return epochs == 0 ? NONE : nearest[newest];
    }

    /** How far a class is on its way to meeting the occurrence criterion, from 0 to 1. */
    double progress(int k) {
        return Math.min(1, (double) counts[k] / needed);
    }
}
