package org.occipi.edge.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/**
 * The evidence decoder on one isolated window, for offline comparisons: the same lines, centres and likelihood ratio,
 * with the noise taken from the window alone.
 */
public final class ForcedChoice {
    /** The noise is taken from the Fourier coefficients around a line, under a bell of this width. */
    private static final double BAND_HZ = 2.5;

    /** The bell is widened until it holds about this many coefficients for each channel. */
    private static final double COEFFICIENTS_PER_CHANNEL = 3;

    /** A Riemannian mean errs on the weak side, so each line is tried at these multiples of its centre's strength. */
    private static final double[] STRENGTHS = {1, 2, 4};

    /** A complex coefficient is two samples of a real covariance. */
    private static final double SAMPLES_PER_COEFFICIENT = 2;

    private final EvidenceParameters params;
    private final double rateHz;
    private final int channels;
    private final int frames;
    private final double[][] slopes;
    private final NoiseWhitening whitening;

    private ForcedChoice(SignalFormat format, double[][] microvolts, EvidenceParameters params) {
        this.params = params;
        rateHz = format.rateHz();
        channels = format.channelCount();
        frames = microvolts[0].length - 1;
        whitening = new NoiseWhitening(channels);
        // Differences remove offset and drift, and flatten the spectrum, with no filter to settle.
        slopes = new double[channels][frames];
        for (int c = 0; c < channels; c++) {
            double[] x = microvolts[c];
            if (Arrays.stream(x).allMatch(Double::isFinite)) {
                Arrays.setAll(slopes[c], i -> x[i + 1] - x[i]);
            }
        }
        Harmonics.MAINS_HZ.forEach(this::removeHum);
    }

    /**
     * Each target's log-likelihood ratio against rest; the largest wins.
     *
     * @param microvolts a row for each channel, raw or filtered
     * @throws BadInputException if the model does not suit, or the window is under a quarter of a second
     */
    public static double[] scores(SignalFormat format, List<Double> frequenciesHz, Model model, double[][] microvolts) {
        FrontEnd.check(format);
        if (microvolts[0].length < Math.max(2, Math.floor(format.rateHz() / 4))) {
            throw new BadInputException("The evidence decoder needs windows of at least 0.25 s.");
        }
        EvidenceParameters params = EvidenceParameters.current();
        Harmonics lines = new Harmonics(frequenciesHz, format.rateHz());
        DMatrixRMaj[] centres = ModelCentres.of(model, format.channels(), lines, params);
        ForcedChoice window = new ForcedChoice(format, microvolts, params);
        double[][] ratios = new double[lines.size()][];
        Arrays.setAll(ratios, line -> window.ratios(lines.get(line).hz(), centres[line]));
        double[] scores = new double[frequenciesHz.size()];
        for (int target = 0; target < scores.length; target++) {
            double[] byTuning = new double[Tuning.CANDIDATES];
            for (int line : lines.of(target)) {
                Arrays.setAll(byTuning, tuning -> byTuning[tuning] + ratios[line][tuning]);
            }
            scores[target] = LogSumExp.of(byTuning) - Math.log(Tuning.CANDIDATES);
        }
        return scores;
    }

    /** One line's ratio for each tuning. */
    private double[] ratios(double hz, DMatrixRMaj centre) {
        int all = -1 >>> (Integer.SIZE - channels);
        double coefficients = estimateNoise(hz);
        DMatrixRMaj whitener = new DMatrixRMaj(channels, channels);
        whitening.inverseRoot(all, 0, whitener);
        ResponsePrior prior = new ResponsePrior(channels, Double.POSITIVE_INFINITY, params);
        prior.set(centre, all, new DMatrixRMaj(channels, channels), new SymmetricEigen(channels));
        double steps = frames / rateHz / Demodulator.STEP_S;
        Phasors whitened = new Phasors(channels);
        Phasors projected = new Phasors(channels);
        double[] ratios = new double[Tuning.CANDIDATES];
        for (int tuning = 0; tuning < ratios.length; tuning++) {
            whitened.setProduct(whitener, fourier(hz * (1 + (tuning - 1) * params.tuningSpacing())));
            projected.setProduct(prior.axes(), whitened);
            double[] byStrength = Arrays.stream(STRENGTHS)
                    .map(strength -> ratio(projected, prior, strength * steps, SAMPLES_PER_COEFFICIENT * coefficients))
                    .toArray();
            ratios[tuning] = LogSumExp.of(byStrength) - Math.log(STRENGTHS.length);
        }
        return ratios;
    }

    /** Student's form of the ratio, since the noise is known from only so many samples. */
    private static double ratio(Phasors projected, ResponsePrior prior, double steps, double samples) {
        double unexplained = 0;
        double penalty = 0;
        for (int k = 0; k < projected.re.length; k++) {
            double spread = 1 + steps * prior.snr(k);
            unexplained += (projected.re[k] * projected.re[k] + projected.im[k] * projected.im[k]) / spread;
            penalty += Math.log(spread);
        }
        return (samples + 1) * Math.log((samples + projected.power()) / (samples + unexplained)) - penalty;
    }

    /** Subtracts a sine near the mains frequency, which would otherwise leak into every coefficient. */
    private void removeHum(double mainsHz) {
        List<double[]> basis = new ArrayList<>();
        for (int term = 0; term < 4; term++) {
            double[] wave = new double[frames];
            for (int i = 0; i < frames; i++) {
                double envelope = term < 2 ? 1 : 2.0 * i / frames - 1;
                wave[i] = envelope * Math.cos(2 * Math.PI * mainsHz * i / rateHz + term * Math.PI / 2);
            }
            basis.forEach(earlier -> projectOut(earlier, wave));
            basis.add(wave);
            for (double[] channel : slopes) {
                projectOut(wave, channel);
            }
        }
    }

    private static void projectOut(double[] direction, double[] from) {
        DMatrixRMaj u = DMatrixRMaj.wrap(from.length, 1, direction);
        DMatrixRMaj x = DMatrixRMaj.wrap(from.length, 1, from);
        CommonOps_DDRM.addEquals(x, -CommonOps_DDRM.dot(u, x) / (1e-9 + CommonOps_DDRM.dot(u, u)), u);
    }

    /** Fills in the covariance to whiten by, and returns how many coefficients it is worth. */
    private double estimateNoise(double hz) {
        double spacingHz = rateHz / frames;
        double widthHz = Math.max(BAND_HZ, COEFFICIENTS_PER_CHANNEL * channels * spacingHz / (2 * Math.sqrt(Math.PI)));
        DMatrixRMaj noise = whitening.covariance();
        noise.zero();
        double weights = 0;
        double squares = Double.MIN_NORMAL;
        int reach = (int) Math.ceil(2.5 * widthHz / spacingHz);
        for (int bin = -reach; bin <= reach; bin++) {
            double binHz = hz + bin * spacingHz;
            if (bin != 0 && binHz > 0 && binHz < rateHz / 2) {
                double weight = Math.exp(-0.5 * Math.pow(bin * spacingHz / widthHz, 2));
                weights += weight;
                squares += weight * weight;
                fourier(binHz).blendInto(noise, 1 - weight / weights, weight / weights);
            }
        }
        return Math.max(1, weights * weights / squares);
    }

    private Phasors fourier(double hz) {
        Phasors sum = new Phasors(channels);
        Oscillator carrier = new Oscillator(-hz / rateHz);
        for (int i = 0; i < frames; i++) {
            carrier.advance();
            for (int c = 0; c < channels; c++) {
                sum.re[c] += slopes[c][i] * carrier.re;
                sum.im[c] += slopes[c][i] * carrier.im;
            }
        }
        return sum;
    }
}
