package org.occipi.edge.filter;

import java.util.Collections;
import java.util.List;

/** Runs cascades causally over several channels and keeps their state between frames. Allocates nothing. */
public final class SosFilter {
    /** Adding and removing this rounds a dying response off before it turns subnormal, which is many times slower. */
    private static final double FLUSH = 1e-30;

    /** A channel's section is a run of these in one array: b0, b1, b2, a1, a2, and the two states. */
    private static final int STRIDE = 7;

    private final int channels;
    private final double[][] stages;

    /** The same cascade on every channel. */
    public SosFilter(List<Biquad> sections, int channels) {
        this(Collections.nCopies(channels, sections));
    }

    private SosFilter(List<List<Biquad>> cascades) {
        channels = cascades.size();
        stages = new double[cascades.stream().mapToInt(List::size).max().orElse(0)][channels * STRIDE];
        for (int c = 0; c < channels; c++) {
            for (int s = 0; s < stages.length; s++) {
                Biquad q = s < cascades.get(c).size() ? cascades.get(c).get(s) : new Biquad(1, 0, 0, 0, 0);
                double[] coefficients = {q.b0(), q.b1(), q.b2(), q.a1(), q.a2()};
                System.arraycopy(coefficients, 0, stages[s], c * STRIDE, coefficients.length);
            }
        }
    }

    /** A cascade of its own on each channel. */
    public static SosFilter bank(List<List<Biquad>> cascades) {
        return new SosFilter(cascades);
    }

    /** Filters one finite frame in place. */
    public void apply(double[] frame) {
        for (double[] stage : stages) {
            for (int c = 0; c < channels; c++) {
                int at = c * STRIDE;
                double x = frame[c];
                double y = stage[at] * x + stage[at + 5] + FLUSH - FLUSH;
                stage[at + 5] = stage[at + 1] * x - stage[at + 3] * y + stage[at + 6];
                stage[at + 6] = stage[at + 2] * x - stage[at + 4] * y;
                frame[c] = y;
            }
        }
    }

    /** Forgets the past of every channel. */
    public void reset() {
        for (int c = 0; c < channels; c++) {
            settle(c, 0);
        }
    }

    /** Puts a channel in the state it would have after this input for ever, so that an offset causes no transient. */
    public void settle(int channel, double input) {
        int at = channel * STRIDE;
        double x = input;
        for (double[] stage : stages) {
            double y = x * (stage[at] + stage[at + 1] + stage[at + 2]) / (1 + stage[at + 3] + stage[at + 4]);
            stage[at + 5] = y - stage[at] * x;
            stage[at + 6] = stage[at + 2] * x - stage[at + 4] * y;
            x = y;
        }
    }
}
