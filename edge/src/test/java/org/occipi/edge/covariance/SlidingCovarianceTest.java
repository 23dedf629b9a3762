package org.occipi.edge.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.edge.testing.Matrices.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.testing.Matrices;

class SlidingCovarianceTest {
    private static final int BLOCK = 6;
    private static final int[] ROWS = {0, 1, 2, 3, 4};

    private final double[][] signal = CommonOps_DDRM.mult(
                    Matrices.gaussian(5, 5, 1), Matrices.gaussian(5, 100 * BLOCK, 2), null)
            .get2DData();

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 12, 13})
    void everyWindowEqualsAFreshEstimateEvenRightAfterAHugeArtifact(int blocks) {
        signal[1][200] = 1e30;
        signal[3][401] = Double.NaN;
        SlidingCovariance window = new SlidingCovariance(5, BLOCK, blocks, 50);
        for (int t = 0; t < signal[0].length; t++) {
            int from = t + 1 - blocks * BLOCK;
            if (window.add(frame(t)) && window.isFull() && (t < 401 || from > 401)) {
                assertClose(estimate(window, ROWS), fresh(ROWS, from, t + 1), 1e-12);
            }
            assertThat(window.isFull()).isEqualTo(from >= 0);
        }
    }

    @Test
    void aRestartForgetsEverythingAndRowsCanBeLeftOut() {
        SlidingCovariance window = new SlidingCovariance(5, BLOCK, 5, 50);
        IntStream.range(0, 100).forEach(t -> window.add(frame(t)));
        window.restart();
        for (int t = 100; t < 130; t++) {
            assertThat(window.isFull()).isFalse();
            window.add(frame(t));
        }
        int[] some = {0, 2, 3};
        assertClose(estimate(window, some), fresh(some, 100, 130), 1e-12);
    }

    private double[] frame(int t) {
        return Arrays.stream(signal).mapToDouble(row -> row[t]).toArray();
    }

    private static DMatrixRMaj estimate(SlidingCovariance window, int[] rows) {
        DMatrixRMaj out = new DMatrixRMaj(5, 5);
        window.estimate(rows, rows.length, out);
        return out;
    }

    private DMatrixRMaj fresh(int[] rows, int from, int to) {
        return Schaefer.estimate(
                Arrays.stream(rows)
                        .mapToObj(row -> Arrays.copyOfRange(signal[row], from, to))
                        .toArray(double[][]::new),
                to - from,
                50);
    }
}
