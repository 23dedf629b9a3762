package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.model.Model;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

class SpectrumTest {
    private static final double RATE_HZ = 125;

    private int available;
    private int next;
    private long lost;

    /** A sine of 3 uV at 17 Hz on a Cyton's offset and drift, beside a loud channel and one without numbers. */
    private final Spectrum spectrum = new Spectrum(new LiveDecoding() {
        @Override
        public SignalFormat format() {
            return new SignalFormat(List.of("Oz", "O1", "O2"), RATE_HZ);
        }

        @Override
        public List<Double> frequenciesHz() {
            return List.of(17.0, 60.0);
        }

        @Override
        public SampleTap tap() {
            return new SampleTap() {
                @Override
                public boolean read(SampleBlock block) {
                    block.clear();
                    block.addGap(lost);
                    for (lost = 0; next < available && !block.isFull(); next++) {
                        double sine = 3 * Math.sin(2 * Math.PI * 17 * next / RATE_HZ);
                        block.add(new double[] {90_000 + 2 * next + sine, 1000 * sine, Double.NaN});
                    }
                    return block.frames() > 0;
                }

                @Override
                public double timeS() {
                    return next / RATE_HZ;
                }
            };
        }

        @Override
        public void use(Model model, Path adaptationFile) {}
    });

    private double[] after(int frames, int usableChannels) {
        available += frames;
        List<?> microvolts = (List<?>) spectrum.of(usableChannels).get("microvolts");
        return microvolts.stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    @Test
    void aSineShowsAtItsFrequencyWithItsAmplitudeAndBadChannelsDoNot() {
        double[] microvolts = after(777, 0b101);

        assertThat(4 + 0.25 * (microvolts.length - 1)).isBetween(60.0, RATE_HZ / 2);
        assertThat(microvolts[52]).isCloseTo(3, within(0.01));
        assertThat(IntStream.range(0, microvolts.length).filter(bin -> microvolts[bin] > 0.01))
                .containsExactly(51, 52, 53);
    }

    @Test
    void nothingOldIsShownAfterAGapOrWithoutAGoodElectrode() {
        assertThat(after(500, 1)).isNotEmpty();
        assertThat(after(1, 0)).isEmpty();
        lost = 125;
        assertThat(after(499, 1)).isEmpty();
        assertThat(after(1, 1)).isNotEmpty();
    }
}
