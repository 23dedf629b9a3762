package org.occipi.edge.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The affine-invariant metric. Every function throws ArithmeticException for a matrix that is not SPD. */
public final class Riemann {
    private static final int MAX_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-10;

    private Riemann() {}

    /** d(A,B) = sqrt(sum of ln^2 of the eigenvalues of A^-1 B); Foerstner and Moonen. */
    public static double distance(DMatrixRMaj a, DMatrixRMaj b) {
        double sum = 0;
        for (double value :
                MatrixFunctions.eigenvalues(MatrixFunctions.congruence(MatrixFunctions.inverseSqrt(a), b))) {
            sum += Math.log(value) * Math.log(value);
        }
        if (!Double.isFinite(sum)) {
            throw new ArithmeticException("the matrix is not positive definite");
        }
        return Math.sqrt(sum);
    }

    /** A^1/2 (A^-1/2 B A^-1/2)^t A^1/2: A at t = 0 and B at t = 1. */
    public static DMatrixRMaj geodesic(DMatrixRMaj a, DMatrixRMaj b, double t) {
        DMatrixRMaj whitened = MatrixFunctions.congruence(MatrixFunctions.inverseSqrt(a), b);
        return MatrixFunctions.congruence(MatrixFunctions.sqrt(a), MatrixFunctions.power(whitened, t));
    }

    /** Log_P(Q) = P^1/2 log(P^-1/2 Q P^-1/2) P^1/2. */
    public static DMatrixRMaj logMap(DMatrixRMaj at, DMatrixRMaj point) {
        DMatrixRMaj whitened = MatrixFunctions.congruence(MatrixFunctions.inverseSqrt(at), point);
        return MatrixFunctions.congruence(MatrixFunctions.sqrt(at), MatrixFunctions.log(whitened));
    }

    /** Exp_P(S) = P^1/2 exp(P^-1/2 S P^-1/2) P^1/2. */
    public static DMatrixRMaj expMap(DMatrixRMaj at, DMatrixRMaj tangent) {
        DMatrixRMaj whitened = MatrixFunctions.congruence(MatrixFunctions.inverseSqrt(at), tangent);
        return MatrixFunctions.congruence(MatrixFunctions.sqrt(at), MatrixFunctions.exp(whitened));
    }

    public static DMatrixRMaj mean(List<DMatrixRMaj> points) {
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1);
        return mean(points, weights);
    }

    /** The point that minimises the weighted sum of squared distances (Karcher). The weights need not sum to one. */
    public static DMatrixRMaj mean(List<DMatrixRMaj> points, double[] weights) {
        double[] shares = shares(weights, points.size());
        DMatrixRMaj mean = arithmeticMean(points, shares);
        int n = mean.numRows;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            DMatrixRMaj whitener = MatrixFunctions.inverseSqrt(mean);
            DMatrixRMaj gradient = new DMatrixRMaj(n, n);
            double curvature = 0;
            for (int i = 0; i < shares.length; i++) {
                if (shares[i] > 0) {
                    DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
                    DMatrixRMaj log =
                            MatrixFunctions.apply(MatrixFunctions.congruence(whitener, points.get(i)), value -> {
                                logs.accept(Math.log(value));
                                return Math.log(value);
                            });
                    CommonOps_DDRM.addEquals(gradient, shares[i], log);
                    double halfSpread = (logs.getMax() - logs.getMin()) / 2;
                    curvature += shares[i] * (halfSpread < 1e-6 ? 1 : halfSpread / Math.tanh(halfSpread));
                }
            }
            double norm = NormOps_DDRM.normF(gradient);
            // The Hessian lies between 1 and the curvature, so this step converges however far apart the points are
            // (Bini and Iannazzo 2013), where a step of 1 would oscillate.
            CommonOps_DDRM.scale(2 / (1 + curvature), gradient);
            mean = MatrixFunctions.congruence(MatrixFunctions.sqrt(mean), MatrixFunctions.exp(gradient));
            boolean atRoundingError = norm < 1e-5 && norm >= previous;
            if (norm < TOLERANCE || atRoundingError) {
                break;
            }
            previous = norm;
        }
        return mean;
    }

    /** The weighted Euclidean mean. The weights need not sum to one. */
    public static DMatrixRMaj arithmeticMean(List<DMatrixRMaj> points, double[] weights) {
        double[] shares = shares(weights, points.size());
        DMatrixRMaj mean = points.get(0).createLike();
        for (int i = 0; i < shares.length; i++) {
            CommonOps_DDRM.addEquals(mean, shares[i], points.get(i));
        }
        return mean;
    }

    private static double[] shares(double[] weights, int points) {
        double total = Arrays.stream(weights).sum();
        if (weights.length != points
                || !Double.isFinite(total)
                || total <= 0
                || Arrays.stream(weights).anyMatch(w -> w < 0)) {
            throw new IllegalArgumentException("a mean needs one weight per point, none negative and not all zero");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
