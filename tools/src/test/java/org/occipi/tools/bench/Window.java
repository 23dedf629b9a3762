package org.occipi.tools.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.covariance.Schaefer;
import org.occipi.edge.covariance.SlidingCovariance;
import org.occipi.edge.testing.Matrices;

/** A sliding covariance that is fed noise, and can be checked against a fresh estimate of its window. */
final class Window {
    static final int PAPER_BLOCKS = 13;

    private final double[][] noise;
    private final double[][] recent;
    private final int[] rows;
    private final SlidingCovariance covariance;
    private final DMatrixRMaj estimate;
    private long frames;

    Window(int size, int blocks) {
        noise = CommonOps_DDRM.mult(Matrices.gaussian(1009, size, 1), Matrices.spd(size, 2), null)
                .get2DData();
        recent = new double[blocks * Workload.STEP_FRAMES][];
        rows = IntStream.range(0, size).toArray();
        covariance = new SlidingCovariance(size, Workload.STEP_FRAMES, blocks, recent.length);
        estimate = new DMatrixRMaj(size, size);
    }

    /** Feeds noise to the end of the block. */
    DMatrixRMaj step() {
        boolean ended = false;
        while (!ended) {
            ended = add(noise[(int) (frames % noise.length)]);
        }
        covariance.estimate(rows, rows.length, estimate);
        return estimate;
    }

    /** Feeds one frame that is this many times louder than the noise. */
    void spike(double gain) {
        add(Arrays.stream(noise[0]).map(value -> gain * value).toArray());
    }

    /** The largest difference between the last step and a fresh estimate, as a share of the largest element. */
    double error() {
        DMatrixRMaj fresh = Schaefer.estimate(
                CommonOps_DDRM.transpose(new DMatrixRMaj(recent), null).get2DData(), recent.length, recent.length);
        return CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(estimate, fresh, null))
                / CommonOps_DDRM.elementMaxAbs(fresh);
    }

    private boolean add(double[] frame) {
        recent[(int) (frames++ % recent.length)] = frame;
        return covariance.add(frame);
    }
}
