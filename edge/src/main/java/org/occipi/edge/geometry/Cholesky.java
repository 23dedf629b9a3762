package org.occipi.edge.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A = L L', and what can be done with L, for any size up to a capacity. Allocates nothing; inputs survive. */
public final class Cholesky {
    /** A pivot this small beside its diagonal element is rounding error: the row repeats earlier ones. */
    private static final double SINGULAR = 1e-14;

    private final double[][] lower;
    private final double[] reciprocals;
    private final double[][] work;
    private final double[] column;
    private int size;

    public Cholesky(int capacity) {
        lower = new double[capacity][capacity];
        reciprocals = new double[capacity];
        column = new double[capacity];
        work = new double[capacity][capacity];
    }

    /** Factors a matrix from its lower triangle; false, leaving no usable factor, unless it is finite and SPD. */
    public boolean factor(DMatrixRMaj spd) {
        int n = spd.numRows;
        size = n;
        for (int i = 0; i < n; i++) {
            double[] row = lower[i];
            double diagonal = spd.data[i * n + i];
            double pivot = diagonal;
            for (int j = 0; j < i; j++) {
                double value = (spd.data[i * n + j] - dot(row, lower[j], j)) * reciprocals[j];
                row[j] = value;
                pivot -= value * value;
            }
            if (!Double.isFinite(pivot) || pivot <= SINGULAR * Math.abs(diagonal)) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
            reciprocals[i] = 1 / row[i];
        }
        return true;
    }

    /** ln det A. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(lower[i][i]);
        }
        return 2 * sum;
    }

    /** x becomes L^-1 x. */
    public void solveLower(double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = (x[i] - dot(lower[i], x, i)) * reciprocals[i];
        }
    }

    /** x becomes L'^-1 x. */
    public void solveUpper(double[] x) {
        for (int i = size - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = x[i] * reciprocals[i];
            x[i] = value;
            for (int j = 0; j < i; j++) {
                x[j] -= value * row[j];
            }
        }
    }

    /** x becomes A^-1 x. */
    public void solve(double[] x) {
        solveLower(x);
        solveUpper(x);
    }

    /** Writes L^-1 B L'^-1 for a symmetric B, which may be the output too. */
    public void whiten(DMatrixRMaj symmetric, DMatrixRMaj out) {
        int n = size;
        for (int i = 0; i < n; i++) {
            System.arraycopy(symmetric.data, i * n, work[i], 0, n);
            solveLower(work[i]);
        }
        out.reshape(n, n);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k <= i; k++) {
                column[k] = (work[k][i] - dot(lower[k], column, k)) * reciprocals[k];
            }
            System.arraycopy(column, 0, out.data, i * n, i + 1);
        }
        MatrixFunctions.mirrorLower(out);
    }

    /** Writes L B L' for a symmetric B, which may be the output too: the inverse of {@link #whiten}. */
    public void colour(DMatrixRMaj symmetric, DMatrixRMaj out) {
        int n = size;
        for (int i = 0; i < n; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k <= i; k++) {
                    sum += row[k] * symmetric.data[j * n + k];
                }
                work[i][j] = sum;
            }
        }
        out.reshape(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                out.data[i * n + j] = dot(work[i], lower[j], j + 1);
            }
        }
        MatrixFunctions.mirrorLower(out);
    }

    /** Writes L^-1 into the padded rows that {@link Triangular} multiplies. */
    void invert(double[][] out) {
        for (int i = 0; i < Triangular.padded(size); i++) {
            double[] row = out[i];
            Arrays.fill(row, 0);
            if (i < size) {
                for (int k = 0; k < i; k++) {
                    double weight = lower[i][k] * reciprocals[i];
                    double[] earlier = out[k];
                    for (int j = 0; j <= k; j++) {
                        row[j] -= weight * earlier[j];
                    }
                }
                row[i] = reciprocals[i];
            }
        }
    }

    /** Writes L' into padded rows whose part below the diagonal is zero already. */
    void transpose(double[][] out) {
        int padded = Triangular.padded(size);
        for (int j = 0; j < padded; j++) {
            double[] row = out[j];
            for (int i = j; i < padded; i++) {
                row[i] = i < size ? lower[i][j] : 0;
            }
        }
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
