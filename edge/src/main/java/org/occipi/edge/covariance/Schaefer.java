package org.occipi.edge.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Schaefer and Strimmer's shrinkage of the correlations, for signals whose mean is zero.
 *
 * <p>The intensity falls with the number of samples as if they were independent, though sampling a band-passed signal
 * faster adds nothing to it. A caller therefore says how many samples the window is to count as.
 */
public final class Schaefer {
    private final double[] reciprocals;

    Schaefer(int capacity) {
        reciprocals = new double[capacity];
    }

    /** Estimates from the first frames of each row. A row of zeros stays zero and affects no other. */
    public static DMatrixRMaj estimate(double[][] rows, int frames, double countedAs) {
        double[][] even = Arrays.copyOf(rows, Moments.evenRows(rows.length));
        Arrays.fill(even, rows.length, even.length, new double[frames]);
        double[] moments = new double[Moments.length(rows.length)];
        Moments.sum(even, frames, moments);
        DMatrixRMaj out = new DMatrixRMaj(rows.length, rows.length);
        new Schaefer(rows.length)
                .shrink(moments, IntStream.range(0, rows.length).toArray(), frames, countedAs, out);
        return out;
    }

    /** Turns {@link Moments} into the estimate for some rows, in rising order and as many as the output has. */
    void shrink(double[] moments, int[] rows, int frames, double countedAs, DMatrixRMaj out) {
        int n = out.numRows;
        double fourthMoments = 0;
        double correlations = 0;
        for (int i = 0; i < n; i++) {
            int start = Moments.index(rows[i], 0);
            double rowMoments = 0;
            double rowCorrelations = 0;
            for (int j = 0; j < i; j++) {
                int at = start + 2 * rows[j];
                rowCorrelations += moments[at] * moments[at] * reciprocals[j];
                rowMoments += moments[at + 1] * reciprocals[j];
            }
            double power = moments[start + 2 * rows[i]];
            reciprocals[i] = power > 0 ? 1 / power : 0;
            fourthMoments += rowMoments * reciprocals[i];
            correlations += rowCorrelations * reciprocals[i];
        }
        double kept = 1 - intensity(frames * fourthMoments - correlations, (countedAs - 1) * correlations);
        double scale = kept / (frames - 1);
        double[] covariance = out.data;
        for (int i = 0; i < n; i++) {
            int start = Moments.index(rows[i], 0);
            for (int j = 0; j < i; j++) {
                double value = scale * moments[start + 2 * rows[j]];
                covariance[i * n + j] = value;
                covariance[j * n + i] = value;
            }
            covariance[i * n + i] = moments[start + 2 * rows[i]] / (frames - 1);
        }
    }

    /** A ratio kept between 0 and 1; 1 when the estimate already equals its target. */
    static double intensity(double variance, double distanceToTarget) {
        return distanceToTarget > 0 ? Math.max(0, Math.min(1, variance / distanceToTarget)) : 1;
    }
}
