package org.occipi.tools.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.tools.cohort.HeldOutModels;

/**
 * An hour in which 30 % of a person's response to 17 Hz is always present, that light raises an armed exoskeleton, and
 * they work the lamp again and again with the other two. They heed no question, so their looks confirm whatever an
 * error has asked for.
 */
record SideLightHour(String person, int lampCommands, int questions, int motions) {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final double SHARE = 0.3;

    /** The true frequency of that LED in these recordings. */
    private static final double LED_HZ = 17.017;

    static SideLightHour play(HeldOutModels models) {
        LabelledRecording recording = models.subject().recordings().get(0);
        Pipeline pipeline = new Pipeline(
                recording.format(),
                HERTZ.size(),
                Decoders.decoder(DecoderConfig.DEFAULT, models.calibrated().get(0), recording.format(), HERTZ),
                DecoderConfig.DEFAULT);
        Map<String, Object> targets = Json.object("17", Map.of("exoskeleton", "raise"), "21", Map.of("event", "lamp"));
        SimulatedBox box = new SimulatedBox(HERTZ, Map.of("control", Interaction.TWO_LOOKS.control(targets, false)), 0);
        List<String> lamp = new ArrayList<>();
        List<String> said = new ArrayList<>();
        List<String> commands = new ArrayList<>();
        box.listen(SimulatedBox.PREFIX + "/event", lamp::add);
        box.listen(SimulatedBox.PREFIX + "/say", said::add);
        box.listen(SimulatedBox.PREFIX + "/action", commands::add);
        SideLight side = new SideLight(recording);
        TrialSplicer splicer = new TrialSplicer(recording.recording());
        Random random = new Random(1);
        while (box.nowS() < 3600) {
            for (double hertz : List.of(Double.NaN, Double.NaN, 21.0, 13.0)) {
                List<Trial> trials = recording.trials().stream()
                        .filter(trial -> Double.isNaN(hertz) ? trial.isRest() : trial.frequencyHz() == hertz)
                        .filter(trial -> splicer.has(trial.settledS(), trial.endS()))
                        .toList();
                Trial trial = trials.get(random.nextInt(trials.size()));
                // From where the gaze has settled: before that, a trial may hold a real look at 17 Hz.
                splicer.play(
                        trial.settledS(), trial.endS(), block -> pipeline.accept(side.addTo(block), box), () -> false);
                box.control().arm();
            }
        }
        return new SideLightHour(
                models.subject().name(),
                lamp.size(),
                (int) said.stream().filter("raise?"::equals).count(),
                (int) commands.stream()
                        .filter(action -> action.contains("\"raise\"") && !action.contains("refused"))
                        .count());
    }

    /** The person's response at the LED's frequency and twice it: its strongest pattern, at a steady phase. */
    private static final class SideLight {
        private final double rateHz;
        private final int channels;
        private final double[][] patterns = new double[2][];
        private final SampleBlock sum;
        private long frame;

        SideLight(LabelledRecording recording) {
            rateHz = recording.format().rateHz();
            channels = recording.format().channelCount();
            sum = new SampleBlock(channels, 64);
            double[][] microvolts = LoadedRecording.of(recording.recording()).microvolts();
            List<Trial> gazes = recording.trials().stream()
                    .filter(trial -> trial.frequencyHz() == 17)
                    .toList();
            for (int harmonic = 0; harmonic < patterns.length; harmonic++) {
                patterns[harmonic] = pattern(microvolts, gazes, (harmonic + 1) * LED_HZ);
            }
        }

        /** Each channel's real part, then each one's imaginary part. A column is a gaze, or that gaze a quarter turned. */
        private double[] pattern(double[][] microvolts, List<Trial> gazes, double hertz) {
            int length = (int) (4 * rateHz);
            DMatrixRMaj responses = new DMatrixRMaj(2 * channels, 2 * gazes.size());
            for (int gaze = 0; gaze < gazes.size(); gaze++) {
                int first = (int) ((gazes.get(gaze).cueS() + 3) * rateHz);
                for (int channel = 0; channel < channels; channel++) {
                    for (int i = 0; i < length; i++) {
                        double windowed =
                                2 * (1 - Math.cos(2 * Math.PI * i / length)) / length * microvolts[channel][first + i];
                        double turn = 2 * Math.PI * hertz * i / rateHz;
                        responses.add(channel, 2 * gaze, windowed * Math.cos(turn));
                        responses.add(channels + channel, 2 * gaze, -windowed * Math.sin(turn));
                        responses.add(channel, 2 * gaze + 1, windowed * Math.sin(turn));
                        responses.add(channels + channel, 2 * gaze + 1, windowed * Math.cos(turn));
                    }
                }
            }
            DMatrixRMaj left = new DMatrixRMaj(1, 1);
            DGrowArray sizes = new DGrowArray();
            SingularOps_DDRM.svd(responses, left, sizes, new DMatrixRMaj(1, 1));
            double[] pattern = new double[2 * channels];
            for (int i = 0; i < pattern.length; i++) {
                pattern[i] = SHARE * sizes.get(0) / Math.sqrt(gazes.size()) * left.get(i, 0);
            }
            return pattern;
        }

        SampleBlock addTo(SampleBlock block) {
            sum.clear();
            double[] values = new double[channels];
            for (int i = 0; i < block.frames(); i++, frame++) {
                block.copyFrame(i, values);
                for (int harmonic = 0; harmonic < patterns.length; harmonic++) {
                    double turn = 2 * Math.PI * (harmonic + 1) * LED_HZ * frame / rateHz;
                    double cos = Math.cos(turn);
                    double sin = Math.sin(turn);
                    for (int channel = 0; channel < channels; channel++) {
                        values[channel] +=
                                patterns[harmonic][channel] * cos - patterns[harmonic][channels + channel] * sin;
                    }
                }
                sum.add(values);
            }
            return sum;
        }
    }
}
