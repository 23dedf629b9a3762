package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrincipalComponentsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 16})
    void findsComplexComponentsInOrderOfVarianceEvenAfterAStartInSilence(int channels) {
        Phasors first = noise(channels);
        first.scale(1 / Math.sqrt(first.power()), 0);
        Phasors second = noise(channels);
        second.addProjection(-1, first);
        second.scale(1 / Math.sqrt(second.power()), 0);
        PrincipalComponents components = new PrincipalComponents(channels, 3);
        components.iterate(new Phasors(channels));
        assertThat(components.variance(0)).isZero();

        components.blend(second, 1, 2);
        components.blend(first, 1, 8);
        for (int step = 0; step < 40; step++) {
            components.iterate(noise(channels));
        }
        assertThat(components.variance(0)).isCloseTo(9, within(1e-6));
        assertThat(components.variance(1)).isCloseTo(3, within(1e-6));
        assertThat(powerAlong(first, components.axis(0))).isCloseTo(1, within(1e-6));
        assertThat(powerAlong(second, components.axis(1))).isCloseTo(1, within(1e-6));
    }

    private Phasors noise(int channels) {
        Phasors value = new Phasors(channels);
        for (int c = 0; c < channels; c++) {
            value.re[c] = random.nextGaussian();
            value.im[c] = random.nextGaussian();
        }
        return value;
    }

    private static double powerAlong(Phasors vector, Phasors axis) {
        Phasors rest = new Phasors(vector.re.length);
        rest.setTo(vector);
        rest.addProjection(-1, axis);
        return vector.power() - rest.power();
    }
}
