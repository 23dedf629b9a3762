package org.occipi.edge.erp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Riemann;

/**
 * Forward selection of the electrodes that keep the two classes' mean super-trial covariances furthest apart, after
 * Barachant and Bonnet's Riemannian criterion as Simar et al. use it.
 */
public final class ElectrodeSelection {
    private ElectrodeSelection() {}

    /** Every channel, in the order of its being added. */
    public static int[] rank(List<Epoch> epochs) {
        int channels = epochs.get(0).microvolts().numRows;
        SuperTrial superTrial = new SuperTrial(Epoch.average(epochs, true), Estimator.OAS);
        DMatrixRMaj negative = superTrial.classMean(epochs, false);
        DMatrixRMaj positive = superTrial.classMean(epochs, true);
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < channels) {
            int best = -1;
            double furthest = -1;
            for (int candidate = 0; candidate < channels; candidate++) {
                if (!chosen.contains(candidate)) {
                    int[] rows = Stream.concat(chosen.stream(), Stream.of(candidate))
                            .flatMapToInt(channel -> IntStream.of(channel, channels + channel))
                            .toArray();
                    double distance = Riemann.distance(part(negative, rows), part(positive, rows));
                    if (distance > furthest) {
                        furthest = distance;
                        best = candidate;
                    }
                }
            }
            chosen.add(best);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static DMatrixRMaj part(DMatrixRMaj covariance, int[] rows) {
        return CommonOps_DDRM.extract(covariance, rows, rows.length, rows, rows.length, null);
    }
}
