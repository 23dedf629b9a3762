package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;

/** Three seconds on one channel and three lines, without noise. */
class TargetEvidenceTest {
    private static final int STEPS = 24;

    @Test
    void aBurstCouldExplainMoreOfOneLineThanOfTheSamePowerOnSeveral() {
        assertThat(burstAllowance(1.2, 0, 0)).isGreaterThan(burstAllowance(0.4, 0.4, 0.4) + 3);
    }

    @Test
    void faintLinesKeepAllTheirEvidence() {
        assertThat(burstAllowance(0.25, 0.25, 0.25)).isZero();
    }

    private static double burstAllowance(double... powers) {
        Harmonics lines = new Harmonics(List.of(17.0), 256);
        TargetEvidence evidence = new TargetEvidence(1, lines, Demodulator.STEP_S, Exo.PARAMS);
        Onsets onsets = new Onsets();
        Phasors value = new Phasors(1);
        for (int line = 0; line < lines.size(); line++) {
            evidence.line(line).setCentre(Model.scalar(9), 1, new DMatrixRMaj(1, 1), new SymmetricEigen(1));
        }
        for (int step = 0; step < STEPS; step++) {
            onsets.advance();
            for (int line = 0; line < lines.size(); line++) {
                value.re[0] = Math.sqrt(powers[line]);
                evidence.line(line).add(value, 1, onsets);
            }
        }
        return evidence.burstAllowance(0, onsets.aged(STEPS));
    }
}
