package org.occipi.edge.erp;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Cholesky;
import org.occipi.edge.geometry.MatrixFunctions;

/**
 * Linear discriminant analysis of the waveform itself. The noise is taken to be stationary, so that its covariance
 * depends only on the lag and few epochs suffice to estimate it: the block-Toeplitz LDA of Sosulski and Tangermann.
 */
final class ToeplitzLda {
    private static final int MAX_BINS = 32;
    private static final int MAX_FEATURES = 1024;
    private static final double MIN_SHRINKAGE = 0.01;

    private ToeplitzLda() {}

    /** The weight of every sample of an epoch. */
    static DMatrixRMaj fit(List<Epoch> epochs) {
        DMatrixRMaj shape = epochs.get(0).microvolts();
        int channels = shape.numRows;
        int bins = Math.max(1, Math.min(shape.numCols, Math.min(MAX_BINS, MAX_FEATURES / channels)));
        DMatrixRMaj binning = binning(shape.numCols, bins);
        DMatrixRMaj negative = features(Epoch.average(epochs, false), binning);
        DMatrixRMaj positive = features(Epoch.average(epochs, true), binning);
        double[][] noise = epochs.stream()
                .map(epoch -> CommonOps_DDRM.subtract(
                                features(epoch.microvolts(), binning), epoch.positive() ? positive : negative, null)
                        .data)
                .toArray(double[][]::new);
        Cholesky solver = new Cholesky(bins * channels);
        if (!solver.factor(covariance(new DMatrixRMaj(noise), channels))) {
            throw new ArithmeticException("the epochs are flat");
        }
        DMatrixRMaj weights = CommonOps_DDRM.subtract(positive, negative, null);
        solver.solve(weights.data);
        return CommonOps_DDRM.multTransA(weights, binning, null);
    }

    /** Row b averages the samples of time bin b. */
    private static DMatrixRMaj binning(int samples, int bins) {
        DMatrixRMaj binning = new DMatrixRMaj(bins, samples);
        double width = (double) samples / bins;
        for (int b = 0; b < bins; b++) {
            for (int t = 0; t < samples; t++) {
                binning.set(b, t, Math.max(0, Math.min(t + 1, (b + 1) * width) - Math.max(t, b * width)) / width);
            }
        }
        return binning;
    }

    /** Bins by channels, so that read by rows all the channels of one moment lie together. */
    private static DMatrixRMaj features(DMatrixRMaj epoch, DMatrixRMaj binning) {
        return CommonOps_DDRM.multTransB(binning, epoch, null);
    }

    /** Ledoit-Wolf shrinkage, then each block diagonal's sum spread over its full length, which tapers long lags. */
    private static DMatrixRMaj covariance(DMatrixRMaj noise, int channels) {
        DMatrixRMaj full = Estimator.LEDOIT_WOLF.estimate(CommonOps_DDRM.transpose(noise, null));
        int size = full.numRows;
        int bins = size / channels;
        DMatrixRMaj byLag = new DMatrixRMaj(size, channels);
        for (int column = 0; column < size; column++) {
            int blockStart = column - column % channels;
            for (int row = blockStart; row < size; row++) {
                byLag.add(row - blockStart, column % channels, full.get(row, column) / bins);
            }
        }
        double ridge = MIN_SHRINKAGE * CommonOps_DDRM.trace(full) / size;
        for (int column = 0; column < size; column++) {
            int blockStart = column - column % channels;
            for (int row = column; row < size; row++) {
                full.set(row, column, byLag.get(row - blockStart, column % channels) + (row == column ? ridge : 0));
            }
        }
        MatrixFunctions.mirrorLower(full);
        return full;
    }
}
