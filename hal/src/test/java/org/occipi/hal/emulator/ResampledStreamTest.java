package org.occipi.hal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.LoopedStream;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

class ResampledStreamTest {
    private static final double OFFSET_MICROVOLTS = 50_000;

    @ParameterizedTest
    @CsvSource({"256, 250, 63", "250, 256, 13", "125, 250, 42", "2048, 256, 90"})
    void keepsAToneOnALargeOffsetInAmplitudeAndTime(double fromHz, double toHz, double toneHz) {
        List<Double> resampled = resample(fromHz, toHz, toneHz);

        assertThat(resampled).hasSize((int) (2 * toHz));
        for (int i = 60; i < resampled.size() - 60; i++) {
            assertThat(resampled.get(i)).isCloseTo(tone(toneHz, i / toHz), within(0.05));
        }
    }

    @Test
    void doesNotFoldWhatTheLowerRateCannotCarry() {
        assertThat(resample(1000, 250, 237).subList(60, 440))
                .allSatisfy(value -> assertThat(value).isCloseTo(OFFSET_MICROVOLTS, within(0.05)));
    }

    @Test
    void passesGapsOn() {
        Recording second = recording(500, 10);
        SampleStream stream = new ResampledStream(new LoopedStream(second), second.format(), 250);
        SampleBlock block = new SampleBlock(1, 800);

        stream.read(block);
        assertThat(block.frames()).isEqualTo(500);
        stream.read(block);
        assertThat(block.lostFrames()).isEqualTo(1);
    }

    private static double tone(double hertz, double timeS) {
        return OFFSET_MICROVOLTS + 100 * Math.sin(2 * Math.PI * hertz * timeS);
    }

    private static Recording recording(double rateHz, double toneHz) {
        double[] samples = IntStream.range(0, (int) (2 * rateHz))
                .mapToDouble(i -> tone(toneHz, i / rateHz))
                .toArray();
        return new MemoryRecording(
                "tone", new SignalFormat(List.of("Oz"), rateHz), new double[][] {samples}, List.of());
    }

    private static List<Double> resample(double fromHz, double toHz, double toneHz) {
        Recording recording = recording(fromHz, toneHz);
        SampleStream stream = new ResampledStream(recording.samples(), recording.format(), toHz);
        List<Double> values = new ArrayList<>();
        for (SampleBlock block = new SampleBlock(1, 1); stream.read(block); ) {
            values.add(block.microvolts(0, 0));
        }
        return values;
    }
}
