package org.occipi.edge.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.occipi.edge.testing.Matrices.scaled;
import static org.occipi.edge.testing.Matrices.spd;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CentresTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-5, 1e-4, 1e-3, 1e-2, 0.3, 1, 1.5})
    void isAccurateAllAlongAGeodesic(double t) {
        DMatrixRMaj a = spd(24, 1);
        DMatrixRMaj b = spd(24, 2);
        Centre centre = new Centre(24);
        centre.set(a);
        assertThat(centre.distance(Riemann.geodesic(a, b, t))).isCloseTo(t * Riemann.distance(a, b), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2, 30", "24, 0.01", "24, 30", "128, 1", "128, 30"})
    void isAccurateForNarrowAndVeryWideSpectra(int n, double spread) {
        double[] logs = new Random(n).doubles(n, -spread, spread).sorted().toArray();
        Centre centre = new Centre(n);
        centre.set(CommonOps_DDRM.identity(n));
        assertThat(centre.distance(
                        CommonOps_DDRM.diag(Arrays.stream(logs).map(Math::exp).toArray())))
                .isCloseTo(Math.sqrt(Arrays.stream(logs).map(x -> x * x).sum()), within(1e-9));
    }

    @Test
    void shapeDistanceIsTheDistanceAtEqualDeterminants() {
        Centres centres = new Centres(2, 12);
        DMatrixRMaj point = spd(7, 3);
        double[] expected = new double[2];
        for (int k = 0; k < 2; k++) {
            centres.set(k, spd(12, 9));
            centres.set(k, spd(7, k));
            double gain = Math.pow(CommonOps_DDRM.det(spd(7, k)) / CommonOps_DDRM.det(point), 1.0 / 7);
            expected[k] = Riemann.distance(spd(7, k), scaled(point, gain));
        }
        double[] distances = new double[2];
        assertThat(centres.shapeDistances(scaled(point, 1e-12), distances)).isTrue();
        assertThat(distances).containsExactly(expected, within(1e-9));
    }
}
