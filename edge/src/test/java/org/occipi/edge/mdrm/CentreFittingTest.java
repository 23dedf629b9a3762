package org.occipi.edge.mdrm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.occipi.edge.testing.Matrices.assertClose;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.testing.Matrices;

class CentreFittingTest {
    private final List<DMatrixRMaj> own = person(1, 1);

    /** At rest, the first is at a distance of 1 and the second at 3. */
    private final List<List<DMatrixRMaj>> others = List.of(person(16, Math.E), person(256, Math.exp(3)));

    @ParameterizedTest
    @CsvSource({"E_MDPM, 68.5", "E_MDWM, 38.5", "R_MDPM, 8", "R_MDWM, 5.656854249492"})
    void transferFollowsThePapersEquations(Transfer transfer, double expected) {
        assertThat(transfer.centres(own, others, 1, 0.5).get(0).get(0)).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void lambdaRunsFromThePersonToTheOthers(Transfer transfer) {
        assertClose(transfer.centres(own, others, 1, 0).get(0), own.get(0), 1e-12);
        assertClose(
                transfer.centres(own, others.subList(0, 1), 1, 1).get(0),
                others.get(0).get(0),
                1e-12);
        assertThatThrownBy(() -> transfer.centres(own, others, 1, 1.5)).hasMessageContaining("lambda");
    }

    @Test
    void anIdenticalRestTakesAllTheWeight() {
        assertThat(Transfer.similarities(
                        own.get(1), List.of(own.get(1), others.get(0).get(1))))
                .containsExactly(new double[] {1, 0}, within(1e-6));
    }

    @Test
    void thePotatoAlsoFindsAnOutlierThatALargerOneHid() {
        List<DMatrixRMaj> clean = IntStream.range(0, 24)
                .mapToObj(seed -> Estimator.SCM.estimate(Matrices.gaussian(8, 60, seed)))
                .toList();
        List<DMatrixRMaj> outliers = List.of(Matrices.scaled(clean.get(0), 4), Matrices.scaled(clean.get(1), 1e4));
        List<DMatrixRMaj> all = Stream.concat(clean.stream(), outliers.stream()).toList();
        Potato potato = Potato.of(all);
        assertThat(potato.inliers()).doesNotContainAnyElementsOf(outliers).hasSizeGreaterThan(20);
        assertThat(Riemann.distance(potato.centre(), Riemann.mean(clean))).isLessThan(0.2);
        assertClose(Mdm.fitWithPotato(List.of(all)).centres().get(0), potato.centre(), 0);
    }

    @Test
    void thePotatoKeepsALoneOrRepeatedMember() {
        DMatrixRMaj member = Matrices.spd(4, 1);
        assertThat(Potato.of(List.of(member)).inliers()).hasSize(1);
        assertThat(Potato.of(Collections.nCopies(9, member)).inliers()).hasSize(9);
    }

    @Test
    void theNearestMeanIsGeometric() {
        Mdm mdm = Mdm.fit(List.of(person(0.5, 2), person(50, 200)));
        assertThat(mdm.classify(Model.scalar(9))).isZero();
        assertThat(mdm.classify(Model.scalar(11))).isOne();
    }

    private static List<DMatrixRMaj> person(double target, double rest) {
        return List.of(Model.scalar(target), Model.scalar(rest));
    }
}
