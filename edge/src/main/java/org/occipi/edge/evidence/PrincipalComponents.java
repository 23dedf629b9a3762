package org.occipi.edge.evidence;

/**
 * A running Hermitian covariance, which starts as the identity, and its few largest components. These are followed by
 * orthogonal iteration, a step at a time, which costs far less than a decomposition.
 */
final class PrincipalComponents {
    /** An axis is lost when the iteration leaves less than this of it. */
    private static final double LOST_VARIANCE = 1e-6;

    private final Phasors[] columns;
    private final Phasors[] axes;
    private final double[] variances;
    private final Phasors product;

    PrincipalComponents(int channels, int count) {
        columns = Phasors.array(channels, channels);
        for (int c = 0; c < channels; c++) {
            columns[c].re[c] = 1;
        }
        axes = Phasors.array(Math.min(count, channels), channels);
        variances = new double[axes.length];
        product = new Phasors(channels);
    }

    /** A unit vector at right angles to the others, or zero until there has been a sample to start it from. */
    Phasors axis(int k) {
        return axes[k];
    }

    double variance(int k) {
        return variances[k];
    }

    /** Sets the covariance to keep C + add x x^H. */
    void blend(Phasors x, double keep, double add) {
        for (int c = 0; c < columns.length; c++) {
            columns[c].scale(keep, 0);
            columns[c].add(add * x.re[c], -add * x.im[c], x);
        }
    }

    /** One step of the iteration. A lost axis starts from {@code sample}, so that no order of the channels is special. */
    void iterate(Phasors sample) {
        boolean sampleUsed = false;
        for (int k = 0; k < axes.length; k++) {
            Phasors from = axes[k];
            if (variances[k] == 0 && !sampleUsed) {
                from.setTo(sample);
                orthonormalise(from, k);
                sampleUsed = true;
            }
            product.clear();
            for (int c = 0; c < columns.length; c++) {
                product.add(from.re[c], from.im[c], columns[c]);
            }
            variances[k] = orthonormalise(product, k);
            axes[k].setTo(product);
        }
    }

    /** Takes the first {@code count} axes out of a vector and scales it to length 1; returns the length in between. */
    private double orthonormalise(Phasors vector, int count) {
        for (int k = 0; k < count; k++) {
            vector.addProjection(-1, axes[k]);
        }
        double length = Math.sqrt(vector.power());
        if (!(length > LOST_VARIANCE)) {
            vector.clear();
            return 0;
        }
        vector.scale(1 / length, 0);
        return length;
    }
}
