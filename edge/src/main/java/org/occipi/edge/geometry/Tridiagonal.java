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
        // Rows go in pairs, which halves the loads and the loops. An odd one out is the first: a single element.
        int first = m & 1;
        p[0] = rows[0][0] * u[0];
        double along = first * p[0] * u[0];
        for (int j = first; j < m; j += 2) {
            along += multiplyPair(rows[j], rows[j + 1], j, u, p);
        }
        along *= gain / 2;
        for (int k = 0; k < m; k++) {
            p[k] = gain * (p[k] - along * u[k]);
        }
        rows[0][0] -= first * 2 * u[0] * p[0];
        for (int j = first; j < m; j += 2) {
            updatePair(rows[j], rows[j + 1], j, u, p);
        }
    }

    /** Adds what rows j and j + 1 of the triangle give to p = A u, and returns what they give to u' A u. */
    private static double multiplyPair(double[] upper, double[] lower, int j, double[] u, double[] p) {
        double u0 = u[j];
        double u1 = u[j + 1];
        double sum0 = 0;
        double sum1 = 0;
        for (int k = 0; k < j; k++) {
            double a0 = upper[k];
            double a1 = lower[k];
            sum0 += a0 * u[k];
            sum1 += a1 * u[k];
            p[k] += a0 * u0 + a1 * u1;
        }
        double p0 = sum0 + upper[j] * u0 + lower[j] * u1;
        double p1 = sum1 + lower[j] * u0 + lower[j + 1] * u1;
        p[j] = p0;
        p[j + 1] = p1;
        return (p0 + sum0) * u0 + (p1 + sum1) * u1;
    }

    /** Subtracts u p' + p u' from rows j and j + 1 of the triangle. */
    private static void updatePair(double[] upper, double[] lower, int j, double[] u, double[] p) {
        double u0 = u[j];
        double u1 = u[j + 1];
        double p0 = p[j];
        double p1 = p[j + 1];
        for (int k = 0; k <= j; k++) {
            double uk = u[k];
            double pk = p[k];
            upper[k] -= u0 * pk + p0 * uk;
            lower[k] -= u1 * pk + p1 * uk;
        }
        lower[j + 1] -= 2 * u1 * p1;
    }
}
