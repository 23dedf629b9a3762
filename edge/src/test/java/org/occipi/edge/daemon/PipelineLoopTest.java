package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.service.Service;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.emulator.MemoryPort;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Allocation;

class PipelineLoopTest {
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
    private static final List<Double> TARGETS = List.of(13.0, 17.0, 21.0);

    @TempDir
    Path folder;

    private final AtomicLong nowNs = new AtomicLong();
    private final CytonEmulator board = new CytonEmulator(
            Cyton.Board.ALONE, FORMAT, SyntheticPerson.of(FORMAT, TARGETS, 1).samples(GazeScript.trials(3, 6, 2)));
    private final StepQueue steps = new StepQueue(3, 8);
    private final AdaptationKeeper adaptation = new AdaptationKeeper();
    private final List<Boolean> eeg = new ArrayList<>();
    private final List<Integer> selected = new ArrayList<>();
    private final List<Double> agesMs = new ArrayList<>();
    /** For each step, when signal time 0 was by its date. */
    private final List<Double> dates = new ArrayList<>();

    private long costPerStepNs;
    private PipelineLoop loop;
    private double latestStepS;
    private int stepCount;

    private final Service listener = new Service() {
        @Override
        public void onStep(Step step, long takenNs, long nowNs) {
            agesMs.add((nowNs - takenNs) / 1e6);
            dates.add(takenNs * 1e-9 - step.timeS());
            stepCount++;
            latestStepS = step.timeS();
            if (step.decision().selected() != Decision.NONE) {
                selected.add(step.decision().selected());
            }
        }

        @Override
        public void onEeg(boolean flowing, long nowNs) {
            eeg.add(flowing);
        }
    };

    @BeforeEach
    void wire() {
        Cyton cyton = new Cyton(
                new MemoryPort(board, nowNs::get, nowNs::addAndGet),
                Cyton.Board.ALONE,
                Wiring.inOrder(FORMAT.channels()),
                Cyton.DEFAULT_GAIN,
                nowNs::get);
        loop = loopOver(cyton);
    }

    private PipelineLoop loopOver(Amplifier amplifier) {
        Decoding decoding = new Decoding(
                FORMAT,
                TARGETS,
                DecoderConfig.DEFAULT,
                (model, sensitivity) -> Decoders.decoder(DecoderConfig.DEFAULT, model, FORMAT, TARGETS),
                adaptation);
        decoding.use(null, folder.resolve("adaptation"));
        return new PipelineLoop(amplifier, decoding, steps, () -> nowNs.addAndGet(costPerStepNs), nowNs::get);
    }

    /** Returns what the pipeline's side allocated. */
    private long run(double seconds) {
        long endNs = nowNs.get() + (long) (seconds * 1e9);
        long[] pauseNs = {0};
        Runnable poll = () -> pauseNs[0] = loop.poll();
        long bytes = 0;
        while (nowNs.get() < endNs) {
            bytes += Allocation.during(poll);
            steps.drainTo(listener, nowNs::get);
            nowNs.addAndGet(pauseNs[0]);
        }
        return bytes;
    }

    @Test
    void healthNamesASideLightForAsLongAsTheDecoderDoes() {
        SignalHealth health = new SignalHealth(FORMAT, TARGETS, loop, Optional::empty);
        Step step = new Step(TARGETS.size(), FORMAT.channelCount());
        Map<String, Object> report = new HashMap<>();
        health.onEeg(true, 0);
        step.decision().setSideLight(1);
        health.onStep(step, 0, 0);
        health.report(report);
        assertThat(report.get("side_light_problem")).asString().contains("17 Hz light", "Move it");

        report.clear();
        step.decision().setSideLight(Decision.NONE);
        health.onStep(step, 0, 0);
        health.report(report);
        assertThat(report).doesNotContainKey("side_light_problem");
    }

    @Test
    void nothingIsAllocatedFromSerialBytesToDecisionOverAThousandSteps() {
        run(70);
        stepCount = 0;
        selected.clear();
        // The JIT itself makes a thread allocate a few bytes, once, when it takes a method.
        assertThat(LongStream.generate(() -> run(130)).limit(4).anyMatch(bytes -> bytes == 0))
                .isTrue();
        assertThat(stepCount).isGreaterThan(1000);
        assertThat(selected).contains(0, 1, 2);
    }

    @Test
    void anAbsentAmplifierIsNamedAndPickedUpWhenItAppears() {
        board.setFault(Fault.UNPLUGGED);
        run(5);
        assertThat(loop.problem()).isPresent();
        assertThat(eeg).isEmpty();
        board.setFault(Fault.NONE);
        run(40);
        assertThat(loop.problem()).isEmpty();
        assertThat(selected).containsExactly(0, 1, 2);
    }

    @Test
    void theSignalsClockRunsOnThroughAnOutage() {
        run(10);
        double lagS = nowNs.get() * 1e-9 - latestStepS;
        board.setFault(Fault.UNPLUGGED);
        run(20);
        board.setFault(Fault.NONE);
        run(10);
        assertThat(eeg).containsExactly(true, false, true);
        assertThat(nowNs.get() * 1e-9 - latestStepS).isCloseTo(lagS, within(0.5));
    }

    @Test
    void samplesThatPiledUpWhileTheProcessStoodStillAreNotDecoded() {
        run(10);
        int before = stepCount;
        nowNs.addAndGet(5_000_000_000L);
        run(0.001);
        assertThat(stepCount).isEqualTo(before);
        assertThat(eeg).containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 1.0, 1.8})
    void stepsFromABacklogKeepTheDatesOfTheirSamples(double pauseS) {
        run(10);
        double startS = dates.get(dates.size() - 1);
        agesMs.clear();
        dates.clear();
        nowNs.addAndGet((long) (pauseS * 1e9));
        run(2);
        assertThat(dates).allSatisfy(date -> assertThat(date).isCloseTo(startS, within(0.02)));
        assertThat(agesMs.get(0)).isGreaterThan(1000 * pauseS - 200);
        assertThat(agesMs.get(agesMs.size() - 1)).isLessThan(50);
        assertThat(eeg).containsExactly(true);
    }

    @Test
    void aBacklogFromBeforeTheFirstReadIsOldToo() {
        loop.poll();
        nowNs.addAndGet(2_000_000_000L);
        run(0.001);
        assertThat(agesMs.get(0)).isGreaterThan(1400);
    }

    @Test
    void eegThatItsSourceStampsAsOldIsOldFromTheFirstStep() {
        loop = loopOver(new ChunkedSource(1, 1, 800_000_000));
        run(2);
        assertThat(agesMs).isNotEmpty().allMatch(ageMs -> ageMs >= 800);
    }

    @ParameterizedTest
    @CsvSource({"0.9995, 0", "0.98, 1000000"})
    void aSlowSenderOfLargeChunksStaysFresh(double speed, long delayNs) {
        loop = loopOver(new ChunkedSource(64, speed, delayNs));
        run(300);
        assertThat(agesMs).allMatch(ageMs -> ageMs < 256 + 50);
    }

    /** A step covers an eighth of a second. */
    @ParameterizedTest
    @ValueSource(ints = {127, 150, 300})
    void aPipelineThatIsTooSlowNeverTakesItsBacklogForDriftAndSaysSo(int stepMs) {
        run(10);
        double startS = dates.get(dates.size() - 1);
        dates.clear();
        costPerStepNs = stepMs * 1_000_000L;
        for (int i = 0; i < 1000 && eeg.size() == 1; i++) {
            run(0.1);
        }
        assertThat(dates).allSatisfy(date -> assertThat(date).isCloseTo(startS, within(0.02)));
        assertThat(loop.problem()).contains(PipelineLoop.BEHIND);
        costPerStepNs = 0;
        run(10);
        assertThat(eeg).containsExactly(true, false, true);
        assertThat(agesMs.get(agesMs.size() - 1)).isLessThan(50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.975, 0.999, 1.025})
    void anAmplifierWithAnInexactClockStaysFresh(double speed) {
        board.setSpeed(speed);
        loop.pace(() -> false);
        run(120);
        assertThat(agesMs).allMatch(ageMs -> ageMs >= 0 && ageMs < 150);
    }

    @Test
    void adaptationSurvivesARestartAndADamagedFileIsPassedOver() throws IOException {
        run(120);
        adaptation.finish();
        Path file = folder.resolve("adaptation");
        Adaptive resumed = freshDecoder();
        new AdaptationKeeper().keep(resumed, file);
        assertThat(resumed.snapshot())
                .usingRecursiveComparison()
                .withComparatorForType(new DoubleComparator(1e-9), Double.class)
                .isEqualTo(ModelFile.read(file));

        Files.writeString(file, "cut");
        Adaptive afresh = freshDecoder();
        new AdaptationKeeper().keep(afresh, file);
        assertThat(afresh.snapshot())
                .usingRecursiveComparison()
                .isEqualTo(freshDecoder().snapshot())
                .isNotEqualTo(resumed.snapshot());
    }

    private final class ChunkedSource implements Amplifier {
        private final int frames;
        private final double speed;
        private final long delayNs;

        ChunkedSource(int frames, double speed, long delayNs) {
            this.frames = frames;
            this.speed = speed;
            this.delayNs = delayNs;
        }

        @Override
        public SignalFormat format() {
            return FORMAT;
        }

        @Override
        public void open() {}

        @Override
        public void read(SampleBlock block) {
            nowNs.addAndGet(Math.round(frames * 1e9 / FORMAT.rateHz() / speed));
            block.clear();
            for (int frame = 0; frame < frames; frame++) {
                block.add(new double[FORMAT.channelCount()]);
            }
        }

        @Override
        public long delayNs() {
            return delayNs;
        }

        @Override
        public void close() {}
    }

    private static Adaptive freshDecoder() {
        return (Adaptive) Decoders.decoder(DecoderConfig.DEFAULT, null, FORMAT, TARGETS);
    }
}
