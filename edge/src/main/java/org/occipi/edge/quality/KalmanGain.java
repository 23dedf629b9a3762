package org.occipi.edge.quality;

import java.util.Arrays;

/**
 * The gain of a Kalman filter that tracks the weights of known regressors, each weight a random walk. It depends on no
 * measurement, so one serves every channel. Variances are in units of the measurement's noise.
 */
final class KalmanGain {
    private static final double PRIOR_VARIANCE = 1;

    private final double[][] covariance;
    private final double[] product;
    private final double[] gain;

    /** Each tone has two regressors, its cosine and its sine. */
    KalmanGain(int tones) {
        covariance = new double[2 * tones][2 * tones];
        product = new double[2 * tones];
        gain = new double[2 * tones];
        reset();
    }

    void reset() {
        for (int i = 0; i < covariance.length; i++) {
            Arrays.fill(covariance[i], 0);
            covariance[i][i] = PRIOR_VARIANCE;
        }
    }

    /** K = P h / (1 + h' P h), then P = P - K h' P + Q, a tone's two rows at a time. The result is reused. */
    double[] next(double[] regressors, double[] walkVariances) {
        double[] p = product;
        double innovationVariance = 1;
        for (int row = 0; row < p.length; row += 2) {
            double[] upper = covariance[row];
            double[] lower = covariance[row + 1];
            double first = 0;
            double second = 0;
            for (int column = 0; column < regressors.length; column++) {
                first += upper[column] * regressors[column];
                second += lower[column] * regressors[column];
            }
            p[row] = first;
            p[row + 1] = second;
            innovationVariance += first * regressors[row] + second * regressors[row + 1];
        }
        double scale = 1 / innovationVariance;
        for (int row = 0; row < p.length; row += 2) {
            double[] upper = covariance[row];
            double[] lower = covariance[row + 1];
            double first = p[row];
            double second = p[row + 1];
            gain[row] = first * scale;
            gain[row + 1] = second * scale;
            for (int column = 0; column < p.length; column++) {
                // In this order, rounding keeps P symmetric.
                double other = p[column];
                upper[column] -= first * other * scale;
                lower[column] -= second * other * scale;
            }
            // Two tones at one frequency cannot be told apart, and their variance would grow without end.
            upper[row] += upper[row] < PRIOR_VARIANCE ? walkVariances[row] : 0;
            lower[row + 1] += lower[row + 1] < PRIOR_VARIANCE ? walkVariances[row + 1] : 0;
        }
        return gain;
    }
}
