package org.occipi.edge.geometry;

import org.ejml.data.DMatrixRMaj;

/** Moves a matrix along a geodesic in place, for any size up to a capacity, without allocating. */
public final class GeodesicStep {
    private final Cholesky factor;
    private final SymmetricEigen eigen;
    private final DMatrixRMaj work;

    public GeodesicStep(int capacity) {
        factor = new Cholesky(capacity);
        eigen = new SymmetricEigen(capacity);
        work = new DMatrixRMaj(capacity, capacity);
    }

    /**
     * The point L L' becomes L (L^-1 B L'^-1)^t L', a share t of the way to B.
     *
     * @return the distance between the two before the move; NaN, with the point unchanged, unless both are SPD
     */
    public double move(DMatrixRMaj point, DMatrixRMaj towards, double t) {
        if (!factor.factor(point)) {
            return Double.NaN;
        }
        factor.whiten(towards, work);
        if (!eigen.decompose(work)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int k = 0; k < point.numRows; k++) {
            double log = Math.log(eigen.value(k));
            sum += log * log;
            eigen.setValue(k, Math.exp(t * log));
        }
        if (!Double.isFinite(sum)) {
            return Double.NaN;
        }
        eigen.compose(work);
        factor.colour(work, point);
        return Math.sqrt(sum);
    }
}
