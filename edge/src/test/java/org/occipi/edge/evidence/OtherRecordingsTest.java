package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.quality.SignalLog;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.EventMap;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.ReadOptions;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;

/** Isolated windows, and recordings of other people, amplifiers, electrodes and frequencies. */
class OtherRecordingsTest {
    private static final Model GENERIC = GenericModel.builtIn();

    @Test
    void aForcedChoiceOnFourSecondsIsAtLeast94PercentRight() {
        Exo exo = Exo.get();
        double percent = exo.subjects.parallelStream()
                .mapToDouble(subject -> percent(subject.sessions().stream().flatMap(session -> {
                    Model model = exo.calibrated(subject, session);
                    Eeg eeg = session.eeg();
                    return eeg.trials().stream()
                            .filter(trial -> !trial.isRest())
                            .map(trial -> choice(eeg.format(), Exo.HZ, model, eeg.window(trial.cueS() + 2, 4))
                                    == trial.frequencyHz());
                })))
                .average()
                .orElseThrow();
        Exo.report("forced choice, calibrated", "%.1f", percent);
        assertThat(percent).isGreaterThanOrEqualTo(94);
    }

    /**
     * Canonical correlation gets 91 of subject 1's windows right and 22 of subject 4's. Subject 4 shows no response,
     * and 22 is also what always answering 30 Hz gets.
     */
    @Test
    void getsAsManyWindowsRightAsCcaOnTheMuse() {
        long[] right = Exo.list(Needs.shared("data/ssvep-other/muse-20-30hz"), "subject\\d").stream()
                .mapToLong(person -> Exo.list(person.resolve("session1"), ".*\\.csv").stream()
                        .map(file -> Recordings.open(
                                file, ReadOptions.DEFAULTS.withEvents(EventMap.parse(List.of("1=30", "2=20")))))
                        .flatMap(recording -> outcomes(recording, 2.5, 0.5))
                        .filter(yes -> yes)
                        .count())
                .toArray();
        Exo.report("forced choice, Muse", "%d of 96 and %d of 33", right[0], right[1]);
        assertThat(right[0]).isGreaterThanOrEqualTo(91);
        assertThat(right[0] + right[1]).isGreaterThanOrEqualTo(91 + 22);
    }

    @Test
    void beatsCcaOnTheGanglion() {
        double percent = Exo.list(Needs.shared("data/ssvep-other/openbci-ganglion"), ".*\\.csv").stream()
                .mapToDouble(file -> percent(outcomes(Recordings.open(file), 3, 1, 4, 7, 10, 13, 16)))
                .average()
                .orElseThrow();
        Exo.report("forced choice, Ganglion", "%.1f", percent);
        assertThat(percent).isGreaterThanOrEqualTo((53.3 + 70 + 86.7 + 45.8) / 4);
    }

    /** Standard decoders find next to nothing here, but a few trials do hold a faint response. */
    @Test
    void selectsNoLightButTheCuedOneWhereThereIsHardlyAResponse() {
        Recording recording = Recordings.open(Needs.shared("data/ssvep-other/openbci-cyton-no-response/S005_eeg.xdf"));
        List<Double> hz = List.of(8.57, 10.0, 12.0, 15.0);
        Decoder decoder = Decoders.decoder(DecoderConfig.DEFAULT, null, recording.format(), hz);
        assertThat(Replay.selections(recording, decoder, hz, DecoderConfig.DEFAULT))
                .hasSizeLessThan(4)
                .allSatisfy(selection -> assertThat(recording.events().stream()
                                .filter(event ->
                                        event.label().contains("STIM_ON") && event.timeS() < selection.timeS() - 1)
                                .reduce((earlier, later) -> later)
                                .orElseThrow()
                                .label())
                        .contains("\"freq\": " + selection.frequencyHz()));
    }

    /** In the second the signal is sound; its responses come seconds later than its cues. */
    @ParameterizedTest
    @CsvSource({"subject10-1510.edf, Artifacts held decisions", "subject11-1756.edf, mains hum"})
    void decodesTheRecordingsThatTheirAuthorsRejectedAndSaysWhatIsWrong(String file, String news) {
        Eeg eeg = Eeg.read(Needs.shared("data/ssvep-exo-faulty/" + file));
        List<String> said = new ArrayList<>();
        SignalLog log = new SignalLog(eeg.format(), (timeS, fault, text) -> said.add(text));
        Decoder decoder = Decoders.decoder(DecoderConfig.DEFAULT, null, eeg.format(), Exo.HZ);
        Replay.run(eeg.recording(), new Pipeline(eeg.format(), 3, decoder, DecoderConfig.DEFAULT), log::accept);
        assertThat(said).anyMatch(line -> line.contains(news));
        assertThat(Exo.tally(eeg, GENERIC, DecoderConfig.DEFAULT).hits()).isGreaterThan(12);
    }

    @Test
    void theBuiltInModelIsWhatTheTrainerMakesOfAllSubjects() {
        Exo exo = Exo.get();
        Model fitted = exo.trainer.fitGeneric(exo.subjects.stream()
                .map(subject -> Exo.responses(subject.sessions()))
                .toList());
        assertThat(GENERIC.channels()).isEqualTo(fitted.channels());
        fitted.matrices()
                .forEach((name, centre) -> assertThat(
                                Riemann.distance(centre, GENERIC.matrix(name, centre.numRows, centre.numCols)))
                        .as("%s: refit it as docs/decoders.md says", name)
                        .isLessThan(0.1));
    }

    /** Whether each window is right; one starts at each of the delays after each event. */
    private static Stream<Boolean> outcomes(Recording recording, double lengthS, double... delaysS) {
        LoadedRecording loaded = LoadedRecording.of(recording);
        double rateHz = recording.format().rateHz();
        int length = (int) Math.round(lengthS * rateHz);
        List<Double> hz = recording.events().stream()
                .map(event -> Double.valueOf(event.label()))
                .distinct()
                .toList();
        List<Boolean> right = new ArrayList<>();
        for (Event event : recording.events()) {
            for (double delayS : delaysS) {
                int first = loaded.frameAt(event.timeS()) + (int) Math.round(delayS * rateHz);
                if (first + length <= loaded.frames()) {
                    double[][] window = Arrays.stream(loaded.microvolts())
                            .map(x -> Arrays.copyOfRange(x, first, first + length))
                            .toArray(double[][]::new);
                    right.add(choice(recording.format(), hz, GENERIC, window) == Double.parseDouble(event.label()));
                }
            }
        }
        return right.stream();
    }

    private static double choice(SignalFormat format, List<Double> hz, Model model, double[][] window) {
        double[] scores = ForcedChoice.scores(format, hz, model, window);
        return hz.get(IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(t -> scores[t]))
                .orElseThrow());
    }

    private static double percent(Stream<Boolean> right) {
        return right.mapToDouble(yes -> yes ? 100 : 0).average().orElseThrow();
    }
}
