package org.occipi.edge.mdrm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.occipi.edge.testing.Matrices.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.quality.Mains;
import org.occipi.edge.testing.Matrices;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.LiveScore;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Needs;

class MdrmTrainerTest {
    private static final List<Double> HZ = List.of(13.0, 17.0, 21.0);
    private static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "O1", "O2"), 128);
    private static final MdrmTrainer TRAINER = new MdrmTrainer(FORMAT, HZ);

    private final List<Epoch> own = epochs(1);

    @Test
    void aLongTrialIsCutIntoEpochs() {
        Recording rest = SyntheticPerson.of(FORMAT, HZ, 1).recording(GazeScript.idle(), 60);
        assertThat(TRAINER.summarise(new LabelledRecording(rest, List.of(new Trial(0, 59, 0)), Mains.AUTO)))
                .hasSize(8)
                .allMatch(epoch -> epoch.label() == 3);
    }

    @Test
    void aMissingClassIsNamed() {
        assertThatThrownBy(() -> TRAINER.fit(List.of(without(3)), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("trial of rest");
        assertThatThrownBy(() -> TRAINER.fit(List.of(without(1)), null)).hasMessageContaining("trial of 17 Hz");
    }

    @Test
    void aChannelThatKeptFailingIsLeftOutButOneThatFailedOnceStays() {
        List<Epoch> failing = own.stream()
                .map(e -> e.label() == 0 ? new Epoch(0, 0b101, e.covariance()) : e)
                .toList();
        assertThat(TRAINER.fit(List.of(failing), null).matrix("trained_channels", 1, 3).data)
                .containsExactly(1, 0, 1);
        assertThat(TRAINER.fit(
                                List.of(
                                        own,
                                        List.of(new Epoch(0, 0b101, own.get(0).covariance()))),
                                null)
                        .matrix("trained_channels", 1, 3)
                        .data)
                .containsExactly(1, 1, 1);
    }

    @Test
    void transferMovesAShareLambdaTowardsTheOthersAndBorrowsAMissingTargetWhole() {
        Model generic = TRAINER.fitGeneric(List.of(List.of(epochs(2)), List.of(epochs(3))));
        Model alone = TRAINER.fit(List.of(own), generic);
        Model blended = new MdrmTrainer(FORMAT, HZ, Transfer.R_MDPM, 0.25).fit(List.of(without(1)), generic);
        assertClose(centre(blended, 0), Riemann.geodesic(centre(alone, 0), centre(generic, 0), 0.25), 1e-8);
        assertClose(centre(blended, 1), centre(generic, 1), 1e-8);
    }

    @Test
    void weightedTransferPrefersThePersonWithTheSameRest() {
        Model generic = TRAINER.fitGeneric(List.of(List.of(epochs(2)), List.of(own)));
        Model fromRest = new MdrmTrainer(FORMAT, HZ, Transfer.R_MDWM, 1)
                .fit(List.of(own.stream().filter(e -> e.label() == 3).toList()), generic);
        assertClose(centre(fromRest, 0), centre(TRAINER.fit(List.of(own), null), 0), 1e-6);
    }

    @Test
    void reachesThePapersLiveScoreOnTheExoskeletonRecordings() throws IOException {
        try (Stream<Path> subjects = Files.list(Needs.shared("data/ssvep-exo"))) {
            LiveScore score = LiveScore.of(subjects.filter(Files::isDirectory)
                    .map(MdrmTrainerTest::leaveOneRecordingOut)
                    .toList());
            assertThat(score.hitPercent()).isGreaterThanOrEqualTo(72);
            assertThat(score.falsePerMinute()).isLessThanOrEqualTo(5.5);
        }
    }

    @Test
    void garbageSelectsNothingEvenForSomeoneWhoseTargetIsNearerToItThanRest() {
        LabelledRecording recording =
                LabelledRecording.of(Recordings.open(Needs.shared("data/ssvep-exo/subject07/session2.edf")));
        Model model = new MdrmTrainer(recording.format(), HZ).train(List.of(recording));
        Recording garbage = new MemoryRecording(
                "garbage",
                recording.format(),
                Matrices.scaled(Matrices.gaussian(8, 256 * 120, 1), 1e5).get2DData(),
                List.of());
        Decoder decoder = new MdrmDecoder(recording.format(), HZ, model, Sensitivity.QUICK);
        assertThat(Replay.selections(garbage, decoder, HZ, DecoderConfig.DEFAULT))
                .isEmpty();
    }

    private static Tally leaveOneRecordingOut(Path subject) {
        List<LabelledRecording> recordings = Stream.of(
                        subject.toFile().listFiles((folder, name) -> name.endsWith(".edf")))
                .map(file -> LabelledRecording.of(Recordings.open(file.toPath())))
                .toList();
        MdrmTrainer trainer = new MdrmTrainer(recordings.get(0).format(), HZ);
        List<List<Epoch>> summaries = trainer.summariseAll(recordings);
        Tally tally = Tally.NONE;
        for (int scored = 0; scored < recordings.size(); scored++) {
            List<List<Epoch>> others = new ArrayList<>(summaries);
            others.remove(scored);
            LabelledRecording recording = recordings.get(scored);
            Decoder decoder = new MdrmDecoder(recording.format(), HZ, trainer.fit(others, null), Sensitivity.DEFAULT);
            tally = tally.plus(Tally.of(
                    Replay.selections(recording.recording(), decoder, HZ, DecoderConfig.DEFAULT), recording.trials()));
        }
        return tally;
    }

    private List<Epoch> without(int label) {
        return own.stream().filter(epoch -> epoch.label() != label).toList();
    }

    private static DMatrixRMaj centre(Model model, int k) {
        return model.matrix("centre." + k, 9, 9);
    }

    private static List<Epoch> epochs(long seed) {
        return TRAINER.summarise(
                LabelledRecording.of(SyntheticPerson.of(FORMAT, HZ, seed).recording(GazeScript.trials(3, 6, 0), 96)));
    }
}
