package org.occipi.edge.evidence;

import java.util.Arrays;
import org.occipi.edge.filter.FilterDesign;
import org.occipi.edge.filter.SosFilter;
import org.occipi.hal.SignalFormat;

/**
 * Shifts each line to 0 Hz and keeps one value a step. Its Hann windows overlap by half and so add up to a constant:
 * the sum of consecutive values is the Fourier coefficient of that whole stretch, while a single value holds the noise
 * within about 3 Hz of the line.
 */
final class Demodulator {
    /** The nominal step; the true one is the nearest whole number of samples. */
    static final double STEP_S = 0.125;

    /** Keeps drift and blinks out of the windows' side lobes. */
    private static final double HIGH_PASS_HZ = 4;

    private final int hop;
    private final double stepS;
    private final SosFilter highPass;
    private final double[][] window;
    private final double[][] even;
    private final double[][] odd;
    private final double[][] cosines;
    private final double[][] sines;
    private final Oscillator[] carriers;
    private final Phasors[] values;
    private int filled;

    Demodulator(SignalFormat format, Harmonics lines) {
        int channels = format.channelCount();
        hop = (int) Math.round(format.rateHz() * STEP_S);
        stepS = hop / format.rateHz();
        highPass = new SosFilter(FilterDesign.highPass(2, HIGH_PASS_HZ, format.rateHz()), channels);
        window = new double[channels][2 * hop];
        even = new double[channels][hop];
        odd = new double[channels][hop];
        cosines = new double[lines.size()][hop];
        sines = new double[lines.size()][hop];
        carriers = new Oscillator[lines.size()];
        values = Phasors.array(lines.size(), channels);
        for (int line = 0; line < lines.size(); line++) {
            double hz = lines.get(line).hz();
            for (int i = 0; i < hop; i++) {
                double taper = Math.pow(Math.cos(Math.PI * (i + 0.5) / (2 * hop)), 2) / hop;
                double phase = 2 * Math.PI * hz * (i + 0.5) / format.rateHz();
                cosines[line][i] = taper * Math.cos(phase);
                sines[line][i] = -taper * Math.sin(phase);
            }
            carriers[line] = new Oscillator(-hz * stepS);
        }
    }

    double stepS() {
        return stepS;
    }

    /** Follows a line that is a little off its frequency. The window is far too wide to mind. */
    void tune(int line, double hz) {
        carriers[line].setSpeed(-hz * stepS);
    }

    /** Takes a frame, which it overwrites; true if it ends a step. */
    boolean accept(double[] frame) {
        highPass.apply(frame);
        for (int c = 0; c < frame.length; c++) {
            window[c][hop + filled] = frame[c];
        }
        if (++filled < hop) {
            return false;
        }
        filled = 0;
        for (int c = 0; c < frame.length; c++) {
            fold(window[c], even[c], odd[c]);
        }
        for (int line = 0; line < values.length; line++) {
            for (int c = 0; c < frame.length; c += 2) {
                transform(cosines[line], sines[line], c, Math.min(c + 1, frame.length - 1), values[line]);
            }
            carriers[line].advance();
            values[line].scale(carriers[line].re, carriers[line].im);
        }
        return true;
    }

    /** A line's complex amplitudes at the last step. */
    Phasors value(int line) {
        return values[line];
    }

    /** Forgets the signal so far. The steps keep their beat, so that frequent gaps cannot stop them. */
    void restart() {
        highPass.reset();
        for (double[] channel : window) {
            Arrays.fill(channel, 0);
        }
    }

    /** Folding a window about its middle halves the work. The window then moves on. */
    private void fold(double[] x, double[] sums, double[] differences) {
        for (int i = 0; i < sums.length; i++) {
            double newer = x[hop + i];
            double older = x[hop - 1 - i];
            sums[i] = newer + older;
            differences[i] = newer - older;
        }
        System.arraycopy(x, hop, x, 0, hop);
    }

    /** Two channels, which may be the same, share one pass. */
    private void transform(double[] cosine, double[] sine, int a, int b, Phasors into) {
        double[] evenA = even[a];
        double[] evenB = even[b];
        double[] oddA = odd[a];
        double[] oddB = odd[b];
        double reA = 0;
        double reB = 0;
        double imA = 0;
        double imB = 0;
        for (int i = 0; i < cosine.length; i++) {
            reA += evenA[i] * cosine[i];
            reB += evenB[i] * cosine[i];
            imA += oddA[i] * sine[i];
            imB += oddB[i] * sine[i];
        }
        into.re[a] = reA;
        into.re[b] = reB;
        into.im[a] = imA;
        into.im[b] = imB;
    }
}
