package org.occipi.edge.filter;

import java.util.Collections;
import java.util.List;

/** Runs cascades causally over several channels and keeps their state between frames. Allocates nothing. */
public final class SosFilter {
    /** Adding and removing this rounds a dying response off before it turns subnormal, which is many times slower. */
    private static final double FLUSH = 1e-30;

    private final int channels;

    /** By stage and channel. */
    private final Section[][] stages;

    /** A biquad's coefficients and its two states, in fields, which need no bounds checks. */
    private static final class Section {
        private final double b0;
        private final double b1;
        private final double b2;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        Section(Biquad q) {
            b0 = q.b0();
            b1 = q.b1();
            b2 = q.b2();
            a1 = q.a1();
            a2 = q.a2();
        }
    }

    /** The same cascade on every channel. */
    public SosFilter(List<Biquad> sections, int channels) {
        this(Collections.nCopies(channels, sections));
    }

    private SosFilter(List<List<Biquad>> cascades) {
        channels = cascades.size();
        stages = new Section[cascades.stream().mapToInt(List::size).max().orElse(0)][channels];
        for (int c = 0; c < channels; c++) {
            for (int s = 0; s < stages.length; s++) {
                Biquad q = s < cascades.get(c).size() ? cascades.get(c).get(s) : new Biquad(1, 0, 0, 0, 0);
                stages[s][c] = new Section(q);
            }
        }
    }

    /** A cascade of its own on each channel. */
    public static SosFilter bank(List<List<Biquad>> cascades) {
        return new SosFilter(cascades);
    }

    /** Filters one finite frame in place. */
    public void apply(double[] frame) {
        for (Section[] stage : stages) {
            for (int c = 0; c < stage.length; c++) {
                Section s = stage[c];
                double x = frame[c];
                double y = s.b0 * x + s.first + FLUSH - FLUSH;
                s.first = s.b1 * x - s.a1 * y + s.second;
                s.second = s.b2 * x - s.a2 * y;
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
        double x = input;
        for (Section[] stage : stages) {
            Section s = stage[channel];
            double y = x * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
            s.first = y - s.b0 * x;
            s.second = s.b2 * x - s.a2 * y;
            x = y;
        }
    }
}
