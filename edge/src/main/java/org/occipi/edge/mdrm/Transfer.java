package org.occipi.edge.mdrm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.Riemann;

/**
 * The composite means of Kalunga et al. 2018, which borrow class centres from other people: Euclidean or Riemannian,
 * with those people pooled equally or weighted by how much their rest resembles this person's.
 */
public enum Transfer {
    /** Eq. 5. */
    E_MDPM(false, false),
    /** Eq. 6. */
    R_MDPM(true, false),
    /** Eq. 10. */
    E_MDWM(false, true),
    /** Eq. 9. */
    R_MDWM(true, true);

    /** Someone at no distance gets nearly all the weight rather than an infinite one. */
    private static final double MIN_DISTANCE = 1e-9;

    private final boolean riemannian;
    private final boolean weighted;

    Transfer(boolean riemannian, boolean weighted) {
        this.riemannian = riemannian;
        this.weighted = weighted;
    }

    /**
     * Blends a person's centres with other people's, all in the same order of classes.
     *
     * @param rest the index of the resting class
     * @param lambda from 0, the person's own centres, to 1, the other people's
     */
    public List<DMatrixRMaj> centres(List<DMatrixRMaj> own, List<List<DMatrixRMaj>> others, int rest, double lambda) {
        List<DMatrixRMaj> borrowed = borrow(own.get(rest), others, rest);
        return IntStream.range(0, own.size())
                .mapToObj(k -> blend(own.get(k), borrowed.get(k), lambda))
                .toList();
    }

    /** The other people's mean centres. It does not depend on lambda, and needs only the person's rest. */
    public List<DMatrixRMaj> borrow(DMatrixRMaj ownRest, List<List<DMatrixRMaj>> others, int rest) {
        double[] weights = weighted
                ? similarities(ownRest, column(others, rest))
                : others.stream().mapToDouble(person -> 1).toArray();
        return IntStream.range(0, others.get(0).size())
                .mapToObj(k -> riemannian
                        ? Riemann.mean(column(others, k), weights)
                        : Riemann.arithmeticMean(column(others, k), weights))
                .toList();
    }

    /** The point a share lambda of the way from a person's own centre to the borrowed one. */
    public DMatrixRMaj blend(DMatrixRMaj own, DMatrixRMaj borrowed, double lambda) {
        if (Double.isNaN(lambda) || lambda < 0 || lambda > 1) {
            throw new IllegalArgumentException("lambda must be from 0 to 1, not " + lambda);
        }
        return riemannian
                ? Riemann.geodesic(own, borrowed, lambda)
                : CommonOps_DDRM.add(1 - lambda, own, lambda, borrowed, null);
    }

    /** Eq. 7: the inverse distances between resting centres, scaled to sum to 1. */
    public static double[] similarities(DMatrixRMaj ownRest, List<DMatrixRMaj> otherRests) {
        double[] inverses = otherRests.stream()
                .mapToDouble(other -> 1 / Math.max(MIN_DISTANCE, Riemann.distance(ownRest, other)))
                .toArray();
        double total = Arrays.stream(inverses).sum();
        return Arrays.stream(inverses).map(inverse -> inverse / total).toArray();
    }

    /** The name in the paper, such as R-MDWM. */
    @Override
    public String toString() {
        return name().replace('_', '-');
    }

    private static List<DMatrixRMaj> column(List<List<DMatrixRMaj>> people, int k) {
        return people.stream().map(centres -> centres.get(k)).toList();
    }
}
