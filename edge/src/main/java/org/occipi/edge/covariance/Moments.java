package org.occipi.edge.covariance;

/** The sums of x_i x_j and of x_i^2 x_j^2 over some frames, side by side for each pair of the lower triangle. */
final class Moments {
    private Moments() {}

    /** Rows come in pairs, so an odd number gets one of zeros. */
    static int evenRows(int rows) {
        return (rows + 1) & ~1;
    }

    static int length(int rows) {
        return index(evenRows(rows), 0);
    }

    /** Where the sum of products lies, for a column up to the row; the sum of their squares follows it. */
    static int index(int row, int column) {
        return row * (row + 1) + 2 * column;
    }

    /** Sums the first frames of an even number of rows. */
    static void sum(double[][] rows, int frames, double[] out) {
        for (int i = 0; i < rows.length; i += 2) {
            for (int j = 0; j <= i; j += 2) {
                tile(rows, i, j, frames, out);
            }
        }
    }

    /** Two rows against two: eight independent sums from four loads. */
    private static void tile(double[][] rows, int i, int j, int frames, double[] out) {
        double[] a0 = rows[i];
        double[] a1 = rows[i + 1];
        double[] b0 = rows[j];
        double[] b1 = rows[j + 1];
        double p00 = 0;
        double p01 = 0;
        double p10 = 0;
        double p11 = 0;
        double q00 = 0;
        double q01 = 0;
        double q10 = 0;
        double q11 = 0;
        for (int t = 0; t < frames; t++) {
            double x00 = a0[t] * b0[t];
            double x01 = a0[t] * b1[t];
            double x10 = a1[t] * b0[t];
            double x11 = a1[t] * b1[t];
            p00 += x00;
            p01 += x01;
            p10 += x10;
            p11 += x11;
            q00 += x00 * x00;
            q01 += x01 * x01;
            q10 += x10 * x10;
            q11 += x11 * x11;
        }
        int upper = index(i, j);
        int lower = index(i + 1, j);
        out[upper] = p00;
        out[upper + 1] = q00;
        if (j < i) {
            out[upper + 2] = p01;
            out[upper + 3] = q01;
        }
        out[lower] = p10;
        out[lower + 1] = q10;
        out[lower + 2] = p11;
        out[lower + 3] = q11;
    }
}
