package org.occipi.edge.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.edge.testing.Matrices.assertClose;

import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.geometry.MatrixFunctions;
import org.occipi.edge.testing.Matrices;

class EstimatorTest {
    @ParameterizedTest
    @EnumSource(names = {"SCM", "LEDOIT_WOLF", "OAS", "SCHAEFER"})
    void agreesWithPyRiemann(Estimator estimator) {
        List<DMatrixRMaj> epochs = Matrices.matrices(Matrices.expected("epochs"));
        List<DMatrixRMaj> expected =
                Matrices.matrices(Matrices.expected(estimator.name().toLowerCase(Locale.ROOT)));
        for (int i = 0; i < epochs.size(); i++) {
            assertClose(estimator.estimate(epochs.get(i)), expected.get(i), 1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "NORMALISED_SCM", mode = EnumSource.Mode.EXCLUDE)
    void findsTheShapeOfTheTruthDespiteAnOffset(Estimator estimator) {
        DMatrixRMaj mixing = new DMatrixRMaj(new double[][] {{1, 0.2, 0}, {0.3, 1.2, 0}, {0, -0.2, 0.9}});
        DMatrixRMaj epoch = CommonOps_DDRM.mult(mixing, Matrices.gaussian(3, 8000, 1), null);
        CommonOps_DDRM.add(epoch, 500);
        assertClose(
                unitTrace(estimator.estimate(epoch)), unitTrace(CommonOps_DDRM.multTransB(mixing, mixing, null)), 0.05);
    }

    @ParameterizedTest
    @EnumSource(names = {"LEDOIT_WOLF", "BLANKERTZ", "OAS", "SCHAEFER"})
    void shrinkageIsPositiveDefiniteWithFewerSamplesThanChannelsAndKeepsThePower(Estimator estimator) {
        DMatrixRMaj epoch = Matrices.gaussian(12, 8, 2);
        DMatrixRMaj estimate = estimator.estimate(epoch);
        assertThat(MatrixFunctions.eigenvalues(estimate)[0]).isGreaterThan(0.01);
        assertThat(CommonOps_DDRM.trace(estimate) / CommonOps_DDRM.trace(Estimator.SCM.estimate(epoch)))
                .isBetween(0.87, 1.001);
    }

    @Test
    void theNormalisedCovarianceGivesEveryFrameTheSameWeight() {
        DMatrixRMaj epoch = new DMatrixRMaj(new double[][] {{1000, -1000, 3, -3}, {0, 0, 4, -4}});
        assertClose(
                Estimator.NORMALISED_SCM.estimate(epoch),
                new DMatrixRMaj(new double[][] {{1.36, 0.48}, {0.48, 0.64}}),
                1e-12);
    }

    @Test
    void theFixedPointFollowsAMixingOfTheChannels() {
        DMatrixRMaj epoch = Matrices.gaussian(4, 200, 3);
        DMatrixRMaj mixing = Matrices.gaussian(4, 4, 4);
        assertClose(
                unitTrace(Estimator.FIXED_POINT.estimate(CommonOps_DDRM.mult(mixing, epoch, null))),
                unitTrace(MatrixFunctions.congruence(mixing, Estimator.FIXED_POINT.estimate(epoch))),
                1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void aFlatSignalGivesZerosRatherThanNaN(Estimator estimator) {
        assertThat(estimator.estimate(new DMatrixRMaj(3, 10)).data).containsOnly(0.0);
    }

    private static DMatrixRMaj unitTrace(DMatrixRMaj matrix) {
        return Matrices.scaled(matrix, 1 / CommonOps_DDRM.trace(matrix));
    }
}
