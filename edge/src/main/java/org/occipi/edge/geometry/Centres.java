package org.occipi.edge.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Points that are factored once, so that the distances from another point to all of them are cheap. They have one size,
 * up to a capacity. Allocates nothing.
 *
 * <p>With a centre L L' and a point R R', the eigenvalues that make the distance are those of (L^-1 R)(L^-1 R)': two
 * triangular products, a third of the work of a congruence.
 */
public final class Centres {
    private final double[][][] whiteners;
    private final double[] logDeterminants;
    private final double[] logScales;
    private final Cholesky factor;
    private final double[][] columns;
    private final double[][] root;
    private final double[][] whitened;
    private final double[] diagonal;
    private final double[] offDiagonal;
    private final Tridiagonal tridiagonal;
    private final LogSpectrum spectrum;

    public Centres(int count, int capacity) {
        whiteners = new double[count][][];
        Arrays.setAll(whiteners, k -> Triangular.allocate(capacity));
        logDeterminants = new double[count];
        Arrays.fill(logDeterminants, Double.NaN);
        logScales = new double[count];
        factor = new Cholesky(capacity);
        columns = Triangular.allocate(capacity);
        root = Triangular.allocate(capacity);
        whitened = Triangular.allocate(capacity);
        diagonal = new double[capacity];
        offDiagonal = new double[capacity];
        tridiagonal = new Tridiagonal(capacity);
        spectrum = new LogSpectrum(capacity);
    }

    /** Moves a centre; false unless the matrix is finite and SPD. */
    public boolean set(int centre, DMatrixRMaj spd) {
        if (!factor.factor(spd)) {
            logDeterminants[centre] = Double.NaN;
            return false;
        }
        logDeterminants[centre] = factor.logDeterminant();
        factor.invert(whiteners[centre]);
        return true;
    }

    /** Writes the affine-invariant distance to each centre; false, with NaN among them, unless all are SPD. */
    public boolean distances(DMatrixRMaj point, double[] out) {
        boolean valid = shapeDistances(point, out);
        for (int k = 0; k < whiteners.length; k++) {
            out[k] = Math.sqrt(out[k] * out[k] + point.numRows * logScales[k] * logScales[k]);
        }
        return valid;
    }

    /** As {@link #distances}, between the matrices scaled to a determinant of 1: no gain or unit changes it. */
    public boolean shapeDistances(DMatrixRMaj point, double[] out) {
        if (!factor.factor(point)) {
            Arrays.fill(out, Double.NaN);
            return false;
        }
        int n = point.numRows;
        double logDeterminant = factor.logDeterminant();
        factor.transpose(columns);
        boolean valid = true;
        for (int k = 0; k < whiteners.length; k++) {
            logScales[k] = (logDeterminant - logDeterminants[k]) / n;
            Triangular.multiply(whiteners[k], columns, Math.exp(-logScales[k] / 2), n, root);
            Triangular.timesTranspose(root, n, whitened);
            tridiagonal.reduce(whitened, n, diagonal, offDiagonal);
            out[k] = Math.sqrt(spectrum.sumOfSquares(diagonal, offDiagonal, n));
            valid &= !Double.isNaN(out[k]);
        }
        return valid;
    }
}
