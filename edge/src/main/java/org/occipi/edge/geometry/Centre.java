package org.occipi.edge.geometry;

import org.ejml.data.DMatrixRMaj;

/** A single one of {@link Centres}. */
public final class Centre {
    private final Centres centres;
    private final double[] distance = new double[1];

    public Centre(int capacity) {
        centres = new Centres(1, capacity);
    }

    /** Moves the centre; false unless the matrix is finite and SPD. */
    public boolean set(DMatrixRMaj spd) {
        return centres.set(0, spd);
    }

    /** The affine-invariant distance; NaN unless both matrices are SPD. */
    public double distance(DMatrixRMaj point) {
        centres.distances(point, distance);
        return distance[0];
    }
}
