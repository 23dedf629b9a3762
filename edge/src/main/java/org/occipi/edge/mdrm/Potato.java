package org.occipi.edge.mdrm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.geometry.Centre;
import org.occipi.edge.geometry.Riemann;

/** One class without its outliers: the iterative Riemannian potato of section 4.3. */
public record Potato(DMatrixRMaj centre, List<DMatrixRMaj> inliers) {
    private static final double Z_THRESHOLD = 2.2;

    /** Distances below this are rounding error, and their logarithms would swamp the statistics. */
    private static final double MIN_DISTANCE = 1e-6;

    /** Keeps training linear in the data: in thousands of trials, every round finds a few more in the tail. */
    private static final int MAX_ROUNDS = 10;

    public Potato {
        inliers = List.copyOf(inliers);
    }

    /** Drops the members whose distance to the mean has a geometric z-score above 2.2, until none is left to drop. */
    public static Potato of(List<DMatrixRMaj> members) {
        Potato potato = new Potato(Riemann.mean(members), members);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<DMatrixRMaj> kept = potato.withinThreshold();
            if (kept.size() == potato.inliers.size()) {
                break;
            }
            potato = new Potato(Riemann.mean(kept), kept);
        }
        return potato;
    }

    private List<DMatrixRMaj> withinThreshold() {
        Centre reference = new Centre(centre.numRows);
        reference.set(centre);
        double[] logs = inliers.stream()
                .mapToDouble(member -> Math.log(Math.max(MIN_DISTANCE, reference.distance(member))))
                .toArray();
        double mean = Arrays.stream(logs).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(logs)
                .map(log -> (log - mean) * (log - mean))
                .average()
                .orElseThrow());
        double limit = mean + Math.max(MIN_DISTANCE, Z_THRESHOLD * deviation);
        return IntStream.range(0, logs.length)
                .filter(i -> logs[i] <= limit || Double.isNaN(limit))
                .mapToObj(inliers::get)
                .toList();
    }
}
