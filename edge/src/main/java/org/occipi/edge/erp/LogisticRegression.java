package org.occipi.edge.erp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.Cholesky;

/** Logistic regression with a penalty of half the squared weights, by Newton's method; scikit-learn's C = 1. */
final class LogisticRegression {
    private static final int MAX_ITERATIONS = 50;
    private static final int MAX_HALVINGS = 30;
    private static final double TOLERANCE = 1e-8;

    private final DMatrixRMaj features;
    private final boolean[] positive;
    private final int intercept;

    private LogisticRegression(DMatrixRMaj features, boolean[] positive) {
        this.features = features;
        this.positive = positive;
        this.intercept = features.numCols - 1;
    }

    /**
     * Returns a column of weights.
     *
     * @param features a row for each example; the last column is all ones, and its weight is not penalised
     */
    static DMatrixRMaj fit(DMatrixRMaj features, boolean[] positive) {
        LogisticRegression problem = new LogisticRegression(features, positive);
        DMatrixRMaj weights = new DMatrixRMaj(features.numCols, 1);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double before = problem.loss(weights);
            DMatrixRMaj step = problem.newtonStep(weights);
            CommonOps_DDRM.subtractEquals(weights, step);
            for (int halvings = 0; halvings < MAX_HALVINGS && problem.loss(weights) > before; halvings++) {
                CommonOps_DDRM.scale(0.5, step);
                CommonOps_DDRM.addEquals(weights, step);
            }
            if (CommonOps_DDRM.elementMaxAbs(step) < TOLERANCE) {
                break;
            }
        }
        return weights;
    }

    static double probability(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    private double loss(DMatrixRMaj weights) {
        DMatrixRMaj logits = CommonOps_DDRM.mult(features, weights, null);
        double loss = 0;
        for (int i = 0; i < positive.length; i++) {
            double against = positive[i] ? -logits.get(i) : logits.get(i);
            loss += Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against)));
        }
        for (int k = 0; k < intercept; k++) {
            loss += weights.get(k) * weights.get(k) / 2;
        }
        return loss;
    }

    private DMatrixRMaj newtonStep(DMatrixRMaj weights) {
        DMatrixRMaj residuals = CommonOps_DDRM.mult(features, weights, null);
        double[] deviations = new double[positive.length];
        for (int i = 0; i < positive.length; i++) {
            double p = probability(residuals.get(i));
            residuals.set(i, positive[i] ? p - 1 : p);
            deviations[i] = Math.sqrt(p * (1 - p));
        }
        DMatrixRMaj gradient = CommonOps_DDRM.multTransA(features, residuals, null);
        DMatrixRMaj weighted = features.copy();
        CommonOps_DDRM.multRows(deviations, weighted);
        DMatrixRMaj hessian = CommonOps_DDRM.multInner(weighted, null);
        for (int k = 0; k < intercept; k++) {
            gradient.plus(k, weights.get(k));
            hessian.add(k, k, 1);
        }
        Cholesky solver = new Cholesky(hessian.numRows);
        if (!solver.factor(hessian)) {
            throw new ArithmeticException("the features are not finite");
        }
        solver.solve(gradient.data);
        return gradient;
    }
}
