package org.occipi.edge.p300;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.erp.ErpMethod;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.training.Selection;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.testing.Allocation;

class P300DecoderTest {
    private static final int NOBODY = Decision.NONE;

    @ParameterizedTest
    @EnumSource(ErpMethod.class)
    void selectsEachAttendedLedOnceAndNothingBetween(ErpMethod method) {
        Rig rig = new Rig(method).attend(NOBODY, 60).attend(2, 40).attend(0, 20).attend(1, 20);
        rig.attend(NOBODY, 120).attend(1, 20);
        assertThat(rig.selections()).containsExactly(2, 0, 1, 1);
    }

    @Test
    void findsEveryCellOfAGridWithAModelTrainedOnSingleLeds() {
        Rig rig = new Rig(
                Rig.model(ErpMethod.ENSEMBLE), new P300Config(ErpMethod.ENSEMBLE, 3, 100, 340, 0), 6, Rig.FORMAT);
        rig.attend(NOBODY, 10);
        IntStream.of(0, 1, 4, 5, 2, 3).forEach(cell -> rig.attend(cell, 30));
        assertThat(rig.selections()).containsExactly(0, 1, 4, 5, 2, 3);
    }

    @Test
    void aModelSuitsAnotherRateAndOrderOfElectrodes() {
        SignalFormat other = new SignalFormat(List.of("po8", "Fp1", "oz", "PO7", "P4", "Pz", "P3", "Cz", "Fz"), 125);
        Rig rig = new Rig(Rig.model(ErpMethod.ENSEMBLE), P300Config.DEFAULT, 3, other);
        assertThat(rig.attend(NOBODY, 10).attend(1, 15).selections()).containsExactly(1);
    }

    @Test
    void supportEndsWithTheAttentionAndAtOnceOnAHold() {
        Rig rig = new Rig(ErpMethod.ENSEMBLE).attend(NOBODY, 10).attend(0, 10);
        assertThat(rig.latest.supported()).isZero();
        assertThat(rig.run(0, 0.15, -1, true).latest.supported()).isEqualTo(NOBODY);
        assertThat(rig.attend(1, 10).latest.supported()).isEqualTo(1);
        assertThat(rig.attend(NOBODY, 4).latest.supported()).isEqualTo(NOBODY);
    }

    @Test
    void neitherSelectsNorLearnsFromEegThatIsHeldOrMostlySetAside() {
        Rig rig = new Rig(ErpMethod.MDM).attend(NOBODY, 10).run(0, 30, -1, true).run(0, 30, 0b111, false);
        assertThat(rig.selections()).isEmpty();
        assertThat(((Adaptive) rig.decoder).updates()).isZero();
    }

    @Test
    void goesOnSelectingButNotLearningWithoutOneElectrode() {
        Rig rig = new Rig(ErpMethod.ENSEMBLE)
                .attend(NOBODY, 10)
                .run(NOBODY, 60, ~1, false)
                .run(2, 20, ~1, false);
        assertThat(rig.selections()).containsExactly(2);
        assertThat(((Adaptive) rig.decoder).updates()).isZero();
    }

    @Test
    void evidenceDoesNotOutliveAGapOrDarkLeds() {
        Rig rig = new Rig(ErpMethod.ENSEMBLE).attend(NOBODY, 10).attend(1, 2.5);
        assertThat(rig.latest.evidence(1)).isPositive();
        rig.decoder.restart();
        assertThat(rig.attend(1, 0.2).latest.evidence(1)).isZero();
        assertThat(rig.attend(1, 3.5).latest.evidence(1)).isPositive();
        int flashes = rig.flashes;
        rig.showing = false;
        assertThat(rig.attend(1, 6).latest.evidence(1)).isZero();
        assertThat(rig.flashes).isEqualTo(flashes);
    }

    @Test
    void withoutAModelItFlashesAndSelectsNothing() {
        Rig rig = new Rig(null, P300Config.DEFAULT, 3, Rig.FORMAT).attend(0, 30);
        assertThat(rig.flashes).isBetween(70, 85);
        assertThat(rig.selections()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(ErpMethod.class)
    void allocatesNothingWhileItFlashesSelectsAndLearns(ErpMethod method) {
        Rig rig = new Rig(method).attend(NOBODY, 10).attend(0, 20).run(0, 1, ~1, true);
        Runnable work =
                () -> rig.attend(NOBODY, 10).attend(1, 20).run(1, 1, ~1, true).attend(2, 30);
        work.run();
        long updates = ((Adaptive) rig.decoder).updates();
        // The least of several runs, since the JIT allocates a little on this thread when it takes a method.
        assertThat(LongStream.generate(() -> Allocation.during(work)).limit(5).anyMatch(bytes -> bytes == 0))
                .isTrue();
        assertThat(((Adaptive) rig.decoder).updates()).isGreaterThan(updates);
    }

    @ParameterizedTest
    @EnumSource(ErpMethod.class)
    void whatWasLearntIsResumedOnlyByItsOwnModel(ErpMethod method, @TempDir Path folder) throws IOException {
        Model before = ((Adaptive) new Rig(method).decoder).snapshot();
        ModelFile.write(
                ((Adaptive) new Rig(method).attend(NOBODY, 10).attend(0, 20).decoder).snapshot(), folder.resolve("m"));
        Model learnt = ModelFile.read(folder.resolve("m"));
        assertThat(values(learnt)).isNotEqualTo(values(before));
        assertThat(values(Rig.model(method))).isEqualTo(values(before));

        Adaptive same = (Adaptive) new Rig(method).decoder;
        assertThat(same.resume(learnt)).isTrue();
        assertThat(values(same.snapshot())).isEqualTo(values(learnt));
        assertThat(same.resume(Rig.model(method == ErpMethod.MDM ? ErpMethod.XDAWN : ErpMethod.MDM)))
                .isFalse();
    }

    @Test
    void refusesAModelOfOtherElectrodesOrAnotherParadigm() {
        SignalFormat occipital = new SignalFormat(List.of("Oz", "PO7", "PO8"), 250);
        assertThatThrownBy(() -> new Rig(Rig.model(ErpMethod.MDM), P300Config.DEFAULT, 3, occipital))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Fz, Cz, P3, Pz, P4");
        Model ssvep = new Model("mdrm", SyntheticP300.ELECTRODES, List.of(13.0), Map.of());
        assertThatThrownBy(() -> new Rig(ssvep, P300Config.DEFAULT, 3, Rig.FORMAT))
                .hasMessageContaining("'mdrm'");
    }

    @Test
    void replaysARecordingByItsAnnotatedFlashes() {
        Recording recording =
                SyntheticP300.recording(Rig.FORMAT, P300Config.DEFAULT, 3, timeS -> (int) (timeS / 15) - 1, 60, 3);
        List<Selection> selections =
                P300.replay(recording, Rig.model(ErpMethod.ENSEMBLE), List.of(13.0, 17.0, 21.0), DecoderConfig.DEFAULT);
        assertThat(selections).extracting(Selection::frequencyHz).containsExactly(13.0, 17.0, 21.0);
    }

    private static List<Double> values(Model model) {
        return model.matrices().values().stream()
                .flatMapToDouble(matrix -> DoubleStream.of(matrix.data))
                .boxed()
                .toList();
    }
}
