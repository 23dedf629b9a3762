package org.occipi.edge.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.occipi.edge.testing.Matrices.assertClose;
import static org.occipi.edge.testing.Matrices.scaled;
import static org.occipi.edge.testing.Matrices.spd;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.testing.Matrices;
import org.occipi.hal.testing.Allocation;

/** EJML is the oracle of every allocation-free kernel. */
class KernelsTest {
    private static final int CAPACITY = 40;

    static IntStream sizes() {
        return IntStream.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 18, 24, 39, 40);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void choleskySolvesAndWhitens(int n) {
        DMatrixRMaj a = spd(n, n);
        DMatrixRMaj b = spd(n, n + 100);
        var oracle = DecompositionFactory_DDRM.chol(true);
        oracle.decompose(a.copy());
        DMatrixRMaj inverse = oracle.getT(null);
        CommonOps_DDRM.invert(inverse);
        Cholesky cholesky = new Cholesky(CAPACITY);
        cholesky.factor(spd(CAPACITY, 0));
        assertThat(cholesky.factor(a)).isTrue();
        assertThat(cholesky.logDeterminant()).isCloseTo(Math.log(CommonOps_DDRM.det(a)), within(1e-9));

        DMatrixRMaj x = Matrices.gaussian(n, 1, 7);
        DMatrixRMaj solved = CommonOps_DDRM.mult(a, x, null);
        cholesky.solve(solved.data);
        assertClose(solved, x, 1e-10);

        DMatrixRMaj moved = b.copy();
        cholesky.whiten(moved, moved);
        assertClose(moved, MatrixFunctions.congruence(inverse, b), 1e-11);
        cholesky.colour(moved, moved);
        assertClose(moved, b, 1e-11);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void eigenDecomposesFullSingularRepeatedAndIndefiniteMatrices(int n) {
        DMatrixRMaj column = Matrices.gaussian(n, 1, n);
        SymmetricEigen eigen = new SymmetricEigen(CAPACITY);
        DMatrixRMaj composed = new DMatrixRMaj(n, n);
        for (DMatrixRMaj a : List.of(
                spd(n, n),
                scaled(spd(n, n), 1e-24),
                CommonOps_DDRM.identity(n),
                new DMatrixRMaj(n, n),
                CommonOps_DDRM.multTransB(column, column, null),
                CommonOps_DDRM.subtract(spd(n, 1), spd(n, 2), null))) {
            assertThat(eigen.decompose(a)).isTrue();
            assertClose(
                    new DMatrixRMaj(IntStream.range(0, n)
                            .mapToDouble(eigen::value)
                            .sorted()
                            .toArray()),
                    new DMatrixRMaj(MatrixFunctions.eigenvalues(a)),
                    1e-12);
            eigen.compose(composed);
            assertClose(composed, a, 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void distancesAndGeodesicsAgree(int n) {
        DMatrixRMaj a = spd(n, n);
        Centre centre = new Centre(CAPACITY);
        centre.set(a);
        for (DMatrixRMaj b : List.of(spd(n, n + 100), a, scaled(a, 1e12), scaled(spd(n, 0), 1e-12))) {
            assertThat(centre.distance(b)).isCloseTo(Riemann.distance(a, b), within(1e-9));
            DMatrixRMaj moved = a.copy();
            assertThat(new GeodesicStep(CAPACITY).move(moved, b, 0.3)).isCloseTo(Riemann.distance(a, b), within(1e-9));
            assertClose(moved, Riemann.geodesic(a, b, 0.3), 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, Double.NaN, Double.POSITIVE_INFINITY})
    void failureIsAReturnValue(double factor) {
        DMatrixRMaj good = spd(5, 1);
        DMatrixRMaj bad = scaled(spd(5, 2), factor);
        Centre centre = new Centre(5);
        assertThat(centre.set(bad)).isFalse();
        assertThat(centre.distance(good)).isNaN();
        centre.set(good);
        assertThat(centre.distance(bad)).isNaN();
        assertThat(new GeodesicStep(5).move(good, bad, 0.5)).isNaN();
        assertClose(good, spd(5, 1), 0);
    }

    @Test
    void nothingIsAllocated() {
        DMatrixRMaj a = spd(24, 1);
        DMatrixRMaj b = spd(24, 2);
        Centre centre = new Centre(CAPACITY);
        GeodesicStep step = new GeodesicStep(CAPACITY);
        Runnable work = () -> {
            centre.set(a);
            centre.distance(b);
            step.move(a, b, 0.1);
        };
        // Loading a class, or handing a method to the JIT, allocates its string constants once.
        assertThat(IntStream.range(0, 8)
                        .mapToLong(run -> Allocation.during(work))
                        .min())
                .hasValue(0);
    }
}
