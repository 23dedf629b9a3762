package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.training.LiveScore;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.hal.SignalFormat;

/** The whole pipeline on real recordings, with the scored subject left out of the generic model. */
class LiveScoreTest {
    private static Exo exo;
    private static LiveScore unaltered;
    private static LiveScore unadapted;

    @BeforeAll
    static void scoreUnaltered() {
        exo = Exo.get();
        unaltered = exo.scoreAltered("calibration-free", eeg -> eeg);
        unadapted = free("calibration-free, no adaptation", DecoderConfig.DEFAULT.withAdapt(false));
    }

    @Test
    void decodesWithoutCalibration() {
        assertMeets(unaltered, 89.5, 1.5, 4.2);
    }

    @Test
    void decodesWithoutCalibrationOrAdaptation() {
        assertMeets(unadapted, 87, 3, 4.5);
    }

    @Test
    void decodesWithCalibration() {
        assertMeets(
                exo.score(
                        "calibrated",
                        (subject, session) ->
                                Exo.tally(session.eeg(), exo.calibrated(subject, session), DecoderConfig.DEFAULT)),
                89.5,
                1.5,
                4.2);
    }

    @Test
    void eachPresetIsMoreCarefulThanTheOneBefore() {
        List<LiveScore> scores = Stream.of(Sensitivity.values())
                .map(preset -> free("preset " + preset, DecoderConfig.DEFAULT.withSensitivity(preset)))
                .toList();
        assertThat(scores).extracting(LiveScore::latencyS).isSorted();
        assertThat(scores).extracting(score -> -score.falsePerMinute()).isSorted();
    }

    @Test
    void theStrictestPresetStillHitsThreeInFour() {
        LiveScore strict = free("strict", DecoderConfig.DEFAULT.withSensitivity(Sensitivity.STRICT));
        assertThat(strict.hitPercent()).isGreaterThanOrEqualTo(75);
        assertThat(strict.falsePerMinute()).isLessThan(unaltered.falsePerMinute() / 2);
    }

    static Stream<Arguments> alterations() {
        return Stream.of(
                altered("Oz flat", 4, eeg -> eeg.flat("Oz")),
                altered("PO4, the best electrode, flat", 5, eeg -> eeg.flat("PO4")),
                altered("O1 and Oz bridged", 4, eeg -> eeg.bridged("O1", "Oz")),
                altered("PO3 and POz bridged", 4, eeg -> eeg.bridged("PO3", "POz")),
                altered("average reference", 4, Eeg::averageReferenced),
                altered("clock 0.25 % fast", 4, eeg -> eeg.spedUp(1 / 1.0025)),
                altered("clock 0.25 % slow", 4, eeg -> eeg.spedUp(1.0025)),
                altered("125 Hz", 7, eeg -> eeg.resampled(125)),
                altered("unknown electrodes", 7, Eeg::anonymous),
                altered("Oz, O1, O2 and POz only", 20, eeg -> eeg.only("Oz", "O1", "O2", "POz")),
                altered("Oz only", 50, eeg -> eeg.only("Oz")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("alterations")
    void aFaultCostsFewHits(String fault, double points, UnaryOperator<Eeg> alteration) {
        LiveScore score = exo.scoreAltered(fault, alteration);
        assertThat(score.hitPercent()).isGreaterThanOrEqualTo(unaltered.hitPercent() - points);
        assertThat(score.falsePerMinute()).isLessThan(1);
    }

    @Test
    void channelOrderLetterCaseAndUnitChangeNothing() {
        LiveScore score = exo.scoreAltered(
                "other order, case and unit",
                eeg -> eeg.map((c, t) -> 1e-3 * eeg.microvolts()[c][t])
                        .only("po4", "O2", "OZ", "PO7", "o1", "POZ", "PO8", "PO3"));
        assertThat(score).isEqualTo(unaltered);
    }

    @Test
    void muscleBurstsLeaveMostHitsAndDoNotRaiseTheFalseRate() {
        for (int microvolts : new int[] {10, 100}) {
            LiveScore score =
                    exo.scoreAltered("muscle bursts of " + microvolts + " uV", eeg -> eeg.withMuscleBursts(microvolts));
            // One selection weighs 0.03 to 0.07, by whose rest it falls in.
            assertThat(score.falsePerMinute()).isLessThanOrEqualTo(unaltered.falsePerMinute() + 0.03);
            if (microvolts == 10) {
                assertThat(score.hitPercent()).isGreaterThanOrEqualTo(70);
            }
        }
    }

    @Test
    void decodesThroughMuscleFromThreeSources() {
        LiveScore score = exo.scoreAltered("muscle from three sources", eeg -> eeg.withMuscleSources(3, 12));
        assertThat(score.hitPercent()).isGreaterThanOrEqualTo(76);
        assertThat(score.falsePerMinute()).isLessThanOrEqualTo(0.45);
    }

    /** That LED ran at 17.017 Hz. */
    @Test
    void aLightThatIsAlwaysInViewIsSeldomSelectedAndCanStillBeChosen() {
        LiveScore score = exo.scoreAltered("a side light", eeg -> eeg.withSideLight(17, 17.017, 0.25));
        assertThat(score.hitPercent()).isGreaterThanOrEqualTo(88);
        assertThat(score.falsePerMinute()).isLessThanOrEqualTo(0.5);
    }

    /** Every real light gets an unused rival an octave away, which is the worst case. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void bothOfTwoLightsAnOctaveApartCanBeChosen(double factor) {
        List<Double> hz = Stream.concat(Exo.HZ.stream(), Exo.HZ.stream().map(real -> factor * real))
                .toList();
        LiveScore score = exo.score(
                "rivals at " + factor + " times the frequencies",
                (subject, session) -> Exo.tally(session.eeg(), subject.generic(), hz));
        assertThat(score.hitPercent()).isGreaterThan(75);
        assertThat(score.wrongPercent()).isLessThan(7);
    }

    /** Real gazes fade into the same person's rest, so that the moment at which each one ends is known. */
    @Test
    void supportEndsSoonAfterTheGaze() {
        double[] delaysS = exo.subjects.parallelStream()
                .flatMap(subject ->
                        supportAfterEachGaze(subject.sessions().get(0).eeg(), subject.generic()))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double median = delaysS[delaysS.length / 2];
        double late = delaysS[delaysS.length * 95 / 100];
        Exo.report(
                "support after the gaze ends", "gazes %d  median %.2f s  95 %% %.2f s", delaysS.length, median, late);
        assertThat(delaysS.length).isGreaterThan(100);
        assertThat(median).isLessThan(1.25);
        assertThat(late).isLessThan(3);
    }

    /** For each gaze that is supported at its end, how long the support goes on without a break. */
    private static Stream<Double> supportAfterEachGaze(Eeg eeg, Model model) {
        List<Trial> rests = eeg.trials().stream().filter(Trial::isRest).toList();
        List<Double> startsS = new ArrayList<>();
        rests.forEach(rest -> startsS.add(rest.cueS() + 2));
        for (Trial trial :
                eeg.trials().stream().filter(trial -> !trial.isRest()).toList()) {
            startsS.add(trial.cueS() + 2);
            startsS.add(rests.get(startsS.size() / 2 % rests.size()).cueS() + 2);
        }
        double pieceS = 4;
        List<Double> unsupportedS = new ArrayList<>();
        Decoder decoder = Decoders.decoder(DecoderConfig.DEFAULT, model, eeg.format(), Exo.HZ);
        Replay.run(
                eeg.spliced(startsS, pieceS).recording(),
                new Pipeline(eeg.format(), 3, decoder, DecoderConfig.DEFAULT),
                step -> {
                    if (step.decision().supported() == Decision.NONE) {
                        unsupportedS.add(step.timeS());
                    }
                });
        return IntStream.iterate(rests.size() + 1, piece -> piece < startsS.size(), piece -> piece + 2)
                .mapToObj(piece -> unsupportedS.stream()
                        .map(timeS -> timeS - piece * pieceS)
                        .filter(delayS -> delayS > -Demodulator.STEP_S)
                        .findFirst()
                        .orElse(pieceS))
                .filter(delayS -> delayS > 0);
    }

    @Test
    void twoTrialsOfEachTargetHelp() {
        LiveScore brief = calibratedOn(
                "two trials a target, no adaptation",
                eeg -> eeg.withTrials(Exo.HZ.stream()
                        .flatMap(hz -> eeg.trials().stream()
                                .filter(trial -> trial.frequencyHz() == hz)
                                .limit(2))
                        .sorted(Comparator.comparingDouble(Trial::cueS))
                        .toList()));
        assertThat(brief.hitPercent()).isGreaterThanOrEqualTo(unadapted.hitPercent());
        assertThat(brief.latencyS()).isLessThan(unadapted.latencyS());
    }

    @Test
    void aCalibrationWithEveryLabelWrongDoesLittleHarm() {
        LiveScore bad = calibratedOn(
                "every label wrong, no adaptation",
                eeg -> eeg.withTrials(eeg.trials().stream()
                        .map(trial -> new Trial(trial.cueS(), trial.endS(), Exo.HZ.get((trial.target(Exo.HZ) + 1) % 3)))
                        .toList()));
        assertThat(bad.hitPercent()).isGreaterThan(unadapted.hitPercent() - 2);
        assertThat(bad.wrongPercent()).isLessThanOrEqualTo(3);
        assertThat(bad.falsePerMinute()).isLessThanOrEqualTo(0.5);
    }

    /** The subject's other sessions are played over and over for an hour; then the last one is scored. */
    @Test
    void anHourOfAdaptationLeavesNobodyClearlyWorseOff() {
        for (Exo.Subject subject : exo.subjects) {
            Exo.Session last = subject.sessions().get(subject.sessions().size() - 1);
            SignalFormat format = last.eeg().format();
            EvidenceDecoder learner = new EvidenceDecoder(format, Exo.HZ, subject.generic(), Sensitivity.DEFAULT, true);
            for (double playedS = 0; playedS < 3600; ) {
                for (Exo.Session session : Exo.others(subject, last)) {
                    learner.restart();
                    Exo.tally(session.eeg(), learner);
                    playedS += session.eeg().frames() / format.rateHz();
                }
            }
            EvidenceDecoder adapted = new EvidenceDecoder(format, Exo.HZ, subject.generic(), Sensitivity.DEFAULT, true);
            assertThat(adapted.resume(learner.snapshot())).isTrue();
            Tally with = Exo.tally(last.eeg(), adapted);
            Tally without = Exo.tally(last.eeg(), subject.generic(), DecoderConfig.DEFAULT.withAdapt(false));
            Exo.report(
                    "an hour of adaptation, " + subject.name(),
                    "hits %d -> %d  wrong %d -> %d  at rest %d -> %d",
                    without.hits(),
                    with.hits(),
                    without.wrong(),
                    with.wrong(),
                    without.atRest(),
                    with.atRest());
            assertThat(learner.updates()).isPositive();
            assertThat(with.hits()).isGreaterThanOrEqualTo(without.hits() - 2);
            assertThat(with.wrong() + with.atRest()).isLessThanOrEqualTo(without.wrong() + without.atRest() + 2);
        }
    }

    private static Arguments altered(String fault, double points, UnaryOperator<Eeg> alteration) {
        return Arguments.of(fault, points, alteration);
    }

    private static LiveScore free(String title, DecoderConfig config) {
        return exo.score(title, (subject, session) -> Exo.tally(session.eeg(), subject.generic(), config));
    }

    /** Calibrates on one other session, changed first. */
    private static LiveScore calibratedOn(String title, UnaryOperator<Eeg> change) {
        return exo.score(title, (subject, session) -> {
            Eeg calibration = change.apply(Exo.others(subject, session).get(0).eeg());
            Model model = exo.trainer.fit(List.of(exo.trainer.summarise(calibration.labelled())), subject.generic());
            return Exo.tally(session.eeg(), model, DecoderConfig.DEFAULT.withAdapt(false));
        });
    }

    private static void assertMeets(LiveScore score, double hitPercent, double wrongPercent, double latencyS) {
        assertThat(score.hitPercent()).as("hits").isGreaterThanOrEqualTo(hitPercent);
        assertThat(score.wrongPercent()).as("wrong").isLessThanOrEqualTo(wrongPercent);
        assertThat(score.falsePerMinute()).as("false a minute").isLessThanOrEqualTo(0.5);
        assertThat(score.latencyS()).as("latency").isLessThanOrEqualTo(latencyS);
    }
}
