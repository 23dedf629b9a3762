package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    private final Tuning tuning = new Tuning(3, Exo.PARAMS);

    @ParameterizedTest
    @ValueSource(doubles = {-0.005, -0.002, 0, 0.001, 0.004})
    void gazesFindTheError(double error) {
        IntStream.range(0, 30).forEach(gaze -> gaze(1, error));

        assertThat(tuning.error(1)).isCloseTo(error, within(0.0003));
    }

    @Test
    void oneLightTellsPartOfTheOthersError() {
        gaze(0, 0.003);

        assertThat(tuning.error(2)).isPositive().isLessThan(tuning.error(0));
    }

    @Test
    void eachLightEndsWithItsOwnError() {
        double[] errors = {-0.001, 0.001, 0.0025};
        IntStream.range(0, 60).forEach(gaze -> gaze(gaze % 3, errors[gaze % 3]));

        for (int target = 0; target < errors.length; target++) {
            assertThat(tuning.error(target)).isCloseTo(errors[target], within(0.0003));
        }
    }

    @Test
    void anotherAmplifiersClockIsFoundInTurn() {
        IntStream.range(0, 100).forEach(gaze -> gaze(0, 0.002));
        IntStream.range(0, 20).forEach(gaze -> gaze(0, -0.002));

        assertThat(tuning.error(0)).isCloseTo(-0.002, within(0.0003));
    }

    @Test
    void noGazesTakeItFarFromTheStatedFrequency() {
        SplittableRandom random = new SplittableRandom(1);
        for (int gaze = 0; gaze < 20_000; gaze++) {
            double scale = Math.pow(10, random.nextInt(-1, 4));
            tuning.learn(random.nextInt(3), random.doubles(3, 0, scale).toArray());
            for (int target = 0; target < 3; target++) {
                assertThat(tuning.error(target)).isBetween(-0.006, 0.006);
            }
        }
    }

    /** A tone's log-likelihood falls with the square of the mistuning. */
    private void gaze(int target, double error) {
        tuning.learn(
                target,
                IntStream.of(-1, 0, 1)
                        .mapToDouble(side -> tuning.error(target) + side * Exo.PARAMS.tuningSpacing() - error)
                        .map(mistuning -> 10 - Math.pow(mistuning / 0.0015, 2))
                        .toArray());
    }
}
