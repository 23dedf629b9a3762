package org.occipi.edge.geometry;

/**
 * Products of triangular matrices, held as rows that are padded with zeros to a multiple of four. Each pass fills a
 * 4 x 2 tile, whose eight independent sums fit the registers of x86 and ARM alike: at these sizes the loops are too
 * short to repay the JIT's vector code.
 */
final class Triangular {
    private Triangular() {}

    static double[][] allocate(int capacity) {
        return new double[padded(capacity)][padded(capacity)];
    }

    static int padded(int size) {
        return (size + 3) & ~3;
    }

    /** Writes scale A B for lower triangular A and B, the latter given by its columns. */
    static void multiply(double[][] a, double[][] columnsOfB, double scale, int size, double[][] out) {
        for (int i = 0; i < size; i += 4) {
            for (int j = 0; j < i + 4; j += 2) {
                tile(a, i, columnsOfB, j, j, i + 4, scale, out);
            }
        }
    }

    /** Writes the lower triangle of A A' for a lower triangular A. */
    static void timesTranspose(double[][] a, int size, double[][] out) {
        for (int i = 0; i < size; i += 4) {
            for (int j = 0; j < i + 4; j += 2) {
                tile(a, i, a, j, 0, j + 2, 1, out);
            }
        }
    }

    private static void tile(double[][] a, int i, double[][] b, int j, int from, int to, double scale, double[][] out) {
        double[] a0 = a[i];
        double[] a1 = a[i + 1];
        double[] a2 = a[i + 2];
        double[] a3 = a[i + 3];
        double[] b0 = b[j];
        double[] b1 = b[j + 1];
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        double s20 = 0;
        double s21 = 0;
        double s30 = 0;
        double s31 = 0;
        for (int k = from; k < to; k++) {
            double left = b0[k];
            double right = b1[k];
            s00 += a0[k] * left;
            s01 += a0[k] * right;
            s10 += a1[k] * left;
            s11 += a1[k] * right;
            s20 += a2[k] * left;
            s21 += a2[k] * right;
            s30 += a3[k] * left;
            s31 += a3[k] * right;
        }
        out[i][j] = scale * s00;
        out[i][j + 1] = scale * s01;
        out[i + 1][j] = scale * s10;
        out[i + 1][j + 1] = scale * s11;
        out[i + 2][j] = scale * s20;
        out[i + 2][j + 1] = scale * s21;
        out[i + 3][j] = scale * s30;
        out[i + 3][j + 1] = scale * s31;
    }
}
