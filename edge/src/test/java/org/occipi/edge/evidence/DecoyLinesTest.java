package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Unit noise on two channels, with something added to the first. */
class DecoyLinesTest {
    private final DecoyLines decoys = new DecoyLines(2, Exo.PARAMS);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Phasors value = new Phasors(2);
    private final Phasors shrunk = new Phasors(2);
    private int steps;

    @Test
    void whiteNoiseIsHardlyShrunk() {
        play(300, timeS -> 0, timeS -> 0);
        assertThat(gain(0)).isBetween(0.75, 1.0 + 1e-9);
    }

    @Test
    void aRhythmIsShrunkOnlyWhereItShowsAndOnlyWhileItLasts() {
        double[] phase = {0};
        play(300, timeS -> 0.4, timeS -> phase[0] += 0.1 * random.nextGaussian());
        assertThat(gain(0)).isLessThan(0.6);
        assertThat(gain(1)).isGreaterThan(0.75);
        play(600, timeS -> 0, timeS -> 0);
        assertThat(gain(0)).isGreaterThan(0.75);
    }

    @Test
    void aToneBesideTheLineIsShrunkWithinSeconds() {
        play(120, timeS -> 0, timeS -> 0);
        play(7, timeS -> 1.5, timeS -> -0.3 * timeS);
        assertThat(gain(0)).isLessThan(0.2);
    }

    @Test
    void gazesAreNotTakenForAToneEvenIfTheFlickerJumpsInPhase() {
        play(300, timeS -> timeS % 30 > 20 ? 1.5 : 0, timeS -> timeS % 30 > 25 ? 0.5 : 0);
        assertThat(gain(0)).isGreaterThan(0.5);
    }

    private void play(double seconds, DoubleUnaryOperator amplitude, DoubleUnaryOperator turns) {
        for (int left = (int) (seconds / Demodulator.STEP_S); left > 0; left--) {
            double timeS = steps * Demodulator.STEP_S;
            for (int c = 0; c < 2; c++) {
                value.re[c] = Math.sqrt(0.5) * random.nextGaussian();
                value.im[c] = Math.sqrt(0.5) * random.nextGaussian();
            }
            double radians = 2 * Math.PI * turns.applyAsDouble(timeS);
            value.re[0] += amplitude.applyAsDouble(timeS) * Math.cos(radians);
            value.im[0] += amplitude.applyAsDouble(timeS) * Math.sin(radians);
            decoys.shrink(value, value, 1, shrunk);
            if (++steps % Onsets.SPACING_STEPS == 0) {
                decoys.endBlock(2);
                decoys.learn();
                decoys.refresh();
            }
        }
    }

    private double gain(int channel) {
        value.clear();
        value.re[channel] = 1;
        decoys.shrink(value, value, 0, shrunk);
        return Math.sqrt(shrunk.power());
    }
}
