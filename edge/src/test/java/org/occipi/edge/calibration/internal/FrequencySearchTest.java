package org.occipi.edge.calibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.calibration.Relabelled;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Needs;

/** {@code -Doccipi.subjects=all} searches in every recording. */
class FrequencySearchTest {
    private static final List<Double> TWO_LIGHTS_HZ = List.of(13.0, 17.0);

    /** So many trials of each label, from the one of this rank on, under new labels. */
    private static Recording picked(Recording recording, int first, int count, Map<Double, List<String>> labels) {
        Map<Double, Integer> seen = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (Trial trial : LabelledRecording.of(recording).trials()) {
            int rank = seen.merge(trial.frequencyHz(), 1, Integer::sum) - 1 - first;
            List<String> names = labels.getOrDefault(trial.frequencyHz(), List.of());
            if (rank >= 0 && rank < count * names.size()) {
                events.add(new Event(trial.cueS(), trial.endS() - trial.cueS(), names.get(rank % names.size())));
            }
        }
        return new Relabelled(recording, events);
    }

    /** A box with lights at 13 and 17 Hz, whose weaker one is tried at these frequencies. */
    private static FrequencySearch search(Recording recording, List<Double> candidatesHz) {
        LabelledRecording first = LabelledRecording.of(
                picked(recording, 0, 4, Map.of(0.0, List.of("rest"), 13.0, List.of("13"), 17.0, List.of("17"))));
        Scorecard card = new CrossValidation(DecoderConfig.DEFAULT, TWO_LIGHTS_HZ, null).heldOut(List.of(first));
        int weaker = LightRanking.of(card.responses()).bestFirst().get(1);
        return new FrequencySearch(
                DecoderConfig.DEFAULT, TunedLights.of(null, TWO_LIGHTS_HZ), first, card, weaker, candidatesHz);
    }

    @Test
    void aRealPersonsWeakLightMovesToTheFrequencyThatTheyAnswer() {
        Recording recording = Recordings.open(Needs.shared("data/ssvep-exo/subject01/session1.edf"));
        Recording trials = picked(recording, 4, 3, Map.of(21.0, List.of("21"), 0.0, List.of("23")));

        Judgement result =
                search(recording, List.of(21.0, 23.0)).conclude(trials).orElseThrow();

        assertThat(LightTuning.flickerHz(result.assessment().model(), TWO_LIGHTS_HZ))
                .containsExactly(21.0, 17.0);
        assertThat(result.lights())
                .noneMatch(LightResponse::isWeak)
                .extracting(LightResponse::frequencyHz)
                .isEqualTo(TWO_LIGHTS_HZ);
    }

    @Test
    void realEegWithoutAResponseNeverMovesALight() throws IOException {
        boolean all = "all".equals(System.getProperty("occipi.subjects"));
        List<Double> candidatesHz = List.of(15.0, 19.0, 22.5, 27.0);
        List<String> labels = candidatesHz.stream().map(String::valueOf).toList();
        try (Stream<Path> tree =
                Files.walk(Needs.shared(all ? "data/ssvep-exo" : "data/ssvep-exo/subject02/session1.edf"))) {
            assertThat(tree.filter(file -> file.toString().endsWith(".edf")))
                    .isNotEmpty()
                    .allSatisfy(file -> {
                        Recording recording = Recordings.open(file);
                        Recording trials = picked(recording, 0, 2, Map.of(21.0, labels, 0.0, labels));
                        assertThat(search(recording, candidatesHz).conclude(trials))
                                .isEmpty();
                    });
        }
    }

    @ParameterizedTest
    @EnumSource(DecoderType.class)
    void eitherDecoderTakesTheClearestCandidate(DecoderType type) {
        DecoderConfig config = DecoderConfig.DEFAULT.withType(type);
        Recording first = looks(List.of(0.0, 13.0, 17.0, 21.0), 4, hertz -> hertz != 13);
        Recording earlier = looks(List.of(21.0, 17.0, 13.0, 0.0), 2, hertz -> true);
        Model inUse = new CrossValidation(config, Bedside.TARGETS_HZ, null).fit(List.of(LabelledRecording.of(earlier)));
        FrequencySearch search = new FlickerCalibrator(config, Bedside.TARGETS_HZ)
                .judge(first, inUse, null)
                .search()
                .orElseThrow();

        Model model = search.conclude(looks(search.candidatesHz(), 3, hertz -> hertz == 19))
                .orElseThrow()
                .assessment()
                .model();

        assertThat(model.kind()).isEqualTo(type.kind());
        assertThat(LightTuning.flickerHz(model, List.of(21.0, 13.0, 17.0))).containsExactly(21.0, 19.0, 17.0);
    }

    @Test
    void nothingIsTriedIfEveryLightWorksOrNoneDoes() {
        for (boolean answers : List.of(true, false)) {
            Recording first = looks(List.of(0.0, 13.0, 17.0, 21.0), 4, hertz -> answers);
            assertThat(new FlickerCalibrator(DecoderConfig.DEFAULT, Bedside.TARGETS_HZ)
                            .judge(first, null, null)
                            .search())
                    .isEmpty();
        }
    }

    /** Rounds of 7 s looks by the synthetic person; 0 is rest. */
    private static Recording looks(List<Double> roundHz, int rounds, Predicate<Double> answers) {
        int trials = rounds * roundHz.size();
        List<Event> cues = IntStream.range(0, trials)
                .mapToObj(i -> new Event(
                        4 + 7 * i,
                        7,
                        roundHz.get(i % roundHz.size()) == 0
                                ? "rest"
                                : roundHz.get(i % roundHz.size()).toString()))
                .toList();
        Gaze gaze = timeS -> {
            int look = (int) Math.floor((timeS - 5) / 7) % roundHz.size();
            return look >= 0 && roundHz.get(look) > 0 && answers.test(roundHz.get(look)) ? look : Gaze.NO_TARGET;
        };
        return SyntheticPerson.of(Bedside.FORMAT, roundHz, 1).recording(gaze, 5.5 + 7 * trials, cues, List::of);
    }
}
