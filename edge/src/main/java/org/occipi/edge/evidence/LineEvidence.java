package org.occipi.edge.evidence;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;

/**
 * One line's log-likelihood ratio against rest, for each moment at which a gaze may have begun and each way the
 * flicker may be out of tune. With S the weighted sum of the whitened amplitudes since then and n the sum of the
 * weights, an axis with prior ratio r gives |S|^2 r / (1 + n r) - ln(1 + n r). The first term is the energy. The
 * {@link StandingResponse} is taken from it, and it is divided by the residual variance, which can cancel evidence
 * but never turn it against the line. Each sum starts from zero and is dropped within seconds, so none can drift.
 */
final class LineEvidence {
    /** A stretch with less weight than this was held, and is joined to the next. */
    private static final double LEAST_WEIGHT = 0.1;

    private final int channels;
    private final ResponsePrior prior;
    private final Oscillator detuning;
    private final Phasors projected;
    private final double steadyStretches;
    private final StandingResponse standing;
    private final double[] energies = new double[Onsets.COUNT];
    private final DMatrixRMaj change;
    private final DMatrixRMaj formerAxes;
    /** By onset and axis. */
    private final TunedSum[][] sums = new TunedSum[Onsets.COUNT][];

    /** What the newest step adds to each of them. */
    private final TunedSum[] step;

    /** Each axis's r / (1 + n r), for the onset at hand. */
    private final double[] gains;

    private final double[] weights = new double[Onsets.COUNT];
    private final double[][] plainRatios = new double[Onsets.COUNT][Tuning.CANDIDATES];
    private final double[][] ratios = new double[Onsets.COUNT][Tuning.CANDIDATES];

    LineEvidence(int channels, double hz, double stepS, EvidenceParameters params) {
        this.channels = channels;
        standing = new StandingResponse(params);
        steadyStretches = params.steadyStretches();
        prior = new ResponsePrior(channels, params.maxStrength(), params);
        detuning = new Oscillator(hz * params.tuningSpacing() * stepS);
        projected = new Phasors(channels);
        change = new DMatrixRMaj(channels, channels);
        formerAxes = new DMatrixRMaj(channels, channels);
        Arrays.setAll(sums, onset -> TunedSum.array(channels));
        step = TunedSum.array(channels);
        gains = new double[channels];
    }

    /** Takes another centre, and carries the sums over to its axes. */
    void setCentre(DMatrixRMaj centre, int activeChannels, DMatrixRMaj work, SymmetricEigen eigen) {
        formerAxes.setTo(prior.axes());
        prior.set(centre, activeChannels, work, eigen);
        CommonOps_DDRM.multTransB(prior.axes(), formerAxes, change);
        for (TunedSum[] sum : sums) {
            for (int k = 0; k < channels; k++) {
                step[k].set(sum[k].slowRe, sum[k].slowIm, sum[k].exactRe, sum[k].exactIm, sum[k].fastRe, sum[k].fastIm);
            }
            for (int k = 0; k < channels; k++) {
                sum[k].setProduct(change, k, step);
            }
        }
    }

    /** Starts an onset's sums again. */
    void clear(int onset) {
        weights[onset] = 0;
        for (TunedSum sum : sums[onset]) {
            sum.set(0, 0, 0, 0, 0, 0);
        }
    }

    void add(Phasors whitened, double precision, Onsets onsets) {
        projected.setProduct(prior.axes(), whitened);
        detuning.advance();
        double cos = detuning.re;
        double sin = detuning.im;
        for (int k = 0; k < channels; k++) {
            double re = precision * projected.re[k];
            double im = precision * projected.im[k];
            step[k].set(re * cos - im * sin, im * cos + re * sin, re, im, re * cos + im * sin, im * cos - re * sin);
        }
        for (int rank = 0; rank < Onsets.COUNT; rank++) {
            accumulate(onsets, rank, precision);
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

    StandingResponse standing() {
        return standing;
    }

    /** At each tuning; not to be modified. */
    double[] ratios(int onset) {
        return ratios[onset];
    }

    /** The same before their discount. */
    double[] plainRatios(int onset) {
        return plainRatios[onset];
    }

    /** The sum of the precisions since an onset. */
    double weight(int onset) {
        return weights[onset];
    }

    /** The sum of the whitened amplitudes since an onset, by channel. */
    void sum(int tuning, int onset, Phasors into) {
        CommonOps_DDRM.transpose(prior.axes(), change);
        TunedSum.copy(sums[onset], tuning, projected);
        into.setProduct(change, projected);
    }

    /** The decoder's hottest loop, so the three tunings share one pass. The younger onsets are up to date. */
    private void accumulate(Onsets onsets, int rank, double precision) {
        int onset = onsets.byAge(rank);
        weights[onset] += precision;
        double weight = weights[onset];
        TunedSum[] ofOnset = sums[onset];
        double slow = 0;
        double exact = 0;
        double fast = 0;
        double determinant = 1;
        for (int k = 0; k < ofOnset.length; k++) {
            double snr = prior.snr(k);
            double spread = 1 + weight * snr;
            double gain = snr / spread;
            gains[k] = gain;
            determinant *= spread;
            TunedSum sum = ofOnset[k];
            TunedSum added = step[k];
            slow += gain * power(sum.slowRe += added.slowRe, sum.slowIm += added.slowIm);
            exact += gain * power(sum.exactRe += added.exactRe, sum.exactIm += added.exactIm);
            fast += gain * power(sum.fastRe += added.fastRe, sum.fastIm += added.fastIm);
        }
        energies[onset] = exact;
        double penalty = Math.log(determinant);
        double usual = standing.perStep() * weight;
        slow = slow > usual ? slow - usual : 0;
        exact = exact > usual ? exact - usual : 0;
        fast = fast > usual ? fast - usual : 0;
        double[] plain = plainRatios[onset];
        double[] ratio = ratios[onset];
        ratio[0] = plain[0] = slow - penalty;
        ratio[1] = plain[1] = exact - penalty;
        ratio[2] = plain[2] = fast - penalty;
        if (rank > 0 && (slow > penalty || exact > penalty || fast > penalty)) {
            int best = slow >= exact && slow >= fast ? 0 : exact >= fast ? 1 : 2;
            double variance = residualVariance(onsets, rank, best);
            for (int tuning = 0; variance > 1 && tuning < ratio.length; tuning++) {
                if (ratio[tuning] > 0) {
                    double discounted = (ratio[tuning] + penalty) / variance - penalty;
                    ratio[tuning] = discounted > 0 ? discounted : 0;
                }
            }
        }
    }

    /**
     * How unsteady the line has been since the onset of this rank, in the direction in which it seems to respond. A
     * response adds the same amplitude in every stretch between two onsets, while a burst of the person's own rhythm
     * waxes, wanes and turns. What the stretches differ by is therefore the very noise that could have made the sum.
     */
    private double residualVariance(Onsets onsets, int rank, int tuning) {
        // The spatial filter a + ib matches the response as it is estimated.
        TunedSum.copy(sums[onsets.byAge(rank)], tuning, projected);
        double[] a = projected.re;
        double[] b = projected.im;
        double whole = 0;
        double filterPower = 0;
        for (int k = 0; k < a.length; k++) {
            double part = gains[k] * power(a[k], b[k]);
            whole += part;
            filterPower += gains[k] * part;
            a[k] *= gains[k];
            b[k] *= gains[k];
        }
        double energy = 0;
        int stretches = 0;
        double sumRe = 0;
        double sumIm = 0;
        double weight = 0;
        for (int younger = 0; younger <= rank; younger++) {
            int onset = onsets.byAge(younger);
            double stretch = weights[onset] - weight;
            if (stretch > LEAST_WEIGHT) {
                TunedSum[] x = sums[onset];
                double re = 0;
                double im = 0;
                // A loop for each tuning, since the daemon's compiler would not move the choice out of one.
                if (younger == rank) {
                    re = whole;
                } else if (tuning == 0) {
                    for (int k = 0; k < a.length; k++) {
                        re += a[k] * x[k].slowRe + b[k] * x[k].slowIm;
                        im += a[k] * x[k].slowIm - b[k] * x[k].slowRe;
                    }
                } else if (tuning == 1) {
                    for (int k = 0; k < a.length; k++) {
                        re += a[k] * x[k].exactRe + b[k] * x[k].exactIm;
                        im += a[k] * x[k].exactIm - b[k] * x[k].exactRe;
                    }
                } else {
                    for (int k = 0; k < a.length; k++) {
                        re += a[k] * x[k].fastRe + b[k] * x[k].fastIm;
                        im += a[k] * x[k].fastIm - b[k] * x[k].fastRe;
                    }
                }
                energy += power(re - sumRe, im - sumIm) / stretch;
                stretches++;
                sumRe = re;
                sumIm = im;
                weight = weights[onset];
            }
        }
        double residual = (energy - power(sumRe, sumIm) / weight) / filterPower;
        return stretches < 2 ? 1 : (steadyStretches + residual) / (steadyStretches + stretches - 1);
    }

    private static double power(double re, double im) {
        return re * re + im * im;
    }
}
