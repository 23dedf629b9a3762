package org.occipi.tools.erp.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.occipi.edge.geometry.SymmetricEigen;
import org.occipi.hal.BadInputException;

/** The sLORETA estimates of a head model, averaged within each region of its atlas. */
public final class Regions {
    private static final int MAX_REGIONS = 256;

    private final Sloreta inverse;
    private final Map<String, List<Integer>> members = new TreeMap<>();
    private final DMatrixRMaj averaging;

    public Regions(Sloreta inverse) {
        this.inverse = inverse;
        List<LeadField.Source> sources = inverse.field().sources();
        IntStream.range(0, sources.size())
                .filter(source -> !sources.get(source).region().isEmpty())
                .forEach(source -> members.computeIfAbsent(sources.get(source).region(), name -> new ArrayList<>())
                        .add(source));
        if (members.isEmpty() || members.size() > MAX_REGIONS) {
            throw new BadInputException("sources.csv names " + members.size() + " regions. Its 'region' column must"
                    + " assign the sources to between 1 and " + MAX_REGIONS + ".");
        }
        averaging = new DMatrixRMaj(members.values().stream().map(this::average).toArray(double[][]::new));
    }

    public Sloreta inverse() {
        return inverse;
    }

    /** In the order of the rows of all results. */
    public List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** The regions' signed time courses for an epoch of the lead field's electrodes. */
    public DMatrixRMaj timeCourses(DMatrixRMaj epoch) {
        return CommonOps_DDRM.mult(averaging, epoch, null);
    }

    /** Each region's mean source magnitude for one map of the scalp. */
    public double[] activations(double[] potentials) {
        double[] magnitudes = inverse.magnitudes(potentials);
        return members.values().stream()
                .mapToDouble(region -> region.stream()
                                .mapToDouble(source -> magnitudes[source])
                                .sum()
                        / region.size())
                .toArray();
    }

    /**
     * Dipoles on the two walls of a fold point opposite ways and would cancel in a plain mean. So each is first turned,
     * or if fixed flipped, to agree best with the region's dominant pattern.
     */
    private double[] average(List<Integer> region) {
        DMatrixRMaj dominant = dominantPattern(region);
        DMatrixRMaj mean = dominant.createLike();
        for (int source : region) {
            DMatrixRMaj direction = CommonOps_DDRM.mult(inverse.kernel(source), dominant, null);
            NormOps_DDRM.normalizeF(direction);
            CommonOps_DDRM.multAddTransA(1.0 / region.size(), inverse.kernel(source), direction, mean);
        }
        return mean.data;
    }

    private DMatrixRMaj dominantPattern(List<Integer> region) {
        int electrodes = inverse.field().electrodes().size();
        DMatrixRMaj scatter = new DMatrixRMaj(electrodes, electrodes);
        region.forEach(source -> CommonOps_DDRM.multAddTransA(inverse.kernel(source), inverse.kernel(source), scatter));
        SymmetricEigen eigen = new SymmetricEigen(electrodes);
        if (!eigen.decompose(scatter)) {
            throw new BadInputException("The lead field's gains are too large to compute with. Export it again.");
        }
        int largest = IntStream.range(0, electrodes)
                .boxed()
                .max(Comparator.comparingDouble(eigen::value))
                .orElseThrow();
        return new DMatrixRMaj(IntStream.range(0, electrodes)
                .mapToDouble(e -> eigen.vector(largest, e))
                .toArray());
    }
}
