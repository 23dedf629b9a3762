package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;

/** Computes R^-1/2 over the active channels, for a covariance that may be singular. Scratch space that lines share. */
final class NoiseWhitening {
    /** Added to each variance, relative to it: an average reference or a twin channel leaves R without full rank. */
    private static final double LOADING = 1e-4;

    private static final double FLOOR = 1e-9;
    private static final double SILENCE = 1e-200;

    private final int channels;
    private final DMatrixRMaj covariance;
    private final SymmetricEigen eigen;

    NoiseWhitening(int channels) {
        this.channels = channels;
        covariance = new DMatrixRMaj(channels, channels);
        eigen = new SymmetricEigen(channels);
    }

    /** Where the caller puts R. {@link #inverseRoot} overwrites it. */
    DMatrixRMaj covariance() {
        return covariance;
    }

    SymmetricEigen eigen() {
        return eigen;
    }

    /**
     * Writes R^-1/2, with zeros for the other channels.
     *
     * @param extraLoading a further share of each variance to add, for an estimate from few samples
     * @return false, having written zeros, if there is no signal
     */
    boolean inverseRoot(int activeChannels, double extraLoading, DMatrixRMaj into) {
        keepOnly(activeChannels, covariance);
        double trace = CommonOps_DDRM.trace(covariance);
        for (int c = 0; c < channels; c++) {
            double variance = covariance.get(c, c) * (1 + LOADING + extraLoading) + FLOOR * trace;
            covariance.set(c, c, (activeChannels >> c & 1) != 0 ? variance : trace);
        }
        if (!(trace > SILENCE) || !eigen.inverseRoot(covariance, FLOOR * trace, into)) {
            into.zero();
            return false;
        }
        keepOnly(activeChannels, into);
        return true;
    }

    /** Zeroes the rows and columns of all other channels. */
    static void keepOnly(int channels, DMatrixRMaj matrix) {
        for (int c = 0; c < matrix.numRows; c++) {
            if ((channels >> c & 1) == 0) {
                for (int other = 0; other < matrix.numRows; other++) {
                    matrix.set(c, other, 0);
                    matrix.set(other, c, 0);
                }
            }
        }
    }
}
