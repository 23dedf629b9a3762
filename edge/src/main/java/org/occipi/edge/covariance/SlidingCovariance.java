package org.occipi.edge.covariance;

import org.ejml.data.DMatrixRMaj;

/**
 * The {@link Schaefer} covariance of the last few blocks of a signal whose mean is zero. A block costs the same
 * whatever the window's length, nothing drifts, and nothing is allocated.
 */
public final class SlidingCovariance {
    private final int rows;
    private final int blockFrames;
    private final int windowBlocks;
    private final double countedAs;
    private final double[][] block;
    private final SlidingSum sums;
    private final Schaefer schaefer;
    private int frames;
    private int blocks;

    /** Prepares a window that counts as so many samples when it is shrunk. */
    public SlidingCovariance(int rows, int blockFrames, int windowBlocks, double countedAs) {
        this.rows = rows;
        this.blockFrames = blockFrames;
        this.windowBlocks = windowBlocks;
        this.countedAs = countedAs;
        block = new double[Moments.evenRows(rows)][blockFrames];
        sums = new SlidingSum(windowBlocks, Moments.length(rows));
        schaefer = new Schaefer(rows);
    }

    /** Takes a frame, and tells whether it ended a block and so moved the window. */
    public boolean add(double[] frame) {
        int t = frames;
        for (int row = 0; row < rows; row++) {
            block[row][t] = frame[row];
        }
        if (++frames < blockFrames) {
            return false;
        }
        Moments.sum(block, blockFrames, sums.next());
        sums.push();
        frames = 0;
        blocks = Math.min(blocks + 1, windowBlocks);
        return true;
    }

    /** Whether a whole window has come since the start or the last restart. */
    public boolean isFull() {
        return blocks == windowBlocks;
    }

    /** Forgets the past: by the time the window is full again, none of it is in the sums. */
    public void restart() {
        frames = 0;
        blocks = 0;
    }

    /** Writes the covariance of a full window, for the first {@code count} of these rows, which rise. */
    public void estimate(int[] chosenRows, int count, DMatrixRMaj out) {
        out.reshape(count, count);
        schaefer.shrink(sums.total(), chosenRows, blockFrames * windowBlocks, countedAs, out);
    }
}
