package org.occipi.edge.geometry;

import org.ejml.data.DMatrixRMaj;

/**
 * Orthonormal coordinates around a reference M: the upper triangle, by rows, of log(M^-1/2 C M^-1/2), with the
 * off-diagonal terms times sqrt(2). A vector's length is the distance from M to C. Safe to share between threads.
 */
public final class TangentSpace {
    private final DMatrixRMaj root;
    private final DMatrixRMaj whitener;

    public TangentSpace(DMatrixRMaj reference) {
        root = MatrixFunctions.sqrt(reference);
        whitener = MatrixFunctions.inverseSqrt(reference);
    }

    public int dimension() {
        return root.numRows * (root.numRows + 1) / 2;
    }

    public double[] vector(DMatrixRMaj point) {
        DMatrixRMaj log = MatrixFunctions.log(MatrixFunctions.congruence(whitener, point));
        double[] vector = new double[dimension()];
        int next = 0;
        for (int i = 0; i < log.numRows; i++) {
            for (int j = i; j < log.numRows; j++) {
                vector[next++] = log.get(i, j) * (i == j ? 1 : Math.sqrt(2));
            }
        }
        return vector;
    }

    /** The inverse of {@link #vector}. */
    public DMatrixRMaj point(double[] vector) {
        DMatrixRMaj log = root.createLike();
        int next = 0;
        for (int i = 0; i < log.numRows; i++) {
            for (int j = i; j < log.numRows; j++) {
                log.set(j, i, vector[next++] / (i == j ? 1 : Math.sqrt(2)));
            }
        }
        MatrixFunctions.mirrorLower(log);
        return MatrixFunctions.congruence(root, MatrixFunctions.exp(log));
    }
}
