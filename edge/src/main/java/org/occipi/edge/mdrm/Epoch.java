package org.occipi.edge.mdrm;

import org.ejml.data.DMatrixRMaj;

/**
 * A few seconds of one class: all that training keeps of them.
 *
 * @param label the target's index, or the number of targets for rest
 * @param channels the mask of the channels that were usable throughout
 * @param covariance of the extended signal
 */
public record Epoch(int label, int channels, DMatrixRMaj covariance) {}
