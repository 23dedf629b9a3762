package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.Trials;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;

/** Real people. {@code -Doccipi.subjects=all} judges every recording, and prints the verdicts. */
class FlickerCalibratorTest {
    private static final int ROUNDS = 4;

    private final Calibrator calibrator = Calibrator.ssvep(DecoderConfig.DEFAULT, Bedside.TARGETS_HZ);

    /** As many trials of each class as a calibration has; with a random source, under shuffled labels. */
    private static Recording calibrationIn(Path file, Random shuffle) {
        Recording recording = Recordings.open(file);
        Map<Double, Integer> seen = new HashMap<>();
        List<Trial> trials =
                new ArrayList<>(Trials.of(recording.events(), recording.format().rateHz()));
        trials.removeIf(trial -> seen.merge(trial.frequencyHz(), 1, Integer::sum) > ROUNDS);
        List<String> labels = new ArrayList<>();
        trials.forEach(trial -> labels.add(trial.isRest() ? "rest" : String.valueOf(trial.frequencyHz())));
        if (shuffle != null) {
            Collections.shuffle(labels, shuffle);
        }
        return new Relabelled(
                recording,
                trials.stream()
                        .map(trial -> new Event(trial.cueS(), trial.endS() - trial.cueS(), labels.remove(0)))
                        .toList());
    }

    @Test
    void aRealCalibrationIsUsableAndOneWhoseCuesWereIgnoredIsNot() throws IOException {
        boolean all = "all".equals(System.getProperty("occipi.subjects"));
        List<Path> files;
        try (Stream<Path> tree =
                Files.walk(Needs.shared(all ? "data/ssvep-exo" : "data/ssvep-exo/subject04/session1.edf"))) {
            files = tree.filter(file -> file.toString().endsWith(".edf"))
                    .sorted()
                    .toList();
        }
        Random random = new Random(1);

        assertThat(files).isNotEmpty().allSatisfy(file -> {
            Assessment honest = calibrator.assess(calibrationIn(file, null), null, null);
            System.out.println(file + ": " + Outcome.of(honest).message());
            assertThat(honest.quality()).isNotEqualTo(Quality.POOR);
            assertThat(calibrator
                            .assess(calibrationIn(file, random), null, null)
                            .quality())
                    .isEqualTo(Quality.POOR);
        });
    }
}
