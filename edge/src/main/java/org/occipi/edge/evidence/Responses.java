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
    private final double[] seconds;

    /** Reads a recording into a slot for each of {@code all}, of which its rate may allow only some. */
    Responses(LabelledRecording recording, List<Double> frequenciesHz, Harmonics all, EvidenceParameters params) {
        int channels = recording.format().channelCount();
        scatter = new DMatrixRMaj[all.size()];
        Arrays.setAll(scatter, line -> new DMatrixRMaj(channels, channels));
        seconds = new double[all.size()];
        Harmonics lines = new Harmonics(frequenciesHz, recording.format().rateHz());
        WhitenedLines signal = new WhitenedLines(recording.format(), lines, params);
        Phasors[][] recent = new Phasors[lines.size()][];
        Arrays.setAll(recent, line -> Phasors.array(CENTRE_STEPS, channels));
        double[][] precisions = new double[lines.size()][CENTRE_STEPS];
        recording.stream(new FrameSink() {
            private int sinceGap;

            @Override
            public void frame(double timeS, double[] microvolts, int usableChannels, boolean hold) {
                if (!signal.accept(microvolts, usableChannels, hold)) {
                    return;
                }
                for (int line = 0; line < lines.size(); line++) {
                    recent[line][sinceGap % CENTRE_STEPS].setTo(signal.whitened(line));
                    precisions[line][sinceGap % CENTRE_STEPS] = signal.precision(line);
                }
                Trial trial = recording.settledDuring(timeS - CENTRE_STEPS * signal.stepS(), timeS);
                int target = ++sinceGap < CENTRE_STEPS || trial == null ? -1 : trial.target(frequenciesHz);
                for (int line : target < 0 ? new int[0] : lines.of(target)) {
                    add(all.indexOf(lines.get(line).hz()), recent[line], precisions[line], signal.activeChannels());
                }
            }

            @Override
            public void gap() {
                signal.restart();
                sinceGap = 0;
            }
        });
    }

    /** The seconds of steady gaze behind a line's scatter. */
    double seconds(int line) {
        return seconds[line];
    }

    /** The sum of the windows' covariances, each weighted by the seconds that it stands for. Not to be modified. */
    DMatrixRMaj scatter(int line) {
        return scatter[line];
    }

    private void add(int slot, Phasors[] window, double[] precisions, int activeChannels) {
        double weight = Arrays.stream(precisions).sum();
        if (slot < 0 || weight < CENTRE_STEPS / 2.0) {
            return;
        }
        Phasors sum = new Phasors(window[0].re.length);
        for (int step = 0; step < CENTRE_STEPS; step++) {
            sum.add(precisions[step], window[step]);
        }
        sum.blendInto(scatter[slot], 1, Demodulator.STEP_S / weight);
        for (int c = 0; c < sum.re.length; c++) {
            scatter[slot].add(c, c, (activeChannels >> c & 1) == 0 ? Demodulator.STEP_S * ResponsePrior.REST : 0);
        }
        seconds[slot] += Demodulator.STEP_S;
    }
}
