package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;

/** Three seconds on one channel, without noise. */
class LineEvidenceTest {
    private static final int STEPS = 24;
    private static final int EXACT_TUNING = 1;

    @Test
    void aSteadyResponseGetsTheGaussianLikelihoodRatio() {
        ResponsePrior prior = new ResponsePrior(1, Exo.PARAMS.maxStrength(), Exo.PARAMS);
        prior.set(Model.scalar(9), 1, new DMatrixRMaj(1, 1), new SymmetricEigen(1));
        double spread = 1 + STEPS * prior.snr(0);
        assertThat(ratio(step -> 1)).isCloseTo(STEPS * STEPS * prior.snr(0) / spread - Math.log(spread), within(1e-9));
    }

    @Test
    void aBurstCountsForFarLessThanASteadyResponseWithTheSameSum() {
        assertThat(ratio(step -> step / 8 == 1 ? 3 : 0)).isBetween(0.0, ratio(step -> 1) / 4);
    }

    @Test
    void aDetunedResponseGetsTheSameRatioAtItsOwnTuning() {
        IntToDoubleFunction wavering = step -> step / 8 == 1 ? 2 : 0.5;
        double exact = ratio(wavering, EXACT_TUNING);
        assertThat(exact).isBetween(0.1, ratio(step -> 1) - 0.1);
        assertThat(ratio(wavering, 0)).isCloseTo(exact, within(1e-9));
        assertThat(ratio(wavering, 2)).isCloseTo(exact, within(1e-9));
    }

    private static double ratio(IntToDoubleFunction amplitude) {
        return ratio(amplitude, EXACT_TUNING);
    }

    private static double ratio(IntToDoubleFunction amplitude, int tuning) {
        LineEvidence evidence = new LineEvidence(1, 21, Demodulator.STEP_S, Exo.PARAMS);
        double turn = 2 * Math.PI * (tuning - EXACT_TUNING) * 21 * Exo.PARAMS.tuningSpacing() * Demodulator.STEP_S;
        Onsets onsets = new Onsets();
        Phasors value = new Phasors(1);
        for (int step = 0; step < STEPS; step++) {
            onsets.advance();
            if (onsets.fresh() != Onsets.NONE) {
                evidence.clear(onsets.fresh());
            }
            // The sums must survive this at any step.
            evidence.setCentre(Model.scalar(9), 1, new DMatrixRMaj(1, 1), new SymmetricEigen(1));
            value.re[0] = amplitude.applyAsDouble(step) * Math.cos(1 + turn * step);
            value.im[0] = amplitude.applyAsDouble(step) * Math.sin(1 + turn * step);
            evidence.add(value, 1, onsets);
        }
        return evidence.ratios(onsets.aged(STEPS))[tuning];
    }
}
