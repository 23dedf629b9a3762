package org.occipi.edge.erp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Centre;
import org.occipi.edge.geometry.GeodesicStep;
import org.occipi.edge.model.Model;

/**
 * Minimum distance to mean on super-trials, scored by the difference of the two distances, with geodesic adaptation;
 * Barachant and Congedo 2014, Eq. 14 and 15.
 */
final class PrototypeMdm implements Scorer {
    /** The number of the person's own positive epochs at which they weigh as much as the fitted centres. */
    static final String PRIOR = "prior";

    private static final double DEFAULT_PRIOR = 20;
    /** The fitted centres always keep some weight, so that wrong selections cannot lead the model far astray. */
    private static final double MAX_ALPHA = 0.9;

    private final SuperTrial superTrial;
    private final GeodesicStep geodesic;
    private final DMatrixRMaj blend;
    private final double prior;
    private final boolean squared;
    private final ClassCentre negatives;
    private final ClassCentre positives;

    PrototypeMdm(Model model, int channels, int samples, Recipe recipe) {
        superTrial = new SuperTrial(model.matrix("prototype", channels, samples), recipe.estimator());
        squared = recipe.squaredDistances();
        geodesic = new GeodesicStep(2 * channels);
        blend = new DMatrixRMaj(2 * channels, 2 * channels);
        prior = model.number(PRIOR);
        negatives = new ClassCentre(model, "negative", 1000);
        positives = new ClassCentre(model, "positive", 300);
        placeCentres();
    }

    static Map<String, DMatrixRMaj> fit(List<Epoch> epochs, Estimator estimator) {
        DMatrixRMaj prototype = Epoch.average(epochs, true);
        Map<String, DMatrixRMaj> matrices = new HashMap<>();
        matrices.put("prototype", prototype);
        matrices.put(PRIOR, Model.scalar(DEFAULT_PRIOR));
        for (String name : List.of("negative", "positive")) {
            DMatrixRMaj mean = new SuperTrial(prototype, estimator).classMean(epochs, name.equals("positive"));
            matrices.put(name, mean);
            matrices.put(name + "_own", mean.copy());
            matrices.put(name + "_own_count", Model.scalar(0));
        }
        return matrices;
    }

    @Override
    public double score(DMatrixRMaj epoch) {
        DMatrixRMaj covariance = superTrial.covariance(epoch);
        double toNegative = negatives.centre.distance(covariance);
        double toPositive = positives.centre.distance(covariance);
        return (toNegative - toPositive) * (squared ? toNegative + toPositive : 1);
    }

    @Override
    public void learn(DMatrixRMaj epoch, boolean positive) {
        (positive ? positives : negatives).add(superTrial.covariance(epoch));
        placeCentres();
    }

    /** One alpha serves both classes: if one ran ahead, the score would measure whose EEG it is. */
    private void placeCentres() {
        double seen = Math.min(negatives.count.get(0), positives.count.get(0));
        double alpha = Math.min(MAX_ALPHA, seen / (seen + prior));
        negatives.place(alpha);
        positives.place(alpha);
    }

    private final class ClassCentre {
        private final DMatrixRMaj fitted;
        private final DMatrixRMaj own;
        private final DMatrixRMaj count;
        private final int memoryEpochs;
        private final Centre centre = new Centre(blend.numRows);

        ClassCentre(Model model, String name, int memoryEpochs) {
            this.fitted = model.matrix(name, blend.numRows, blend.numRows);
            this.own = model.matrix(name + "_own", blend.numRows, blend.numRows);
            this.count = model.matrix(name + "_own_count", 1, 1);
            this.memoryEpochs = memoryEpochs;
        }

        /** The inductive Riemannian mean: a step of 1/n towards the n-th matrix. */
        void add(DMatrixRMaj covariance) {
            double n = Math.min(memoryEpochs, count.get(0) + 1);
            if (!Double.isNaN(geodesic.move(own, covariance, 1 / n))) {
                count.set(0, n);
            }
        }

        void place(double alpha) {
            blend.setTo(fitted);
            geodesic.move(blend, own, alpha);
            centre.set(blend);
        }
    }
}
