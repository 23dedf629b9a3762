package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Calibration and adaptation, on a synthetic person. */
class LearningTest {
    private static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "O1", "O2", "POz"), 256);
    private static final SyntheticPerson PERSON = SyntheticPerson.of(FORMAT, Exo.HZ, 4);
    private static final SyntheticPerson SHUFFLED =
            SyntheticPerson.of(new SignalFormat(List.of("poz", "O2", "OZ", "O1"), 250), List.of(21.0, 13.0, 17.0), 4);
    private static final Model GENERIC = GenericModel.builtIn();

    @Test
    void aModelServesAnyRateAndAnyOrderOfElectrodesAndTargets() {
        Model slow = train(SyntheticPerson.of(new SignalFormat(FORMAT.channels(), 100), Exo.HZ, 4));
        assertThat(new DecoderRig(SHUFFLED, slow, false).tour().selected).containsExactly(0, 1, 2);
    }

    @Test
    void aCalibrationWithoutAResponseLeavesTheGenericCentres() {
        Model bad = train(PERSON.withResponse(0));
        Harmonics lines = new Harmonics(Exo.HZ, FORMAT.rateHz());
        DMatrixRMaj[] generic = ModelCentres.of(GENERIC, FORMAT.channels(), lines, Exo.PARAMS);
        DMatrixRMaj[] learnt = ModelCentres.of(bad, FORMAT.channels(), lines, Exo.PARAMS);
        for (int line = 0; line < lines.size(); line++) {
            assertThat(Riemann.distance(generic[line], learnt[line])).isLessThan(0.15);
        }
    }

    @Test
    void aPersonalModelRefusesOtherElectrodesAndTargets() {
        Model model = train(PERSON);
        assertThatThrownBy(() -> new DecoderRig(
                        SyntheticPerson.of(new SignalFormat(List.of("Oz", "Cz"), 256), Exo.HZ, 1), model, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Cz");
        assertThatThrownBy(() -> new DecoderRig(SyntheticPerson.of(FORMAT, List.of(13.0, 15.0), 1), model, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("15.0 Hz");
    }

    @Test
    void refusesToTrainWithoutASteadyGaze() {
        EvidenceTrainer trainer = new EvidenceTrainer(FORMAT, Exo.HZ);
        LabelledRecording hurried = LabelledRecording.of(PERSON.recording(GazeScript.trials(3, 1, 0), 30));
        assertThatThrownBy(() -> trainer.train(List.of(hurried)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("3 s or more");
    }

    @Test
    void refusesACentreThatIsNoCovariance() {
        Model broken =
                new Model("evidence", List.of("Oz"), List.of(13.0, 17.0), Map.of("centre 0x1", Model.scalar(-1)));
        assertThatThrownBy(() -> ModelCentres.of(
                        broken, broken.channels(), new Harmonics(broken.frequenciesHz(), 256), Exo.PARAMS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not a covariance");
    }

    @Test
    void learnsFromGazesOnlyAndOnlyWhenAllowed() {
        assertThat(new DecoderRig(PERSON, GENERIC, false).tour().decoder.updates())
                .isZero();
        DecoderRig rig = new DecoderRig(PERSON).tour();
        rig.look(DecoderRig.AWAY, 3);
        long updates = rig.decoder.updates();
        rig.look(DecoderRig.AWAY, 900);
        assertThat(rig.decoder.updates()).isPositive().isEqualTo(updates);
    }

    @Test
    void whatWasLearntSurvivesARestart(@TempDir Path folder) throws IOException {
        Model snapshot = new DecoderRig(PERSON).tour().decoder.snapshot();
        ModelFile.write(snapshot, folder.resolve("adapted"));
        EvidenceDecoder rewired = new DecoderRig(SHUFFLED).decoder;
        assertThat(rewired.resume(ModelFile.read(folder.resolve("adapted")))).isTrue();
        EvidenceDecoder again = new DecoderRig(PERSON).decoder;
        assertThat(again.resume(rewired.snapshot())).isTrue();
        snapshot.matrices()
                .forEach(
                        (name, matrix) -> assertThat(again.snapshot().matrices().get(name).data)
                                .containsExactly(matrix.data, Offset.offset(1e-12)));
    }

    @Test
    void doesNotResumeFromAnotherModelOrMontage() {
        Model snapshot = new DecoderRig(PERSON).tour().decoder.snapshot();
        assertThat(new DecoderRig(PERSON, train(PERSON), true).decoder.resume(snapshot))
                .isFalse();
        assertThat(new DecoderRig(SyntheticPerson.of(FORMAT, List.of(13.0, 17.0), 4)).decoder.resume(snapshot))
                .isFalse();
        SignalFormat other = new SignalFormat(SyntheticPerson.OCCIPITAL, 256);
        assertThat(new DecoderRig(SyntheticPerson.of(other, Exo.HZ, 4)).decoder.resume(snapshot))
                .isFalse();
        assertThat(new DecoderRig(PERSON).decoder.resume(GENERIC)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void noInputMovesACentreFarFromItsModel(double amplitude) {
        Harmonics lines = new Harmonics(Exo.HZ, FORMAT.rateHz());
        CentreAdaptation adaptation = new CentreAdaptation(FORMAT.channels(), Exo.HZ, lines, GENERIC, Exo.PARAMS);
        Phasors sum = new Phasors(FORMAT.channelCount());
        sum.re[0] = amplitude;
        for (int window = 0; window < 100_000; window++) {
            adaptation.learn(0, sum, ResponsePrior.CENTRE_STEPS, -1);
        }
        DMatrixRMaj centre = new DMatrixRMaj(1, 1);
        adaptation.centre(0, centre);
        assertThat(Riemann.distance(ModelCentres.of(GENERIC, FORMAT.channels(), lines, Exo.PARAMS)[0], centre))
                .isBetween(0.5, 3.0);
    }

    private static Model train(SyntheticPerson person) {
        return new EvidenceTrainer(person.format(), person.frequenciesHz())
                .train(List.of(LabelledRecording.of(person.recording(GazeScript.trials(3, 6, 2), 130))));
    }
}
