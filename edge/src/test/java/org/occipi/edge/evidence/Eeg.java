package org.occipi.edge.evidence;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.occipi.edge.filter.FilterDesign;
import org.occipi.edge.filter.SosFilter;
import org.occipi.edge.quality.Mains;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;

/** A labelled recording in memory, and the ways in which tests spoil it. Each returns a copy. */
record Eeg(SignalFormat format, double[][] microvolts, List<Trial> trials) {
    private static final int SINC_HALF_WIDTH = 24;

    static Eeg read(Path file) {
        return of(Recordings.open(file));
    }

    static Eeg of(Recording recording) {
        return new Eeg(
                recording.format(),
                LoadedRecording.of(recording).microvolts(),
                LabelledRecording.of(recording).trials());
    }

    Recording recording() {
        return new MemoryRecording("test", format, microvolts, List.of());
    }

    LabelledRecording labelled() {
        return new LabelledRecording(recording(), trials, Mains.AUTO);
    }

    int frames() {
        return microvolts[0].length;
    }

    double[][] window(double fromS, double lengthS) {
        int first = (int) Math.round(fromS * format.rateHz());
        int length = (int) Math.round(lengthS * format.rateHz());
        return Arrays.stream(microvolts)
                .map(x -> Arrays.copyOfRange(x, first, first + length))
                .toArray(double[][]::new);
    }

    interface Sample {
        double at(int channel, int frame);
    }

    Eeg map(Sample sample) {
        double[][] result = new double[microvolts.length][frames()];
        for (int channel = 0; channel < result.length; channel++) {
            for (int frame = 0; frame < frames(); frame++) {
                result[channel][frame] = sample.at(channel, frame);
            }
        }
        return new Eeg(format, result, trials);
    }

    Eeg withTrials(List<Trial> others) {
        return new Eeg(format, microvolts, others);
    }

    Eeg flat(String electrode) {
        int dead = format.indexOf(electrode);
        return map((c, t) -> c == dead ? 0 : microvolts[c][t]);
    }

    Eeg bridged(String one, String other) {
        int a = format.indexOf(one);
        int b = format.indexOf(other);
        return map((c, t) -> c == a || c == b ? (microvolts[a][t] + microvolts[b][t]) / 2 : microvolts[c][t]);
    }

    Eeg averageReferenced() {
        double[] mean = new double[frames()];
        for (double[] channel : microvolts) {
            Arrays.setAll(mean, t -> mean[t] + channel[t] / microvolts.length);
        }
        return map((c, t) -> microvolts[c][t] - mean[t]);
    }

    /** As if every frequency in the signal were this many times what it is. */
    Eeg spedUp(double factor) {
        List<Trial> sooner = trials.stream()
                .map(trial -> new Trial(trial.cueS() / factor, trial.endS() / factor, trial.frequencyHz()))
                .toList();
        return new Eeg(new SignalFormat(format.channels(), format.rateHz() * factor), microvolts, sooner);
    }

    /** By a windowed sinc, to a lower rate of whole hertz. */
    Eeg resampled(int rateHz) {
        int from = (int) format.rateHz();
        double[][] kernels = new double[rateHz][2 * SINC_HALF_WIDTH];
        double cutoff = 0.92 * rateHz / from;
        for (int phase = 0; phase < rateHz; phase++) {
            for (int tap = 0; tap < 2 * SINC_HALF_WIDTH; tap++) {
                double x = Math.PI * (tap - SINC_HALF_WIDTH + 1 - (double) phase / rateHz);
                kernels[phase][tap] =
                        (x == 0 ? cutoff : Math.sin(cutoff * x) / x) * (1 + Math.cos(x / SINC_HALF_WIDTH)) / 2;
            }
        }
        double[][] result = new double[microvolts.length][frames() * rateHz / from];
        for (int c = 0; c < result.length; c++) {
            for (int t = 0; t < result[c].length; t++) {
                double[] kernel = kernels[t * from % rateHz];
                int first = t * from / rateHz - SINC_HALF_WIDTH + 1;
                for (int tap = 0; tap < kernel.length; tap++) {
                    result[c][t] += kernel[tap] * microvolts[c][Math.max(0, Math.min(frames() - 1, first + tap))];
                }
            }
        }
        return new Eeg(new SignalFormat(format.channels(), rateHz), result, trials);
    }

    /** Pieces of one length end to end, each faded into the next over a quarter of a second. */
    Eeg spliced(List<Double> startsS, double pieceS) {
        int length = (int) (pieceS * format.rateHz());
        int fade = (int) (format.rateHz() / 4);
        double[][] result = new double[microvolts.length][length * startsS.size() + fade];
        for (int piece = 0; piece < startsS.size(); piece++) {
            double[][] part = window(startsS.get(piece), pieceS + 0.25);
            for (int t = 0; t < length + fade; t++) {
                double gain = Math.sin(Math.PI / 2 * Math.min(fade, Math.min(t, length + fade - t)) / fade);
                for (int c = 0; c < result.length; c++) {
                    result[c][piece * length + t] += gain * part[c][t];
                }
            }
        }
        return new Eeg(format, result, List.of());
    }

    /** These electrodes, in this order and spelling. */
    Eeg only(String... electrodes) {
        double[][] picked = Arrays.stream(electrodes)
                .map(name -> microvolts[format.indexOf(name)])
                .toArray(double[][]::new);
        return new Eeg(new SignalFormat(List.of(electrodes), format.rateHz()), picked, trials);
    }

    /** The same channels under names that no model knows. */
    Eeg anonymous() {
        List<String> names = IntStream.rangeClosed(1, microvolts.length)
                .mapToObj(c -> "ch" + c)
                .toList();
        return new Eeg(new SignalFormat(names, format.rateHz()), microvolts, trials);
    }

    /** Broadband sources with a random pattern each, so strong together, on for every second stretch of 10 s. */
    Eeg withMuscleSources(int count, double rmsMicrovolts) {
        SplittableRandom random = new SplittableRandom(frames());
        double rateHz = format.rateHz();
        SosFilter band = new SosFilter(FilterDesign.bandPass(2, 10, 110, rateHz), count);
        double[][] sources = new double[frames()][count];
        for (double[] frame : sources) {
            Arrays.setAll(frame, source -> random.nextGaussian());
            band.apply(frame);
        }
        double gain = rmsMicrovolts / Math.sqrt(count * (110 - 10) / (rateHz / 2));
        double[][] patterns = new double[microvolts.length][count];
        for (double[] row : patterns) {
            Arrays.setAll(row, source -> gain * random.nextGaussian());
        }
        return map((c, t) -> {
            double sum = microvolts[c][t];
            for (int source = 0; source < count && t / rateHz % 20 >= 10; source++) {
                sum += patterns[c][source] * sources[t][source];
            }
            return sum;
        });
    }

    /** A share of the person's own response to a target, on its first two harmonics, all the time. */
    Eeg withSideLight(double targetHz, double flickerHz, double share) {
        Eeg result = this;
        for (int harmonic = 1; harmonic <= 2; harmonic++) {
            double radians = 2 * Math.PI * harmonic * flickerHz / format.rateHz();
            Phasors response = responseAt(targetHz, radians);
            double[][] before = result.microvolts;
            result = map((c, t) -> before[c][t]
                    + share * (response.re[c] * Math.cos(radians * t) - response.im[c] * Math.sin(radians * t)));
        }
        return result;
    }

    /** The principal component of the amplitudes in a target's trials, from 3 to 7 s after the cue. */
    private Phasors responseAt(double targetHz, double radiansPerFrame) {
        List<Trial> looks =
                trials.stream().filter(trial -> trial.frequencyHz() == targetHz).toList();
        int length = (int) (4 * format.rateHz());
        PrincipalComponents components = new PrincipalComponents(microvolts.length, 1);
        Phasors amplitude = new Phasors(microvolts.length);
        for (int look = 0; look < looks.size(); look++) {
            amplitude.clear();
            int first = (int) ((looks.get(look).cueS() + 3) * format.rateHz());
            for (int t = first; t < first + length; t++) {
                double taper = 2 * (1 - Math.cos(2 * Math.PI * (t - first) / length)) / length;
                for (int c = 0; c < microvolts.length; c++) {
                    amplitude.re[c] += taper * microvolts[c][t] * Math.cos(radiansPerFrame * t);
                    amplitude.im[c] -= taper * microvolts[c][t] * Math.sin(radiansPerFrame * t);
                }
            }
            components.blend(amplitude, look / (look + 1.0), 1 / (look + 1.0));
        }
        IntStream.range(0, 50).forEach(iteration -> components.iterate(amplitude));
        Phasors response = components.axis(0);
        response.scale(Math.sqrt(components.variance(0)), 0);
        return response;
    }

    /** White noise, partly common to the channels, in bursts of 0.3 to 2.3 s that fill half of the time. */
    Eeg withMuscleBursts(double rmsMicrovolts) {
        SplittableRandom random = new SplittableRandom(frames());
        double[] envelope = new double[frames()];
        boolean burst = false;
        for (int t = 0; t < frames(); burst = !burst) {
            int end = Math.min(frames(), t + (int) (random.nextDouble(0.3, 2.3) * format.rateHz()));
            Arrays.fill(envelope, t, end, burst ? rmsMicrovolts * random.nextDouble(0.5, 1.5) : 0);
            t = end;
        }
        double[] common = new double[frames()];
        Arrays.setAll(common, t -> random.nextGaussian());
        return map((c, t) -> microvolts[c][t] + envelope[t] * (0.8 * random.nextGaussian() + 0.6 * common[t]));
    }
}
