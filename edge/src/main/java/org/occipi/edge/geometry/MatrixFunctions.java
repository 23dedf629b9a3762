package org.occipi.edge.geometry;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Functions of a symmetric matrix: f(V D V') = V f(D) V'. Outside a function's domain they throw ArithmeticException. */
public final class MatrixFunctions {
    private MatrixFunctions() {}

    public static DMatrixRMaj sqrt(DMatrixRMaj spd) {
        return apply(spd, Math::sqrt);
    }

    public static DMatrixRMaj inverseSqrt(DMatrixRMaj spd) {
        return apply(spd, value -> 1 / Math.sqrt(value));
    }

    public static DMatrixRMaj log(DMatrixRMaj spd) {
        return apply(spd, Math::log);
    }

    public static DMatrixRMaj exp(DMatrixRMaj symmetric) {
        return apply(symmetric, Math::exp);
    }

    public static DMatrixRMaj power(DMatrixRMaj spd, double exponent) {
        return apply(spd, value -> Math.exp(exponent * Math.log(value)));
    }

    /** Applies a function to the eigenvalues. */
    public static DMatrixRMaj apply(DMatrixRMaj symmetric, DoubleUnaryOperator function) {
        int n = symmetric.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, true);
        DMatrixRMaj result = new DMatrixRMaj(n, n);
        for (int k = 0; k < n; k++) {
            double value = function.applyAsDouble(eigen.getEigenvalue(k).real);
            if (!Double.isFinite(value)) {
                throw new ArithmeticException("the matrix is not positive definite");
            }
            double[] vector = Objects.requireNonNull(eigen.getEigenVector(k)).data;
            for (int i = 0; i < n; i++) {
                double scaled = value * vector[i];
                for (int j = 0; j <= i; j++) {
                    result.data[i * n + j] += scaled * vector[j];
                }
            }
        }
        mirrorLower(result);
        return result;
    }

    /** The eigenvalues in ascending order. */
    public static double[] eigenvalues(DMatrixRMaj symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, false);
        return IntStream.range(0, symmetric.numRows)
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .sorted()
                .toArray();
    }

    /** W A W' for a symmetric A and a W of any number of rows. */
    public static DMatrixRMaj congruence(DMatrixRMaj w, DMatrixRMaj symmetric) {
        DMatrixRMaj result = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(w, symmetric, null), w, null);
        mirrorLower(result);
        return result;
    }

    /** Copies the lower triangle onto the upper one, without allocating. */
    public static void mirrorLower(DMatrixRMaj square) {
        int n = square.numRows;
        for (int i = 1; i < n; i++) {
            for (int j = 0; j < i; j++) {
                square.data[j * n + i] = square.data[i * n + j];
            }
        }
    }

    private static EigenDecomposition_F64<DMatrixRMaj> decompose(DMatrixRMaj symmetric, boolean vectors) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, vectors, true);
        if (!Double.isFinite(CommonOps_DDRM.elementSum(symmetric)) || !eigen.decompose(symmetric.copy())) {
            throw new ArithmeticException("the matrix is not finite");
        }
        return eigen;
    }
}
