package org.occipi.edge.covariance;

import java.util.Arrays;

/**
 * The sum of the last few vectors, in a time that does not depend on how many, and without ever subtracting: a vector
 * that has left the window leaves no rounding error behind, however large it was.
 *
 * <p>Time is cut into chunks of half a window. A window is then a suffix of the chunk before last, all of the last
 * chunk, and the present chunk so far. Each push turns one vector of the last chunk into a suffix sum, so that they are
 * all ready when that chunk becomes the one before last.
 */
final class SlidingSum {
    private final int window;
    private final int half;
    private final double[] total;
    private double[][] present;
    private double[][] last;
    private double[][] beforeLast;
    private double[] presentSum;
    private double[] lastSum;
    private int position;

    SlidingSum(int window, int length) {
        if (window < 2) {
            throw new IllegalArgumentException("a window needs at least two blocks, not " + window);
        }
        this.window = window;
        half = window / 2;
        total = new double[length];
        present = new double[half][length];
        last = new double[half][length];
        beforeLast = new double[half][length];
        presentSum = new double[length];
        lastSum = new double[length];
    }

    /** Where the caller writes the next vector. */
    double[] next() {
        return present[position];
    }

    /** The sum of the window, as of the last push. */
    double[] total() {
        return total;
    }

    /** Takes in the vector at {@link #next}. */
    void push() {
        add(present[position], presentSum, presentSum);
        if (position > 0) {
            double[] suffix = last[half - 1 - position];
            add(last[half - position], suffix, suffix);
        }
        position++;
        add(presentSum, lastSum, total);
        int older = window - half - position;
        if (older > 0) {
            add(beforeLast[half - older], total, total);
        }
        if (position == half) {
            beginChunk();
        }
    }

    private void beginChunk() {
        double[][] spent = beforeLast;
        beforeLast = last;
        last = present;
        present = spent;
        double[] spentSum = lastSum;
        lastSum = presentSum;
        presentSum = spentSum;
        Arrays.fill(presentSum, 0);
        position = 0;
    }

    private static void add(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + b[i];
        }
    }
}
