package org.occipi.edge.filter;

import java.util.List;

/** Runs a cascade causally over several channels and keeps its state between frames. Allocates nothing. */
public final class SosFilter {
    /** Adding and removing this rounds a dying response off before it turns subnormal, which is many times slower. */
    private static final double FLUSH = 1e-30;

    private final Biquad[] sections;
    private final int channels;
    private final double[][] first;
    private final double[][] second;

    public SosFilter(List<Biquad> sections, int channels) {
        this.sections = sections.toArray(new Biquad[0]);
        this.channels = channels;
        first = new double[sections.size()][channels];
        second = new double[sections.size()][channels];
    }

    /** Filters one finite frame in place. */
    public void apply(double[] frame) {
        for (int s = 0; s < sections.length; s++) {
            Biquad section = sections[s];
            double b0 = section.b0();
            double b1 = section.b1();
            double b2 = section.b2();
            double a1 = section.a1();
            double a2 = section.a2();
            double[] z1 = first[s];
            double[] z2 = second[s];
            for (int c = 0; c < channels; c++) {
                double x = frame[c];
                double y = b0 * x + z1[c] + FLUSH - FLUSH;
                z1[c] = b1 * x - a1 * y + z2[c];
                z2[c] = b2 * x - a2 * y;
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
        for (int s = 0; s < sections.length; s++) {
            Biquad section = sections[s];
            double y = x * (section.b0() + section.b1() + section.b2()) / (1 + section.a1() + section.a2());
            first[s][channel] = y - section.b0() * x;
            second[s][channel] = section.b2() * x - section.a2() * y;
            x = y;
        }
    }
}
