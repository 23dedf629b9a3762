package org.occipi.edge.geometry;

import org.ejml.data.DMatrixRMaj;

/** A point that is factored once, so that distances to it are cheap. Any size up to a capacity; allocates nothing. */
public final class Centre {
    private final Cholesky factor;
    private final SymmetricEigen eigen;
    private final DMatrixRMaj whitened;
    private boolean valid;

    public Centre(int capacity) {
        factor = new Cholesky(capacity);
        eigen = new SymmetricEigen(capacity);
        whitened = new DMatrixRMaj(capacity, capacity);
    }

    /** Moves the centre; false unless the matrix is finite and SPD. */
    public boolean set(DMatrixRMaj spd) {
        valid = factor.factor(spd);
        return valid;
    }

    /** The affine-invariant distance; NaN unless both matrices are SPD. */
    public double distance(DMatrixRMaj point) {
        if (!valid) {
            return Double.NaN;
        }
        factor.whiten(point, whitened);
        if (!eigen.decompose(whitened)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int k = 0; k < factor.size(); k++) {
            double log = Math.log(eigen.value(k));
            sum += log * log;
        }
        return Double.isFinite(sum) ? Math.sqrt(sum) : Double.NaN;
    }
}
