package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;

/**
 * What a line's whitened response is expected to be: a complex Gaussian vector that stays the same during a gaze.
 * It is kept on its principal axes, where the likelihood ratio is a sum of scalar terms.
 */
final class ResponsePrior {
    /** A centre is the covariance of the whitened amplitudes over a window of this many steps. */
    static final int CENTRE_STEPS = 16;

    /** The eigenvalues of a centre at rest: a little over 1, since the noise is only estimated. */
    static final double REST = 1.25;

    private final EvidenceParameters params;
    private final DMatrixRMaj axes;
    private final double[] snr;
    private final double maxStrength;

    /** The ratios, summed over the axes, level off towards {@code maxStrength}. */
    ResponsePrior(int channels, double maxStrength, EvidenceParameters params) {
        this.params = params;
        this.maxStrength = maxStrength;
        axes = CommonOps_DDRM.identity(channels);
        snr = new double[channels];
    }

    /** Follows a centre over the active channels, using the last two arguments as scratch space. */
    void set(DMatrixRMaj centre, int activeChannels, DMatrixRMaj work, SymmetricEigen eigen) {
        work.setTo(centre);
        NoiseWhitening.keepOnly(activeChannels, work);
        if (activeChannels == 0 || !eigen.decompose(work)) {
            return;
        }
        double total = 0;
        for (int k = 0; k < snr.length; k++) {
            snr[k] = Math.max(0, eigen.value(k) - REST) / CENTRE_STEPS;
            total += snr[k];
            for (int c = 0; c < snr.length; c++) {
                axes.set(k, c, eigen.vector(k, c));
            }
        }
        int active = Integer.bitCount(activeChannels);
        // Whitening mixes the channels, so the more are lost, the less the pattern holds.
        double trust = (1 - params.isotropicShare()) * active / snr.length;
        double strength = Math.max(total, params.minStrength());
        double isotropic = (strength - trust * total) / active;
        double levelling = 1 / (1 + strength / maxStrength);
        for (int k = 0; k < snr.length; k++) {
            // An axis of a channel that is set aside has the eigenvalue 0.
            snr[k] = eigen.value(k) > 1e-9 ? levelling * (trust * snr[k] + isotropic) : 0;
        }
    }

    /** An orthogonal matrix with an axis in each row. */
    DMatrixRMaj axes() {
        return axes;
    }

    /** The expected ratio of response to noise power in one step, along an axis. */
    double snr(int axis) {
        return snr[axis];
    }
}
