package org.occipi.edge.p300;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.erp.ErpMethod;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.quality.Mains;
import org.occipi.edge.training.Selection;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;

/**
 * The live decoder on real EEG. No recording of our own LEDs exists, so the flashes of a speller are dealt to eight
 * LEDs, and random flashes are laid over EEG that has nothing to do with them. {@code -Doccipi.passes=10} lays
 * them over it ten times, as for the figures of docs/results.md.
 */
class RealEegTest {
    private static final int PASSES = Integer.getInteger("occipi.passes", 1);
    private static final List<Double> LEDS = List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0);
    private static final int CALIBRATION_FLASHES = 480;
    private static final int TRIAL_FLASHES = 120;

    @Test
    void selectsTheLedWhoseFlashesWereAttended() {
        Map<String, Model> models = new HashMap<>();
        for (Sensitivity sensitivity : Sensitivity.values()) {
            int trials = 0;
            int wrong = 0;
            List<Double> delaysS = new ArrayList<>();
            for (String person : List.of("S1", "S3", "S4", "S5")) {
                Recording speller = speller(person);
                List<Event> flashes = speller.events()
                        .subList(CALIBRATION_FLASHES, speller.events().size());
                trials += flashes.size() / TRIAL_FLASHES;
                Recording dealt = with(speller, speller.format(), dealt(flashes));
                Model model = models.computeIfAbsent(person, unused -> calibrated(speller));
                Set<Integer> hit = new HashSet<>();
                for (Selection selection : replay(dealt, model, LEDS, sensitivity)) {
                    long seen = flashes.stream()
                            .filter(flash -> flash.timeS() + 0.75 < selection.timeS())
                            .count();
                    int trial = (int) (seen - 1) / TRIAL_FLASHES;
                    if (selection.frequencyHz() == trial && hit.add(trial)) {
                        delaysS.add(selection.timeS()
                                - flashes.get(trial * TRIAL_FLASHES).timeS());
                    } else {
                        wrong++;
                    }
                }
            }
            Collections.sort(delaysS);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d of %d hit, %d wrong or repeated, median %.1f s%n",
                    sensitivity,
                    delaysS.size(),
                    trials,
                    wrong,
                    delaysS.get(delaysS.size() / 2));
            assertThat(delaysS.size()).isGreaterThanOrEqualTo(trials * 2 / 3);
            assertThat(wrong).isLessThanOrEqualTo(trials / 10);
        }
    }

    @Test
    void selectsHardlyAnythingFromEegThatIgnoresTheFlashes() throws IOException {
        Recording speller = speller("S1");
        Model model = calibrated(speller);
        List<Recording> strangers;
        try (Stream<Path> files = Files.walk(Needs.shared("data/ssvep-exo"), FileVisitOption.FOLLOW_LINKS)) {
            strangers = files.filter(file -> file.toString().endsWith(".edf"))
                    .sorted()
                    .<Recording>map(Recordings::open)
                    .toList();
        }
        for (Sensitivity sensitivity : Sensitivity.values()) {
            Random random = new Random(1);
            double hours = 0;
            int selections = 0;
            for (int pass = 0; pass < PASSES; pass++) {
                for (Recording stranger : strangers) {
                    double rateHz = stranger.format().rateHz();
                    List<Event> flashes = randomFlashes(stranger.frames() / rateHz, random);
                    Recording idle = with(stranger, new SignalFormat(model.channels(), rateHz), flashes);
                    selections +=
                            replay(idle, model, LEDS.subList(0, 3), sensitivity).size();
                    hours += stranger.frames() / rateHz / 3600;
                }
            }
            System.out.printf(Locale.ROOT, "%s: %d false selections in %.1f h%n", sensitivity, selections, hours);
            assertThat((double) selections)
                    .isLessThanOrEqualTo(1 + hours * (sensitivity == Sensitivity.QUICK ? 10 : 2));
        }
    }

    private static Recording speller(String person) {
        return Recordings.open(Needs.shared("data/p300/gtec-speller/" + person + ".edf"));
    }

    private static Model calibrated(Recording speller) {
        Recording start = with(speller, speller.format(), speller.events().subList(0, CALIBRATION_FLASHES));
        return new P300Trainer(ErpMethod.ENSEMBLE, Mains.AUTO)
                .fit(List.of(start))
                .model();
    }

    private static List<Selection> replay(
            Recording recording, Model model, List<Double> leds, Sensitivity sensitivity) {
        return P300.replay(recording, model, leds, DecoderConfig.DEFAULT.withSensitivity(sensitivity));
    }

    /** In trial k the attended flashes are LED k's, and the others go to the other LEDs in turn. */
    private static List<Event> dealt(List<Event> flashes) {
        List<Event> dealt = new ArrayList<>();
        int turn = 0;
        for (Event flash : flashes) {
            int attended = dealt.size() / TRIAL_FLASHES;
            int led = flash.label().equals("target") ? attended : (attended + 1 + turn++ % 7) % 8;
            dealt.add(new Event(flash.timeS(), 0, FlashLabel.uncued(1 << led)));
        }
        return dealt;
    }

    private static List<Event> randomFlashes(double durationS, Random random) {
        List<Event> flashes = new ArrayList<>();
        List<Integer> round = new ArrayList<>(List.of(1, 2, 4));
        for (double timeS = 1.5; timeS < durationS; timeS += 0.34 * (1 + 0.2 * random.nextDouble())) {
            if (flashes.size() % round.size() == 0) {
                Collections.shuffle(round, random);
            }
            flashes.add(new Event(timeS, 0, FlashLabel.uncued(round.get(flashes.size() % round.size()))));
        }
        return flashes;
    }

    private static Recording with(Recording recording, SignalFormat format, List<Event> events) {
        return new MemoryRecording(
                recording.name(), format, LoadedRecording.of(recording).microvolts(), events);
    }
}
