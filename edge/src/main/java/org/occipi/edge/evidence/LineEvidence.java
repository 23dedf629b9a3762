package org.occipi.edge.evidence;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;

/**
 * One line's log-likelihood ratio against rest, for each moment at which a gaze may have begun and each way the
 * flicker may be out of tune. With S the weighted sum of the whitened amplitudes since then and n the sum of the
 * weights, an axis with prior ratio r gives |S|^2 r / (1 + n r) - ln(1 + n r). The first term is the energy. The
 * {@link StandingResponse} is taken from it, and it is divided by the {@link ResidualVariance}, which can cancel evidence
 * but never turn it against the line. Each sum starts from zero and is dropped within seconds, so none can drift.
 */
final class LineEvidence {
    private static final int STRIDE = 2 * Tuning.CANDIDATES;

    private final int channels;
    private final ResponsePrior prior;
    private final Oscillator detuning;
    private final Phasors projected;
    private final Phasors turned;
    private final Phasors filter;
    private final ResidualVariance residual;
    private final StandingResponse standing;
    private final double[] energies = new double[Onsets.COUNT];
    private final DMatrixRMaj change;
    private final DMatrixRMaj formerAxes;
    /** For each onset: axis by axis, the real and imaginary part at each tuning. */
    private final double[][] sums;

    /** What the newest step adds to each of them. */
    private final double[] step;

    private final double[] weights = new double[Onsets.COUNT];
    private final double[][] plainRatios = new double[Tuning.CANDIDATES][Onsets.COUNT];
    private final double[][] ratios = new double[Tuning.CANDIDATES][Onsets.COUNT];

    LineEvidence(int channels, double hz, double stepS, EvidenceParameters params) {
        this.channels = channels;
        standing = new StandingResponse(params);
        residual = new ResidualVariance(params.steadyStretches());
        prior = new ResponsePrior(channels, params.maxStrength(), params);
        detuning = new Oscillator(hz * params.tuningSpacing() * stepS);
        projected = new Phasors(channels);
        turned = new Phasors(channels);
        filter = new Phasors(channels);
        change = new DMatrixRMaj(channels, channels);
        formerAxes = new DMatrixRMaj(channels, channels);
        sums = new double[Onsets.COUNT][STRIDE * channels];
        step = new double[STRIDE * channels];
    }

    /** Takes another centre, and carries the sums over to its axes. */
    void setCentre(DMatrixRMaj centre, int activeChannels, DMatrixRMaj work, SymmetricEigen eigen) {
        formerAxes.setTo(prior.axes());
        prior.set(centre, activeChannels, work, eigen);
        CommonOps_DDRM.multTransB(prior.axes(), formerAxes, change);
        for (int tuning = 0; tuning < Tuning.CANDIDATES; tuning++) {
            for (int onset = 0; onset < Onsets.COUNT; onset++) {
                copySum(tuning, onset, projected);
                turned.setProduct(change, projected);
                for (int k = 0; k < channels; k++) {
                    sums[onset][STRIDE * k + 2 * tuning] = turned.re[k];
                    sums[onset][STRIDE * k + 2 * tuning + 1] = turned.im[k];
                }
            }
        }
    }

    /** Starts an onset's sums again. */
    void clear(int onset) {
        weights[onset] = 0;
        Arrays.fill(sums[onset], 0);
    }

    void add(Phasors whitened, double precision, Onsets onsets) {
        projected.setProduct(prior.axes(), whitened);
        detuning.advance();
        double cosine = detuning.re();
        double sine = detuning.im();
        for (int k = 0, at = 0; k < channels; k++) {
            double re = precision * projected.re[k];
            double im = precision * projected.im[k];
            step[at++] = re * cosine - im * sine;
            step[at++] = im * cosine + re * sine;
            step[at++] = re;
            step[at++] = im;
            step[at++] = re * cosine + im * sine;
            step[at++] = im * cosine - re * sine;
        }
        for (int rank = 0; rank < Onsets.COUNT; rank++) {
            int onset = onsets.byAge(rank);
            weights[onset] += precision;
            discount(onsets, rank, accumulate(onset));
        }
        learnStandingResponse(onsets);
    }

    private void learnStandingResponse(Onsets onsets) {
        int window = onsets.aged(StandingResponse.WINDOW_STEPS);
        int end = onsets.aged(ResponsePrior.CENTRE_STEPS);
        if (window == Onsets.NONE || weights[window] < StandingResponse.WINDOW_STEPS / 2.0) {
            return;
        }
        double excess = energies[window];
        for (int k = 0; k < channels; k++) {
            excess -= 1 - 1 / (1 + weights[window] * prior.snr(k));
        }
        standing.learn(
                StandingResponse.WINDOW_STEPS * excess / weights[window],
                StandingResponse.WINDOW_STEPS * energies[end] / (1 + weights[end]));
    }

    double ratio(int tuning, int onset) {
        return ratios[tuning][onset];
    }

    StandingResponse standing() {
        return standing;
    }

    /** The ratio before its discount. */
    double plainRatio(int tuning, int onset) {
        return plainRatios[tuning][onset];
    }

    /** The sum of the precisions since an onset. */
    double weight(int onset) {
        return weights[onset];
    }

    /** The sum of the whitened amplitudes since an onset, by channel. */
    void sum(int tuning, int onset, Phasors into) {
        copySum(tuning, onset, projected);
        CommonOps_DDRM.transpose(prior.axes(), change);
        into.setProduct(change, projected);
    }

    private void copySum(int tuning, int onset, Phasors into) {
        for (int k = 0; k < channels; k++) {
            into.re[k] = sums[onset][STRIDE * k + 2 * tuning];
            into.im[k] = sums[onset][STRIDE * k + 2 * tuning + 1];
        }
    }

    /** The decoder's hottest loop, so the three tunings share one pass. Returns the logarithmic term. */
    private double accumulate(int onset) {
        double[] sum = sums[onset];
        double[] added = step;
        double weight = weights[onset];
        double slow = 0;
        double exact = 0;
        double fast = 0;
        double determinant = 1;
        for (int k = 0, at = 0; at < sum.length; k++, at += STRIDE) {
            double snr = prior.snr(k);
            double spread = 1 + weight * snr;
            double gain = snr / spread;
            determinant *= spread;
            slow += gain * (addAndSquare(sum, added, at) + addAndSquare(sum, added, at + 1));
            exact += gain * (addAndSquare(sum, added, at + 2) + addAndSquare(sum, added, at + 3));
            fast += gain * (addAndSquare(sum, added, at + 4) + addAndSquare(sum, added, at + 5));
        }
        double penalty = Math.log(determinant);
        double usual = standing.perStep() * weight;
        energies[onset] = exact;
        plainRatios[0][onset] = (slow > usual ? slow - usual : 0) - penalty;
        plainRatios[1][onset] = (exact > usual ? exact - usual : 0) - penalty;
        plainRatios[2][onset] = (fast > usual ? fast - usual : 0) - penalty;
        return penalty;
    }

    /** Discounts an onset's evidence by how unsteady the line has been since. The younger onsets are up to date. */
    private void discount(Onsets onsets, int rank, double penalty) {
        int onset = onsets.byAge(rank);
        int best = 0;
        for (int tuning = 0; tuning < Tuning.CANDIDATES; tuning++) {
            ratios[tuning][onset] = plainRatios[tuning][onset];
            best = ratios[tuning][onset] > ratios[best][onset] ? tuning : best;
        }
        if (ratios[best][onset] <= 0) {
            return;
        }
        double variance = residualVariance(onsets, rank, best);
        for (int tuning = 0; variance > 1 && tuning < Tuning.CANDIDATES; tuning++) {
            if (ratios[tuning][onset] > 0) {
                double discounted = (ratios[tuning][onset] + penalty) / variance - penalty;
                ratios[tuning][onset] = discounted > 0 ? discounted : 0;
            }
        }
    }

    /** Through the spatial filter that matches the response as it is estimated since the onset of this rank. */
    private double residualVariance(Onsets onsets, int rank, int tuning) {
        int onset = onsets.byAge(rank);
        double[] filterRe = filter.re;
        double[] filterIm = filter.im;
        copySum(tuning, onset, filter);
        for (int k = 0; k < channels; k++) {
            double gain = prior.snr(k) / (1 + weights[onset] * prior.snr(k));
            filterRe[k] *= gain;
            filterIm[k] *= gain;
        }
        filter.scale(1 / Math.sqrt(filter.power()));
        residual.clear();
        for (int younger = 0; younger <= rank; younger++) {
            double[] sum = sums[onsets.byAge(younger)];
            double re = 0;
            double im = 0;
            for (int k = 0, at = 2 * tuning; k < filterRe.length; k++, at += STRIDE) {
                re += filterRe[k] * sum[at] + filterIm[k] * sum[at + 1];
                im += filterRe[k] * sum[at + 1] - filterIm[k] * sum[at];
            }
            residual.extend(re, im, weights[onsets.byAge(younger)]);
        }
        return residual.estimate();
    }

    private static double addAndSquare(double[] sum, double[] added, int at) {
        double value = sum[at] + added[at];
        sum[at] = value;
        return value * value;
    }
}
