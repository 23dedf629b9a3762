package org.occipi.edge.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.occipi.edge.testing.Matrices.assertClose;
import static org.occipi.edge.testing.Matrices.expected;
import static org.occipi.edge.testing.Matrices.matrices;
import static org.occipi.edge.testing.Matrices.matrix;
import static org.occipi.edge.testing.Matrices.scaled;
import static org.occipi.edge.testing.Matrices.spd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.occipi.edge.testing.Matrices;

class RiemannTest {
    private final DMatrixRMaj a = spd(6, 1);
    private final DMatrixRMaj b = spd(6, 2);
    private final DMatrixRMaj c = spd(6, 3);

    @Test
    void agreesWithPyRiemann() {
        List<DMatrixRMaj> points = matrices(expected("scm"));
        DMatrixRMaj distances = matrix(expected("distances"));
        DMatrixRMaj tangents = matrix(expected("tangent_vectors"));
        TangentSpace space = new TangentSpace(Riemann.mean(points));
        for (int i = 0; i < points.size(); i++) {
            for (int j = 0; j < points.size(); j++) {
                assertThat(Riemann.distance(points.get(i), points.get(j)))
                        .isCloseTo(distances.get(i, j), within(1e-10));
            }
            assertThat(space.vector(points.get(i)))
                    .containsExactly(CommonOps_DDRM.extractRow(tangents, i, null).data, within(1e-8));
        }
        assertClose(Riemann.mean(points), matrix(expected("mean")), 5e-10);
        assertClose(
                Riemann.mean(points, Matrices.vector(expected("weights"))), matrix(expected("weighted_mean")), 5e-10);
        assertClose(
                Riemann.geodesic(points.get(0), points.get(1), 0.3), matrix(expected("geodesic_0_to_1_at_0.3")), 1e-12);
    }

    @Test
    void distanceIsAMetricThatNoMixingUnitOrInversionChanges() {
        double distance = Riemann.distance(a, b);
        DMatrixRMaj mixing = Matrices.gaussian(6, 6, 4);
        assertThat(new double[] {
                    Riemann.distance(b, a),
                    Riemann.distance(scaled(a, 1e-12), scaled(b, 1e-12)),
                    Riemann.distance(MatrixFunctions.congruence(mixing, a), MatrixFunctions.congruence(mixing, b)),
                    Riemann.distance(MatrixFunctions.power(a, -1), MatrixFunctions.power(b, -1))
                })
                .containsExactly(new double[] {distance, distance, distance, distance}, within(1e-8));
        assertThat(distance).isLessThan(Riemann.distance(a, c) + Riemann.distance(c, b));
    }

    @Test
    void theWeightedMeanOfTwoPointsLiesOnTheirGeodesic() {
        DMatrixRMaj point = Riemann.geodesic(a, b, 0.25);
        assertClose(Riemann.mean(List.of(a, b, c), new double[] {3, 1, 0}), point, 1e-9);
        assertThat(Riemann.distance(a, point)).isCloseTo(Riemann.distance(a, b) / 4, within(1e-10));
    }

    @Test
    void theMeanOfWidelyScatteredPointsHasNoGradient() {
        List<DMatrixRMaj> points =
                Stream.of(a, b, c).map(point -> MatrixFunctions.power(point, 3)).toList();
        TangentSpace space = new TangentSpace(Riemann.mean(points));
        DMatrixRMaj vectors = new DMatrixRMaj(points.stream().map(space::vector).toArray(double[][]::new));
        assertThat(CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.sumCols(vectors, null)))
                .isLessThan(1e-7);
    }

    @Test
    void mapsAndTangentVectorsCanBeUndone() {
        assertClose(Riemann.expMap(a, Riemann.logMap(a, b)), b, 1e-10);
        TangentSpace space = new TangentSpace(a);
        assertClose(space.point(space.vector(b)), b, 1e-10);
        assertThat(Math.sqrt(Arrays.stream(space.vector(b)).map(x -> x * x).sum()))
                .isCloseTo(Riemann.distance(a, b), within(1e-10));
    }

    @Test
    void refusesWhatIsNotOnTheManifold() {
        for (double factor : new double[] {-1, 0, Double.NaN}) {
            assertThatThrownBy(() -> Riemann.distance(a, scaled(b, factor))).isInstanceOf(ArithmeticException.class);
            assertThatThrownBy(() -> Riemann.mean(List.of(a, scaled(b, factor))))
                    .isInstanceOf(ArithmeticException.class);
        }
        assertThatThrownBy(() -> Riemann.mean(List.of())).isInstanceOf(IllegalArgumentException.class);
    }
}
