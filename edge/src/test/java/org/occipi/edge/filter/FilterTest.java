package org.occipi.edge.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.testing.Matrices;

class FilterTest {
    private static final double RATE_HZ = 256;
    private static final double HALF_POWER = Math.sqrt(0.5);

    @Test
    void aNarrowBandPassAgreesWithSciPy() {
        double[] expected = Matrices.vector(
                ((Map<?, ?>) Matrices.expected("butterworth_bandpass")).get("impulse_response_every_64th_sample"));
        SosFilter filter = new SosFilter(FilterDesign.bandPass(4, 12.9, 13.1, RATE_HZ), 2);
        for (int t = 0; t < expected.length * 64; t++) {
            double[] frame = {0, t == 0 ? 1 : 0};
            filter.apply(frame);
            if (t % 64 == 0) {
                assertThat(frame).containsExactly(new double[] {0, expected[t / 64]}, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void gainsFollowButterworthsFormula(int order) {
        for (double hz = 1; hz < 128; hz += 3) {
            double ratio = warp(hz) / warp(10);
            double band = (warp(hz) * warp(hz) - warp(1) * warp(40)) / (warp(hz) * (warp(40) - warp(1)));
            assertThat(FilterDesign.gain(FilterDesign.lowPass(order, 10, RATE_HZ), hz, RATE_HZ))
                    .isCloseTo(butterworth(ratio, order), within(1e-10));
            assertThat(FilterDesign.gain(FilterDesign.highPass(order, 10, RATE_HZ), hz, RATE_HZ))
                    .isCloseTo(butterworth(1 / ratio, order), within(1e-10));
            assertThat(FilterDesign.gain(FilterDesign.bandPass(order, 1, 40, RATE_HZ), hz, RATE_HZ))
                    .isCloseTo(butterworth(band, order), within(1e-10));
        }
    }

    @Test
    void aNotchRemovesOnlyItsFrequency() {
        List<Biquad> notch = FilterDesign.notch(50, 2, RATE_HZ);
        assertThat(DoubleStream.of(0, 21, 49, 50, 51)
                        .map(hz -> FilterDesign.gain(notch, hz, RATE_HZ))
                        .toArray())
                .containsExactly(new double[] {1, 1, HALF_POWER, 0, HALF_POWER}, within(0.003));
    }

    @Test
    void anOffsetCausesNoTransient() {
        double[] offset = new double[100];
        Arrays.fill(offset, 30_000);
        assertThat(OfflineFilter.forward(FilterDesign.highPass(3, 1, RATE_HZ), offset))
                .containsExactly(new double[100], within(1e-6));
        assertThat(OfflineFilter.forward(FilterDesign.lowPass(3, 20, RATE_HZ), offset))
                .containsExactly(offset, within(1e-6));
    }

    @Test
    void forwardBackwardSquaresTheGainAndShiftsNothing() {
        double[] sine = IntStream.range(0, 4000)
                .mapToDouble(t -> Math.sin(2 * Math.PI * 12 * t / RATE_HZ))
                .toArray();
        double[] filtered = OfflineFilter.forwardBackward(FilterDesign.bandPass(2, 12, 16, RATE_HZ), sine);
        for (int t = 1900; t < 2100; t++) {
            assertThat(filtered[t]).isCloseTo(sine[t] / 2, within(1e-9));
        }
    }

    @Test
    void aDyingResponseNeverTurnsSubnormal() {
        double[] impulse = new double[20_000];
        impulse[1] = 1;
        double[] response = OfflineFilter.forward(FilterDesign.bandPass(2, 10, 30, RATE_HZ), impulse);
        assertThat(Arrays.stream(response).filter(y -> y != 0 && Math.abs(y) < 1e-60))
                .isEmpty();
    }

    @Test
    void refusesEdgesBeyondNyquist() {
        assertThatThrownBy(() -> FilterDesign.lowPass(2, 128, RATE_HZ)).hasMessageContaining("half the rate");
    }

    private static double warp(double hz) {
        return Math.tan(Math.PI * hz / RATE_HZ);
    }

    private static double butterworth(double ratio, int order) {
        return 1 / Math.sqrt(1 + Math.pow(ratio, 2 * order));
    }
}
