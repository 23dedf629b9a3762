package org.occipi.edge.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.recording.Event;

class TrialsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"13|13", "13Hz|13", "8.57 Hz|8.57", "8,57 HZ|8.57", "' 21.0 '|21", "rest|0", "Rest|0"})
    void aLabelNamesATarget(String label, double hertz) {
        assertThat(Trials.frequencyOf(label)).hasValue(hertz);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-13", "NaN", "1e1", "13d", "13 kHz", "S 13", "resting", "Hz"})
    void otherLabelsNameNone(String label) {
        assertThat(Trials.frequencyOf(label)).isEmpty();
    }

    @Test
    void aTrialLastsToTheNextCueAndTheLastForOneMorePeriod() {
        List<Event> events = List.of(
                new Event(1, 5, "rest"), new Event(3, 0, "blink"), new Event(4, 0, "32779"), new Event(7.5, 5, "13"));
        assertThat(Trials.of(events, 256)).containsExactly(new Trial(1, 7.5, 0), new Trial(7.5, 14, 13));
    }

    @Test
    void aBreakIsNoPartOfATrial() {
        assertThat(Trials.of(List.of(new Event(0, 4, "13"), new Event(8, 4, "17")), 256))
                .containsExactly(new Trial(0, 4, 13), new Trial(8, 12, 17));
        List<Event> markers = DoubleStream.of(0, 4, 8, 100)
                .mapToObj(timeS -> new Event(timeS, 0, "13"))
                .toList();
        assertThat(Trials.of(markers, 256)).extracting(Trial::endS).containsExactly(4.0, 8.0, 12.0, 104.0);
    }

    @Test
    void aMarkerOneSampleLongStartsAWholeTrial() {
        assertThat(Trials.of(List.of(new Event(0, 0.004, "13"), new Event(6, 0.004, "17")), 250))
                .containsExactly(new Trial(0, 6, 13), new Trial(6, 12, 17));
    }

    @Test
    void roundingDoesNotMakeAnotherTarget() {
        List<Trial> trials = List.of(new Trial(0, 1, 12), new Trial(1, 2, 8.57), new Trial(2, 3, 8.571));
        assertThat(Trials.frequencies(trials)).containsExactly(8.57, 12.0);
    }
}
