package org.occipi.edge.evidence;

/**
 * How unsteady a line has been since an onset, in the direction in which it seems to respond. A response adds the same
 * amplitude in every stretch between two onsets, while a burst of the person's own rhythm waxes, wanes and turns. What
 * the stretches differ by is therefore noise, and it is the very noise that could have made the sum.
 */
final class ResidualVariance {
    /** A stretch with less weight than this was held, and is joined to the next. */
    private static final double LEAST_WEIGHT = 0.1;

    private final double priorStretches;
    private double energy;
    private int stretches;
    private double sumRe;
    private double sumIm;
    private double weight;

    ResidualVariance(double priorStretches) {
        this.priorStretches = priorStretches;
    }

    void clear() {
        energy = 0;
        stretches = 0;
        sumRe = 0;
        sumIm = 0;
        weight = 0;
    }

    /** Takes the weighted sum, and the sum of the weights, since the next older onset. */
    void extend(double re, double im, double olderWeight) {
        if (olderWeight - weight > LEAST_WEIGHT) {
            energy += ((re - sumRe) * (re - sumRe) + (im - sumIm) * (im - sumIm)) / (olderWeight - weight);
            stretches++;
            sumRe = re;
            sumIm = im;
            weight = olderWeight;
        }
    }

    /** The variance since the oldest onset so far. */
    double estimate() {
        if (stretches < 2) {
            return 1;
        }
        double residual = energy - (sumRe * sumRe + sumIm * sumIm) / weight;
        return (priorStretches + residual) / (priorStretches + stretches - 1);
    }
}
