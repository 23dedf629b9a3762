package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;

/**
 * Muscle reaches the electrodes from a few directions. This learns them from a line's loud steps and turns them down,
 * so that decoding goes on in the others. Noise that is loud in all directions passes, and its steps count for less.
 */
final class BurstFilter {
    private final EvidenceParameters params;
    private final DMatrixRMaj covariance;
    private final DMatrixRMaj filter;
    private final Phasors scratch;
    private double dimensions;
    private int steps;
    private boolean outdated;

    BurstFilter(int channels, EvidenceParameters params) {
        this.params = params;
        covariance = new DMatrixRMaj(channels, channels);
        filter = CommonOps_DDRM.identity(channels);
        scratch = new Phasors(channels);
        dimensions = channels;
    }

    /** Takes a loud step, as measured. */
    void learn(Phasors noise, double scale) {
        steps = Math.min(steps + 1, params.fastSteps());
        noise.blendInto(covariance, 1 - 1.0 / steps, scale / steps);
        outdated = true;
    }

    /** Brings the filter up to date, using the last two arguments as scratch space. */
    void refresh(DMatrixRMaj whitener, int activeChannels, DMatrixRMaj work, SymmetricEigen eigen) {
        if (!outdated) {
            return;
        }
        outdated = false;
        CommonOps_DDRM.mult(whitener, covariance, filter);
        CommonOps_DDRM.mult(filter, whitener, work);
        int size = work.numRows;
        int setAside = size - Integer.bitCount(activeChannels);
        if (setAside == size || !eigen.decompose(work)) {
            CommonOps_DDRM.setIdentity(filter);
            return;
        }
        // The harmonic mean follows the quiet directions. A channel that is set aside adds 1 to each of these sums.
        double quietness = -setAside;
        for (int k = 0; k < size; k++) {
            quietness += 1 / Math.max(1, eigen.value(k));
        }
        double limit = params.burstPower() * (size - setAside) / quietness;
        dimensions = -setAside;
        for (int k = 0; k < size; k++) {
            eigen.setValue(k, limit / Math.max(limit, eigen.value(k)));
            dimensions += eigen.value(k);
        }
        eigen.compose(filter);
    }

    /** Filters whitened amplitudes in place. */
    void apply(Phasors whitened) {
        scratch.setTo(whitened);
        whitened.setProduct(filter, scratch);
    }

    /** How many directions it leaves. */
    double dimensions() {
        return dimensions;
    }
}
