package org.occipi.hal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.testing.Allocation;

class SyntheticPersonTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 8.57);
    private static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "PO7", "Fz", "ch4"), 250);
    private static final SyntheticPerson PERSON = SyntheticPerson.of(FORMAT, HERTZ, 7);

    @Test
    void theSameSeedGivesTheSameEegAndAnotherSeedOther() {
        Recording recording = PERSON.recording(GazeScript.tour(3), 4);

        assertThat(samples(recording)).isDeepEqualTo(samples(recording));
        assertThat(samples(SyntheticPerson.of(FORMAT, HERTZ, 8).recording(GazeScript.tour(3), 4))[0])
                .isNotEqualTo(samples(recording)[0]);
    }

    @Test
    void annotatesWholeTrialsWhereTheGazeIs() {
        GazeScript script = GazeScript.trials(3, 5, 2);

        List<Event> events = PERSON.recording(script, 40).events();

        assertThat(events).extracting(Event::label).containsExactly("rest", "13", "17", "8.57", "rest");
        assertThat(events.get(2)).isEqualTo(new Event(16, 5, "17"));
        assertThat(DoubleStream.of(15.99, 16, 20.99, 21, 28 + 16).mapToInt(script::targetAt))
                .containsExactly(-1, 1, 1, -1, 1);
    }

    @Test
    void respondsWithHarmonicsOverTheVisualCortexToTheTargetLookedAt() {
        double[][] eeg = samples(PERSON.recording(timeS -> 1, 100, List.of(), List::of));

        assertThat(amplitude(eeg[0], 17, 250)).isCloseTo(3, within(0.4));
        assertThat(amplitude(eeg[0], 34, 250)).isCloseTo(1.5, within(0.3));
        assertThat(amplitude(eeg[0], 13, 250)).isLessThan(0.4);
        assertThat(amplitude(eeg[1], 17, 250)).isBetween(0.3, 1.5);
        assertThat(amplitude(eeg[2], 17, 250)).isLessThan(0.4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {125, 500})
    void theBackgroundFallsAsOneOverFrequencyAtAnyRate(double rateHz) {
        SyntheticPerson person = SyntheticPerson.of(new SignalFormat(List.of("Oz"), rateHz), HERTZ, 1)
                .withAlpha(new SyntheticPerson.Alpha(0, 10, 10));
        double[] eeg = samples(person.recording(GazeScript.idle(), 400))[0];

        for (double hertz : new double[] {3, 10, 25}) {
            assertThat(density(eeg, hertz, rateHz) * hertz / 10).isCloseTo(1.2 * 1.2, within(0.35));
        }
    }

    @Test
    void strongAlphaVisitsItsWholeBandAndStaysInIt() {
        SyntheticPerson person = SyntheticPerson.of(new SignalFormat(List.of("Oz"), 64), HERTZ, 1)
                .withAlpha(SyntheticPerson.Alpha.STRONG_AND_WANDERING);
        double[] eeg = samples(person.recording(GazeScript.idle(), 3600))[0];

        assertThat(Math.min(density(eeg, 8.5, 64), density(eeg, 12.5, 64))).isGreaterThan(10 * density(eeg, 17, 64));
    }

    @Test
    void allocatesNothing() {
        SampleStream stream = PERSON.samples(GazeScript.trials(3, 1, 0));
        SampleBlock block = new SampleBlock(FORMAT.channelCount(), 1000);
        Runnable round = () -> stream.read(block);

        assertThat(IntStream.range(0, 5)
                        .mapToLong(run -> Allocation.during(round))
                        .min())
                .hasValue(0);
    }

    private static double[][] samples(Recording recording) {
        return LoadedRecording.of(recording).microvolts();
    }

    private static double amplitude(double[] signal, double hertz, double rateHz) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < signal.length; i++) {
            real += signal[i] * Math.cos(2 * Math.PI * hertz * i / rateHz);
            imaginary += signal[i] * Math.sin(2 * Math.PI * hertz * i / rateHz);
        }
        return 2 * Math.hypot(real, imaginary) / signal.length;
    }

    /** The mean periodogram of stretches of 2 s, in uV^2/Hz; at that length it is the amplitude squared. */
    private static double density(double[] signal, double hertz, double rateHz) {
        int length = (int) (2 * rateHz);
        return IntStream.range(0, signal.length / length)
                .mapToDouble(part -> Math.pow(
                        amplitude(Arrays.copyOfRange(signal, part * length, (part + 1) * length), hertz, rateHz), 2))
                .average()
                .orElseThrow();
    }
}
