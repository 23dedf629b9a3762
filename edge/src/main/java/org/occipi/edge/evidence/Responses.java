package org.occipi.edge.evidence;

import static org.occipi.edge.evidence.ResponsePrior.CENTRE_STEPS;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.decode.FrameSink;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;

/** What one recording shows at each line while its target is looked at: all that training keeps of it. */
public final class Responses {
    private final DMatrixRMaj[] scatter;
    private final int[] windows;

    /** Reads a recording into a slot for each of {@code all}, of which its rate may allow only some. */
    Responses(LabelledRecording recording, List<Double> frequenciesHz, Harmonics all, EvidenceParameters params) {
        int channels = recording.format().channelCount();
        scatter = new DMatrixRMaj[all.size()];
        Arrays.setAll(scatter, line -> new DMatrixRMaj(channels, channels));
        windows = new int[all.size()];
        recording.stream(new Collector(recording, frequenciesHz, all, params));
    }

    /** The seconds of steady gaze behind a line's scatter. */
    double seconds(int line) {
        return windows[line] * Demodulator.STEP_S;
    }

    /** The sum of the windows' covariances, each weighted by the seconds that it stands for. Not to be modified. */
    DMatrixRMaj scatter(int line) {
        return scatter[line];
    }

    private final class Collector implements FrameSink {
        private final LabelledRecording recording;
        private final List<Double> frequenciesHz;
        private final Harmonics all;
        private final Harmonics lines;
        private final WhitenedLines signal;
        private final Phasors[][] recent;
        private final double[][] precisions;
        private final Phasors sum;
        private long steps;
        private long sinceGap;

        Collector(LabelledRecording recording, List<Double> frequenciesHz, Harmonics all, EvidenceParameters params) {
            int channels = recording.format().channelCount();
            this.recording = recording;
            this.frequenciesHz = frequenciesHz;
            this.all = all;
            lines = new Harmonics(frequenciesHz, recording.format().rateHz());
            signal = new WhitenedLines(recording.format(), lines, params);
            recent = new Phasors[lines.size()][CENTRE_STEPS];
            for (Phasors[] ring : recent) {
                Arrays.setAll(ring, step -> new Phasors(channels));
            }
            precisions = new double[lines.size()][CENTRE_STEPS];
            sum = new Phasors(channels);
        }

        @Override
        public void frame(double timeS, double[] microvolts, int usableChannels, boolean hold) {
            if (!signal.accept(microvolts, usableChannels, hold)) {
                return;
            }
            int slot = (int) (steps++ % CENTRE_STEPS);
            for (int line = 0; line < lines.size(); line++) {
                recent[line][slot].setTo(signal.whitened(line));
                precisions[line][slot] = signal.precision(line);
            }
            if (++sinceGap < CENTRE_STEPS) {
                return;
            }
            Trial trial = recording.settledDuring(timeS - CENTRE_STEPS * signal.stepS(), timeS);
            int target = trial == null ? -1 : trial.target(frequenciesHz);
            if (target >= 0) {
                for (int line : lines.of(target)) {
                    addWindow(line);
                }
            }
        }

        @Override
        public void gap() {
            signal.restart();
            sinceGap = 0;
        }

        private void addWindow(int line) {
            sum.clear();
            double weight = 0;
            for (int step = 0; step < CENTRE_STEPS; step++) {
                double precision = precisions[line][step];
                weight += precision;
                sum.add(precision, recent[line][step]);
            }
            int slot = all.indexOf(lines.get(line).hz());
            if (slot < 0 || weight < CENTRE_STEPS / 2.0) {
                return;
            }
            double seconds = Demodulator.STEP_S;
            sum.blendInto(scatter[slot], 1, seconds / weight);
            for (int c = 0; c < sum.size(); c++) {
                if ((signal.activeChannels() >> c & 1) == 0) {
                    scatter[slot].add(c, c, seconds * ResponsePrior.REST);
                }
            }
            windows[slot]++;
        }
    }
}
