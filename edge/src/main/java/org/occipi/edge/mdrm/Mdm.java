package org.occipi.edge.mdrm;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.geometry.Riemann;

/** Algorithms 1 and 2 for whole epochs: a centre per class, and the nearest one wins. Safe to share between threads. */
public record Mdm(List<DMatrixRMaj> centres) {
    public Mdm {
        centres = List.copyOf(centres);
    }

    /** The Riemannian mean of each class's covariances. */
    public static Mdm fit(List<List<DMatrixRMaj>> classes) {
        return new Mdm(classes.stream().map(Riemann::mean).toList());
    }

    /** The same, without each class's outliers. */
    public static Mdm fitWithPotato(List<List<DMatrixRMaj>> classes) {
        return new Mdm(
                classes.stream().map(members -> Potato.of(members).centre()).toList());
    }

    public double[] distances(DMatrixRMaj covariance) {
        return centres.stream()
                .mapToDouble(centre -> Riemann.distance(centre, covariance))
                .toArray();
    }

    public int classify(DMatrixRMaj covariance) {
        return nearest(distances(covariance));
    }

    static int nearest(double[] distances) {
        int nearest = 0;
        for (int k = 1; k < distances.length; k++) {
            if (distances[k] < distances[nearest]) {
                nearest = k;
            }
        }
        return nearest;
    }
}
