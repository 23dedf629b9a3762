package org.occipi.edge.mdrm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.testing.Matrices;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Allocation;

class MdrmDecoderTest {
    private static final List<Double> HZ = List.of(13.0, 17.0, 21.0);
    private static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "O1", "O2", "POz"), 250);
    private static final GazeScript SCRIPT = GazeScript.trials(3, 8, 0);
    private static final double ROUND_S = SCRIPT.durationS();
    private static final int ALL = 0b1111;
    private static final Model MODEL = train(FORMAT, HZ);

    @ParameterizedTest
    @EnumSource
    void selectsEachGazeOnce(Sensitivity sensitivity) {
        assertThat(new Run(new MdrmDecoder(FORMAT, HZ, MODEL, sensitivity), FORMAT, HZ).play(ROUND_S).selected)
                .containsExactly(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {125, 1000})
    void aModelSuitsAnyRate(double rateHz) {
        assertThat(run(new SignalFormat(FORMAT.channels(), rateHz)).play(ROUND_S).selected)
                .containsExactly(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 24, 1e3})
    void noUnitOrGainChangesADecision(double gain) {
        Run scaled = run(FORMAT);
        scaled.gain = gain;
        assertThat(scaled.play(ROUND_S).supported).isEqualTo(run(FORMAT).play(ROUND_S).supported);
    }

    @Test
    void electrodesAndTargetsAreMatchedByNameInAnyOrder() {
        SignalFormat reordered = new SignalFormat(List.of("POZ", "oz", "O1", "O2"), 250);
        Run run =
                new Run(new MdrmDecoder(reordered, List.of(17.0, 21.0, 13.0), MODEL, Sensitivity.DEFAULT), FORMAT, HZ);
        run.source = channel -> (channel + 3) % 4;
        List<Integer> expected = run(FORMAT).play(ROUND_S).supported.stream()
                .map(k -> k < 0 ? k : (k + 2) % 3)
                .toList();
        assertThat(run.play(ROUND_S).supported).isEqualTo(expected);
    }

    @Test
    void decodesOneChannelAndOtherTargets() {
        SignalFormat single = new SignalFormat(List.of("Oz"), 200);
        List<Double> hz = List.of(15.0, 19.5, 24.0);
        assertThat(new Run(new MdrmDecoder(single, hz, train(single, hz), Sensitivity.STRICT), single, hz)
                        .play(ROUND_S)
                        .selected)
                .endsWith(0, 1, 2);
    }

    @Test
    void goesOnWithoutAChannelAndTakesItBack() {
        Run run = run(FORMAT).play(9);
        run.usable = 0b1101;
        run.play(10);
        run.usable = ALL;
        assertThat(run.play(13).selected).containsExactly(0, 1, 2);
    }

    @Test
    void losingChannelsDoesNotRaiseTheFalseSelections() {
        Model weak = new MdrmTrainer(FORMAT, HZ)
                .train(List.of(
                        LabelledRecording.of(person(FORMAT, HZ).withResponse(2).recording(SCRIPT, 4 * ROUND_S))));
        int[] selections = IntStream.of(ALL, 0b0011)
                .map(usable -> {
                    Run run = new Run(new MdrmDecoder(FORMAT, HZ, weak, Sensitivity.DEFAULT), FORMAT, HZ);
                    run.samples = person(FORMAT, HZ).samples(GazeScript.idle());
                    run.usable = usable;
                    return run.play(900).selected.size();
                })
                .toArray();
        assertThat(selections[1]).isLessThan(selections[0]);
    }

    @Test
    void selectsNothingWhileHeldOrWithoutChannels() {
        Run held = run(FORMAT);
        held.hold = true;
        assertThat(held.play(ROUND_S).supported).containsOnly(Decision.NONE);
        Run blind = run(FORMAT);
        blind.usable = 0;
        assertThat(blind.play(ROUND_S).supported).containsOnly(Decision.NONE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN})
    void aFlatOrInvalidSignalSelectsNothing(double gain) {
        Run run = run(FORMAT);
        run.gain = gain;
        assertThat(run.play(ROUND_S).supported).containsOnly(Decision.NONE);
    }

    @Test
    void afterAGapItNeedsAWholeNewWindow() {
        Run run = run(FORMAT).play(8.6);
        run.decoder.restart();
        assertThat(run.play(3.3).selected).isEmpty();
        assertThat(run.play(3).selected).containsExactly(0);
    }

    @Test
    void aGapEndsSupportAndDoesNotRepeatTheSelection() {
        Run run = run(FORMAT).play(11.6);
        assertThat(run.supported).endsWith(0);
        run.decoder.restart();
        run.supported.clear();
        assertThat(run.play(4.2).supported).containsOnly(Decision.NONE);
        assertThat(run.selected).containsExactly(0);
    }

    @Test
    void allocatesNothingThroughHoldsGapsAndLostChannels() {
        Decoder decoder = run(FORMAT).decoder;
        Decision decision = new Decision(3);
        double[][] frames = Matrices.gaussian(977, 4, 1).get2DData();
        Runnable thousandSteps = () -> {
            for (int t = 0; t < 50_000; t++) {
                decoder.accept(frames[t % frames.length], t % 7000 < 900 ? 0b0111 : ALL, t % 5000 < 90, decision);
                if (t % 9000 == 0) {
                    decoder.restart();
                }
            }
        };
        // Loading a class, or handing a method to the JIT, allocates its string constants once.
        assertThat(IntStream.range(0, 8)
                        .mapToLong(run -> Allocation.during(thousandSteps))
                        .min())
                .hasValue(0);
    }

    @Test
    void aModelOfTheFirstFormatStillDecodes() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version1.model")) {
            Decoder decoder = new MdrmDecoder(FORMAT, HZ, ModelFile.read(in, "sample"), Sensitivity.DEFAULT);
            assertThat(new Run(decoder, FORMAT, HZ).play(ROUND_S).selected).containsExactly(0, 1, 2);
        }
    }

    @Test
    void anUnsuitableModelIsRefusedWithTheCause() {
        assertThatThrownBy(() -> run(new SignalFormat(List.of("Oz", "O1", "O2", "Cz"), 250)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("POz");
        assertThatThrownBy(() -> run(new SignalFormat(FORMAT.channels(), 40)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("21 Hz");
        assertThatThrownBy(() -> new MdrmDecoder(FORMAT, List.of(13.0, 17.0, 20.0), MODEL, Sensitivity.DEFAULT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("21.0");
        Map<String, DMatrixRMaj> matrices = new HashMap<>(MODEL.matrices());
        matrices.put("centre.1", new DMatrixRMaj(12, 12));
        Model damaged = new Model(MODEL.kind(), MODEL.channels(), HZ, matrices);
        assertThatThrownBy(() -> new MdrmDecoder(FORMAT, HZ, damaged, Sensitivity.DEFAULT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("centre.1");
    }

    static Model train(SignalFormat format, List<Double> hz) {
        return new MdrmTrainer(format, hz)
                .train(List.of(LabelledRecording.of(person(format, hz).recording(SCRIPT, 4 * ROUND_S))));
    }

    private static SyntheticPerson person(SignalFormat format, List<Double> hz) {
        return SyntheticPerson.of(format, hz, 1).withResponse(5);
    }

    private static Run run(SignalFormat format) {
        return new Run(new MdrmDecoder(format, HZ, MODEL, Sensitivity.DEFAULT), format, HZ);
    }

    /** Feeds a decoder directly, so that a test decides about holds and channels. */
    private static final class Run {
        final Decoder decoder;
        final SignalFormat format;
        final List<Integer> selected = new ArrayList<>();
        final List<Integer> supported = new ArrayList<>();
        IntUnaryOperator source = channel -> channel;
        SampleStream samples;
        double gain = 1;
        int usable = ALL;
        boolean hold;

        Run(Decoder decoder, SignalFormat format, List<Double> hz) {
            this.decoder = decoder;
            this.format = format;
            samples = person(format, hz).samples(SCRIPT);
        }

        Run play(double seconds) {
            SampleBlock block = new SampleBlock(format.channelCount(), 1);
            Decision decision = new Decision(3);
            double[] frame = new double[format.channelCount()];
            for (int t = 0; t < seconds * format.rateHz() && samples.read(block); t++) {
                Arrays.setAll(
                        frame, c -> (usable >> c & 1) == 0 ? 1e9 : gain * block.microvolts(0, source.applyAsInt(c)));
                if (decoder.accept(frame, usable, hold, decision)) {
                    supported.add(decision.supported());
                    if (decision.selected() != Decision.NONE) {
                        selected.add(decision.selected());
                    }
                }
            }
            return this;
        }
    }
}
