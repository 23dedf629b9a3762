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
        for (int i = 0; i < BLOCKS; i++) {
            weight += weights[i];
            energy += energies[i];
        }
        double scale = 1 / Math.sqrt(weight);
        double leakRe = 0;
        double leakIm = 0;
        on.clear();
        below.clear();
        above.clear();
        for (int i = 0; i < BLOCKS; i++) {
            on.add(scale, sums[i]);
            below.add(scale * cosines[i], scale * sines[i], sums[i]);
            above.add(scale * cosines[i], -scale * sines[i], sums[i]);
            leakRe += cosines[i] * weights[i] / weight;
            leakIm += sines[i] * weights[i] / weight;
        }
        // With unequal weights the line leaks into its neighbours, so it is taken out.
        below.add(-leakRe, -leakIm, on);
        above.add(-leakRe, leakIm, on);
        block = (block + 1) % BLOCKS;
        sums[block].clear();
        weights[block] = 0;
        energies[block] = 0;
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
