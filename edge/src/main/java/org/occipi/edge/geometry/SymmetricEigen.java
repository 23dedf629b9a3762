package org.occipi.edge.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A = V D V' by Householder reduction and implicit QL, for any size up to a capacity. It allocates nothing, its
 * iterations are bounded, and the input survives. Eigenvalues come in no particular order.
 */
public final class SymmetricEigen {
    private static final int MAX_SWEEPS = 40;
    private static final double EPSILON = 0x1p-52;

    private final double[][] rows;
    private final double[][] vectors;
    private final double[] values;
    private final double[] offDiagonal;
    private final Tridiagonal tridiagonal;
    private int size;

    public SymmetricEigen(int capacity) {
        rows = new double[capacity][capacity];
        vectors = new double[capacity][capacity];
        values = new double[capacity];
        offDiagonal = new double[capacity];
        tridiagonal = new Tridiagonal(capacity);
    }

    /** Decomposes a matrix from its lower triangle; false if it is not finite. */
    public boolean decompose(DMatrixRMaj symmetric) {
        size = symmetric.numRows;
        double scale = Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double magnitude = Math.abs(symmetric.data[i * size + j]);
                if (!(magnitude <= Double.MAX_VALUE)) {
                    return false;
                }
                scale = magnitude > scale ? magnitude : scale;
            }
        }
        double shrink = 1 / scale;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] = symmetric.data[i * size + j] * shrink;
            }
        }
        tridiagonal.reduce(rows, size, values, offDiagonal);
        tridiagonal.basis(rows, size, vectors);
        for (int first = 0; first < size; first++) {
            if (!isolate(first)) {
                return false;
            }
        }
        for (int k = 0; k < size; k++) {
            values[k] *= scale;
        }
        return true;
    }

    public double value(int k) {
        return values[k];
    }

    /** Replaces an eigenvalue, for {@link #compose}. */
    public void setValue(int k, double value) {
        values[k] = value;
    }

    /** A component of the k-th unit eigenvector. */
    public double vector(int k, int component) {
        return vectors[k][component];
    }

    /** Writes V D V'. */
    public void compose(DMatrixRMaj out) {
        out.reshape(size, size);
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            Arrays.fill(row, 0);
            for (int k = 0; k < size; k++) {
                double[] vector = vectors[k];
                double scaled = values[k] * vector[i];
                for (int j = 0; j <= i; j++) {
                    row[j] += scaled * vector[j];
                }
            }
            System.arraycopy(row, 0, out.data, i * size, i + 1);
        }
        MatrixFunctions.mirrorLower(out);
    }

    /**
     * Writes the whitener A^-1/2 over A or elsewhere; false if A is not finite. Eigenvalues are raised to the floor, and
     * those that are still not positive are left out.
     */
    public boolean inverseRoot(DMatrixRMaj symmetric, double floor, DMatrixRMaj out) {
        if (!decompose(symmetric)) {
            return false;
        }
        for (int k = 0; k < size; k++) {
            double value = Math.max(values[k], floor);
            values[k] = value > 0 ? 1 / Math.sqrt(value) : 0;
        }
        compose(out);
        return true;
    }

    private boolean isolate(int first) {
        for (int sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
            int last = endOfBlock(first);
            if (last == first) {
                return true;
            }
            sweep(first, last);
        }
        return false;
    }

    /** The first row from this one on whose coupling to the next is negligible. */
    private int endOfBlock(int first) {
        double[] d = values;
        double[] e = offDiagonal;
        for (int i = first; i < size - 1; i++) {
            // The matrix is scaled to 1, so the last term ends the work on a block of pure rounding error.
            if (Math.abs(e[i]) <= EPSILON * (Math.abs(d[i]) + Math.abs(d[i + 1]) + EPSILON)) {
                return i;
            }
        }
        return size - 1;
    }

    /** One QL sweep with Wilkinson's shift, chasing the bulge from the last row up to the first. */
    private void sweep(int first, int last) {
        double[] d = values;
        double[] e = offDiagonal;
        double gap = (d[first + 1] - d[first]) / (2 * e[first]);
        double g = d[last] - d[first] + e[first] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double sine = 1;
        double cosine = 1;
        double carried = 0;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sine * e[i];
            double b = cosine * e[i];
            double radius = Math.sqrt(bulge * bulge + g * g);
            e[i + 1] = radius;
            if (radius == 0) {
                d[i + 1] -= carried;
                e[last] = 0;
                return;
            }
            sine = bulge / radius;
            cosine = g / radius;
            g = d[i + 1] - carried;
            double r = (d[i] - g) * sine + 2 * cosine * b;
            carried = sine * r;
            d[i + 1] = g + carried;
            g = cosine * r - b;
            rotate(vectors[i], vectors[i + 1], cosine, sine);
        }
        d[first] -= carried;
        e[first] = g;
        e[last] = 0;
    }

    private void rotate(double[] upper, double[] below, double cosine, double sine) {
        for (int k = 0; k < size; k++) {
            double a = upper[k];
            double b = below[k];
            upper[k] = cosine * a - sine * b;
            below[k] = sine * a + cosine * b;
        }
    }
}
