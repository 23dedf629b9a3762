package org.occipi.edge.evidence;

import java.util.Arrays;

/**
 * Three neighbouring Fourier coefficients of a line's last 3 s: on the line, and a third of a hertz below and above it.
 * A steady response shows in the middle one alone. The window moves on in blocks of half a second.
 */
final class SlidingBins {
    static final int BLOCKS = 6;

    final Phasors on;
    final Phasors below;
    final Phasors above;

    private final Phasors[] sums;
    private final double[] weights = new double[BLOCKS];
    private final double[] energies = new double[BLOCKS];
    private final double[] cosines = new double[BLOCKS];
    private final double[] sines = new double[BLOCKS];
    private int block;
    private double weight;
    private double energy;

    SlidingBins(int channels) {
        on = new Phasors(channels);
        below = new Phasors(channels);
        above = new Phasors(channels);
        sums = Phasors.array(BLOCKS, channels);
        Arrays.setAll(cosines, i -> Math.cos(2 * Math.PI * i / BLOCKS));
        Arrays.setAll(sines, i -> Math.sin(2 * Math.PI * i / BLOCKS));
    }

    void add(Phasors value, double precision) {
        sums[block].add(precision, value);
        weights[block] += precision;
        energies[block] += precision * value.power();
    }

    /** Ends a block. The coefficients are scaled so that white noise of variance 1 gives them variance 1. */
    void transform() {
        weight = Double.MIN_NORMAL;
        energy = 0;
        on.clear();
        for (int i = 0; i < BLOCKS; i++) {
            weight += weights[i];
            energy += energies[i];
            on.add(1, sums[i]);
        }
        double scale = 1 / Math.sqrt(weight);
        for (int c = 0; c < on.size(); c++) {
            transform(c, scale);
        }
        block = (block + 1) % BLOCKS;
        sums[block].clear();
        weights[block] = 0;
        energies[block] = 0;
    }

    private void transform(int c, double scale) {
        double meanRe = on.re[c] / weight;
        double meanIm = on.im[c] / weight;
        double cosRe = 0;
        double cosIm = 0;
        double sinRe = 0;
        double sinIm = 0;
        for (int i = 0; i < BLOCKS; i++) {
            // With unequal weights the line would leak into its neighbours, so it is taken out first.
            double re = sums[i].re[c] - weights[i] * meanRe;
            double im = sums[i].im[c] - weights[i] * meanIm;
            cosRe += cosines[i] * re;
            cosIm += cosines[i] * im;
            sinRe += sines[i] * re;
            sinIm += sines[i] * im;
        }
        below.re[c] = scale * (cosRe - sinIm);
        below.im[c] = scale * (cosIm + sinRe);
        above.re[c] = scale * (cosRe + sinIm);
        above.im[c] = scale * (cosIm - sinRe);
        on.re[c] *= scale;
        on.im[c] *= scale;
    }

    /** Whether at least half of the window had usable signal. */
    boolean isFilled() {
        return weight > BLOCKS * Onsets.SPACING_STEPS / 2.0;
    }

    /** The power that a coefficient would have if the window held nothing but a tone at its frequency. */
    double energy() {
        return energy;
    }

    void clear() {
        for (Phasors sum : sums) {
            sum.clear();
        }
        Arrays.fill(weights, 0);
        Arrays.fill(energies, 0);
    }
}
