package org.occipi.edge.geometry;

import java.util.Arrays;

/** Householder's reduction of a symmetric matrix to Q T Q' with a tridiagonal T. Allocates nothing. */
final class Tridiagonal {
    private static final double NEGLIGIBLE = 1e-200;

    private final double[] product;
    private final double[] gains;

    Tridiagonal(int capacity) {
        product = new double[capacity];
        gains = new double[capacity];
    }

    /**
     * Reduces the lower triangle in {@code rows}, leaving the reflectors there.
     *
     * @param offDiagonal element i couples i and i + 1
     */
    void reduce(double[][] rows, int n, double[] diagonal, double[] offDiagonal) {
        for (int i = n - 1; i > 0; i--) {
            double[] u = rows[i];
            diagonal[i] = u[i];
            double tail = 0;
            for (int k = 0; k < i - 1; k++) {
                tail += u[k] * u[k];
            }
            double head = u[i - 1];
            if (tail < NEGLIGIBLE) {
                offDiagonal[i - 1] = head;
                gains[i] = 0;
                continue;
            }
            double squared = tail + head * head;
            double beta = -Math.copySign(Math.sqrt(squared), head);
            offDiagonal[i - 1] = beta;
            u[i - 1] = head - beta;
            gains[i] = 1 / (squared - head * beta);
            reflect(rows, i, u, gains[i]);
        }
        if (n > 0) {
            diagonal[0] = rows[0][0];
            offDiagonal[n - 1] = 0;
        }
    }

    /** Writes the columns of Q as rows, from the reflectors of the last reduction. */
    void basis(double[][] reflectors, int n, double[][] out) {
        for (int j = 0; j < n; j++) {
            double[] column = out[j];
            Arrays.fill(column, 0);
            column[j] = 1;
            for (int i = j + 1; i < n; i++) {
                double[] u = reflectors[i];
                double sum = 0;
                for (int k = 0; k < i; k++) {
                    sum += u[k] * column[k];
                }
                sum *= gains[i];
                for (int k = 0; k < i; k++) {
                    column[k] -= sum * u[k];
                }
            }
        }
    }

    /** The leading m x m block A becomes H A H, for H = I - gain u u'. */
    private void reflect(double[][] rows, int m, double[] u, double gain) {
        double[] p = product;
        for (int j = 0; j < m; j++) {
            double[] row = rows[j];
            double uj = u[j];
            double sum = row[j] * uj;
            for (int k = 0; k < j; k++) {
                sum += row[k] * u[k];
                p[k] += row[k] * uj;
            }
            p[j] = sum;
        }
        double along = 0;
        for (int k = 0; k < m; k++) {
            along += p[k] * u[k];
        }
        along *= gain / 2;
        for (int k = 0; k < m; k++) {
            p[k] = gain * (p[k] - along * u[k]);
        }
        for (int j = 0; j < m; j++) {
            double[] row = rows[j];
            double uj = u[j];
            double pj = p[j];
            for (int k = 0; k <= j; k++) {
                row[k] -= uj * p[k] + pj * u[k];
            }
        }
    }
}
