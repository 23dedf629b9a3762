package org.occipi.edge.erp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.MatrixFunctions;

/** {@link Estimator#OAS} for the live path: the same estimate, written into the caller's matrix. */
final class Oas {
    private Oas() {}

    /** Also removes the rows' means from the epoch. Allocates nothing. */
    static void estimate(DMatrixRMaj epoch, DMatrixRMaj covariance) {
        int p = epoch.numRows;
        int n = epoch.numCols;
        double[] x = epoch.data;
        centre(epoch);
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < p; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int t = 0; t < n; t++) {
                    sum += x[i * n + t] * x[j * n + t];
                }
                double value = sum / n;
                covariance.set(i, j, value);
                squares += (i == j ? 1 : 2) * value * value;
            }
            trace += covariance.get(i, i);
        }
        MatrixFunctions.mirrorLower(covariance);
        double spread = (n + 1) * (squares - trace * trace / p);
        double intensity = spread > 0 ? Math.min(1, (squares + trace * trace) / spread) : 1;
        CommonOps_DDRM.scale(1 - intensity, covariance);
        for (int i = 0; i < p; i++) {
            covariance.add(i, i, intensity * trace / p);
        }
    }

    private static void centre(DMatrixRMaj epoch) {
        for (int start = 0; start < epoch.getNumElements(); start += epoch.numCols) {
            double sum = 0;
            for (int t = 0; t < epoch.numCols; t++) {
                sum += epoch.data[start + t];
            }
            for (int t = 0; t < epoch.numCols; t++) {
                epoch.data[start + t] -= sum / epoch.numCols;
            }
        }
    }
}
