package org.occipi.tools.bench;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;

/**
 * The live pipeline on a loop of synthetic EEG that is computed beforehand. The person selects every target in turn,
 * and each round has hum, a burst of muscle noise, a spike, a loose electrode and a gap, so every path is taken.
 */
final class Workload {
    static final List<String> ELECTRODES = List.of(
            "Oz", "O1", "O2", "PO3", "POz", "PO7", "PO8", "PO4", "Pz", "P3", "P4", "P7", "P8", "P1", "P2", "CPz");
    static final List<Double> FREQUENCIES_HZ = List.of(13.0, 17.0, 21.0, 15.0, 19.0, 23.0, 14.0, 16.0);
    static final double RATE_HZ = 256;

    /** A fifth of a second. */
    static final int STEP_FRAMES = 51;

    static final double DISTURBANCE_PERIOD_S = 120;

    private static final double LOOK_S = 6;
    private static final double PAUSE_S = 2;

    private final SampleBlock[] loop;
    private final Pipeline pipeline;
    private final Consumer<Step> listener = this::count;
    private int next;
    private long selections;

    /** The evidence decoder starts without calibration and adapts; mdrm is trained on the person first. */
    Workload(DecoderType type, int channels, int targets) {
        SignalFormat format = new SignalFormat(ELECTRODES.subList(0, channels), RATE_HZ);
        List<Double> frequenciesHz = FREQUENCIES_HZ.subList(0, targets);
        DecoderConfig config = DecoderConfig.DEFAULT.withType(type);
        SyntheticPerson person = SyntheticPerson.of(format, frequenciesHz, 1);
        GazeScript script = GazeScript.trials(targets, LOOK_S, PAUSE_S);
        Model model = type != DecoderType.MDRM
                ? null
                : Decoders.trainer(config, format, frequenciesHz)
                        .train(List.of(LabelledRecording.of(person.recording(script, 4 * script.durationS()))));
        pipeline = new Pipeline(format, targets, Decoders.decoder(config, model, format, frequenciesHz), config);

        double loopS = Math.ceil(DISTURBANCE_PERIOD_S / script.durationS()) * script.durationS();
        loop = new SampleBlock[(int) (loopS * RATE_HZ / STEP_FRAMES)];
        try (SampleStream samples = person.samples(script, disturbances())) {
            for (int i = 0; i < loop.length; i++) {
                loop[i] = new SampleBlock(channels, STEP_FRAMES);
                samples.read(loop[i]);
            }
        }
        loop[0] = afterGap(loop[0]);
    }

    /** Decodes the next fifth of a second. */
    void step() {
        pipeline.accept(loop[next], listener);
        next = (next + 1) % loop.length;
    }

    int stepsPerLoop() {
        return loop.length;
    }

    long selections() {
        return selections;
    }

    /** The same faults every two minutes. */
    static SignalComponent disturbances() {
        Random noise = new Random(1);
        return (frame, timeS) -> disturb(frame, timeS % DISTURBANCE_PERIOD_S, noise);
    }

    private void count(Step step) {
        if (step.decision().selected() != Decision.NONE) {
            selections++;
        }
    }

    private static void disturb(double[] frame, double timeS, Random noise) {
        boolean muscle = timeS > 34 && timeS < 35;
        for (int c = 0; c < frame.length; c++) {
            frame[c] += (10 + c) * Math.sin(2 * Math.PI * 50 * timeS) + (muscle ? 150 * noise.nextGaussian() : 0);
        }
        if (timeS > 66 && timeS < 68) {
            frame[frame.length - 1] = 0;
        }
        if (timeS == 100) {
            frame[0] = 1e9;
        }
    }

    private static SampleBlock afterGap(SampleBlock block) {
        SampleBlock copy = new SampleBlock(block.channels(), block.frames());
        copy.addGap(STEP_FRAMES);
        double[] frame = new double[block.channels()];
        for (int i = 0; i < block.frames(); i++) {
            block.copyFrame(i, frame);
            copy.add(frame);
        }
        return copy;
    }
}
