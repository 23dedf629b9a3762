package org.occipi.edge.covariance;

import org.ejml.data.DMatrixRMaj;

/** Schaefer and Strimmer's shrinkage of the correlations, from sums over a window. Allocates nothing. */
final class Schaefer {
    private final double[] reciprocals;

    Schaefer(int capacity) {
        reciprocals = new double[capacity];
    }

    /**
     * Turns the sums into the estimate. Only lower triangles are read.
     *
     * @param products the sums of x_i x_j; overwritten with the covariance
     * @param squares the sums of x_i^2 x_j^2
     */
    void shrink(DMatrixRMaj products, DMatrixRMaj squares, int samples) {
        int n = products.numRows;
        double[] p = products.data;
        double[] q = squares.data;
        double fourthMoments = 0;
        double correlations = 0;
        for (int i = 0; i < n; i++) {
            double rowMoments = 0;
            double rowCorrelations = 0;
            for (int j = 0; j < i; j++) {
                rowMoments += q[i * n + j] * reciprocals[j];
                rowCorrelations += p[i * n + j] * p[i * n + j] * reciprocals[j];
            }
            reciprocals[i] = p[i * n + i] > 0 ? 1 / p[i * n + i] : 0;
            fourthMoments += rowMoments * reciprocals[i];
            correlations += rowCorrelations * reciprocals[i];
        }
        double kept = 1 - intensity(samples * fourthMoments - correlations, (samples - 1) * correlations);
        double scale = kept / (samples - 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                p[i * n + j] *= scale;
                p[j * n + i] = p[i * n + j];
            }
            p[i * n + i] /= samples - 1;
        }
    }

    /** A ratio kept between 0 and 1; 1 when the estimate already equals its target. */
    static double intensity(double variance, double distanceToTarget) {
        return distanceToTarget > 0 ? Math.max(0, Math.min(1, variance / distanceToTarget)) : 1;
    }
}
