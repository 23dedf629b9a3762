package org.occipi.edge.erp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Cholesky;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.edge.model.Model;

/** xDAWN, super-trial covariances, the tangent space at their mean, and logistic regression; Simar et al., 2.5, 2.6. */
final class XdawnTangent implements Scorer {
    private static final double LEARNING_RATE = 0.05;
    /** Each update also goes this share of the way back to the fitted weights, which bounds the drift. */
    private static final double FORGETTING = 0.001;

    private final Features features;
    private final DMatrixRMaj fitted;
    private final DMatrixRMaj weights;

    XdawnTangent(Model model, int channels, int samples, Estimator estimator) {
        int rows = (int) model.number("filter_count");
        Xdawn xdawn = new Xdawn(model.matrix("filters", rows, channels), model.matrix("prototypes", rows, samples));
        features = new Features(xdawn, estimator, model.matrix("reference", 2 * rows, 2 * rows));
        fitted = model.matrix("weights", features.vector.length, 1);
        weights = model.matrix("weights_own", features.vector.length, 1);
    }

    static Map<String, DMatrixRMaj> fit(List<Epoch> epochs, Estimator estimator, int filtersPerClass) {
        Xdawn xdawn = Xdawn.fit(epochs, filtersPerClass);
        List<Epoch> filtered = epochs.stream()
                .map(epoch -> epoch.with(CommonOps_DDRM.mult(xdawn.filters(), epoch.microvolts(), null)))
                .toList();
        DMatrixRMaj reference = Riemann.mean(new SuperTrial(xdawn.prototypes(), estimator).covariances(filtered));
        Features features = new Features(xdawn, estimator, reference);
        double[][] table = new double[epochs.size()][];
        boolean[] positive = new boolean[epochs.size()];
        for (int i = 0; i < table.length; i++) {
            table[i] = features.of(epochs.get(i).microvolts()).clone();
            positive[i] = epochs.get(i).positive();
        }
        DMatrixRMaj weights = LogisticRegression.fit(new DMatrixRMaj(table), positive);
        return Map.of(
                "filter_count", Model.scalar(xdawn.filters().numRows),
                "filters", xdawn.filters(),
                "prototypes", xdawn.prototypes(),
                "reference", reference,
                "weights", weights,
                "weights_own", weights.copy());
    }

    @Override
    public double score(DMatrixRMaj epoch) {
        double[] vector = features.of(epoch);
        double logit = 0;
        for (int k = 0; k < vector.length; k++) {
            logit += weights.data[k] * vector[k];
        }
        return logit;
    }

    /** A step of stochastic gradient descent. The intercept stays: it only reflects how rare positives were. */
    @Override
    public void learn(DMatrixRMaj epoch, boolean positive) {
        double error = (positive ? 1 : 0) - LogisticRegression.probability(score(epoch));
        for (int k = 0; k < features.vector.length - 1 && !Double.isNaN(error); k++) {
            weights.data[k] +=
                    LEARNING_RATE * error * features.vector[k] + FORGETTING * (fitted.data[k] - weights.data[k]);
        }
    }

    /** An epoch's tangent vector, with a 1 after it for the intercept. */
    private static final class Features {
        private final DMatrixRMaj filters;
        private final DMatrixRMaj filtered;
        private final SuperTrial superTrial;
        private final Cholesky reference;
        private final SymmetricEigen eigen;
        private final DMatrixRMaj log;
        private final double[] vector;

        Features(Xdawn xdawn, Estimator estimator, DMatrixRMaj referencePoint) {
            int size = referencePoint.numRows;
            filters = xdawn.filters();
            filtered = xdawn.prototypes().createLike();
            superTrial = new SuperTrial(xdawn.prototypes(), estimator);
            reference = new Cholesky(size);
            eigen = new SymmetricEigen(size);
            log = new DMatrixRMaj(size, size);
            vector = new double[size * (size + 1) / 2 + 1];
            if (!reference.factor(referencePoint)) {
                throw new ArithmeticException("the reference point is not positive definite");
            }
        }

        /** Whitening by the Cholesky factor instead of the square root only rotates the tangent space's axes. */
        double[] of(DMatrixRMaj epoch) {
            MatrixMatrixMult_DDRM.mult_reorder(filters, epoch, filtered);
            reference.whiten(superTrial.covariance(filtered), log);
            if (!eigen.decompose(log)) {
                Arrays.fill(vector, Double.NaN);
                return vector;
            }
            for (int k = 0; k < log.numRows; k++) {
                eigen.setValue(k, Math.log(eigen.value(k)));
            }
            eigen.compose(log);
            int next = 0;
            for (int i = 0; i < log.numRows; i++) {
                for (int j = i; j < log.numRows; j++) {
                    vector[next++] = log.get(i, j) * (i == j ? 1 : Math.sqrt(2));
                }
            }
            vector[next] = 1;
            return vector;
        }
    }
}
