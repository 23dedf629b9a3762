package org.occipi.tools.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.cohort.Cohort;
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.cohort.Progress;

/** Real people work the whole box from sleep, with as many tries as {@code evaluate --task} plays. */
class TaskTest {
    private static final DecoderConfig DECODER = DecoderConfig.DEFAULT;
    private static final Progress QUIET = new Progress(new PrintWriter(Writer.nullWriter()), System::nanoTime);
    private static List<HeldOutModels> people;

    @BeforeAll
    static void calibrate() {
        people = HeldOutModels.fit(
                new Cohort(Recordings::open, List.of(), note -> {}).subjects(List.of(Needs.shared("data/ssvep-exo"))),
                subject -> Decoders.trainer(DECODER, subject.format(), subject.frequenciesHz()),
                Decoders.builtIn(DECODER).orElseThrow(),
                QUIET);
    }

    @Test
    void everyoneGetsTheirLamp() {
        Map<?, ?> figures = play(Course.lamps().get(0), Mode.CALIBRATED);
        assertThat(figure(figures, "seconds_median")).isLessThanOrEqualTo(10.5);
        assertThat(figure(figures, "wrong")).isLessThan(1);
        assertThat(worstFirst(figures, "within_30_s").get(0)).isGreaterThanOrEqualTo(60);
        assertThat(worstFirst(figures, "within_30_s").get(1)).isGreaterThanOrEqualTo(95);
    }

    @Test
    void withoutACalibrationTheFirstTryMostlyWorks() {
        Map<?, ?> figures = play(Course.lamps().get(0), Mode.CALIBRATION_FREE);
        assertThat(figure(figures, "first_try")).isGreaterThanOrEqualTo(70);
        assertThat(figure(figures, "wrong")).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"false, 90", "true, 95"})
    void withOneLightAsleepSevenOfEightGetTheLampOrACall(boolean calls, double percent) {
        Map<?, ?> figures = play(new Course.OneLight(calls), Mode.CALIBRATED);
        assertThat(figure(figures, "seconds_median")).isLessThanOrEqualTo(16);
        assertThat(worstFirst(figures, "within_40_s").get(1)).isGreaterThanOrEqualTo(percent);
    }

    @Test
    void sixOfEightReachTheSixthItemOfAMenuInAMinute() {
        Map<?, ?> figures = play(Course.menus(6).get(0), Mode.CALIBRATED);
        assertThat(figure(figures, "seconds_median")).isLessThanOrEqualTo(35);
        assertThat(figure(figures, "wrong")).isLessThan(2);
        assertThat(worstFirst(figures, "within_60_s").get(2)).isGreaterThanOrEqualTo(90);
    }

    @Test
    void aLightNearTheLineOfSightMovesNoArmInAnHourOfUsingTheLamp() {
        List<SideLightHour> hours =
                people.parallelStream().map(SideLightHour::play).toList();
        assertThat(hours).allMatch(hour -> hour.motions() == 0);
        assertThat(hours).filteredOn(hour -> hour.lampCommands() >= 20).hasSizeGreaterThanOrEqualTo(7);
    }

    private static Map<?, ?> play(Course course, Mode mode) {
        Task task = new Task(DECODER, List.of(course), List.of(mode), WholeBoxOptions.TRIES);
        Map<?, ?> ofMode = (Map<?, ?>)
                new TaskSheet(people, task.run(people, QUIET)).json().get(mode.key());
        return (Map<?, ?>) ofMode.get(course.key());
    }

    private static List<Double> worstFirst(Map<?, ?> figures, String key) {
        Map<?, ?> subjects = (Map<?, ?>) figures.get("subjects");
        assertThat(subjects).hasSize(8);
        return subjects.values().stream()
                .map(person -> figure((Map<?, ?>) person, key))
                .sorted()
                .toList();
    }

    private static double figure(Map<?, ?> figures, String key) {
        return ((Number) figures.get(key)).doubleValue();
    }
}
