package org.occipi.edge.erp;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The filtered EEG that follows one stimulus.
 *
 * @param microvolts a row for each channel; not to be modified
 * @param positive whether it belongs to the class to be detected, such as the flashes that the person attends
 * @param label the stimulus's annotation
 */
public record Epoch(DMatrixRMaj microvolts, boolean positive, String label) {
    /** The same stimulus with other samples. */
    public Epoch with(DMatrixRMaj other) {
        return new Epoch(other, positive, label);
    }

    /** Only these channels, in this order. */
    public Epoch channels(int[] rows) {
        int[] columns = IntStream.range(0, microvolts.numCols).toArray();
        return with(CommonOps_DDRM.extract(microvolts, rows, rows.length, columns, columns.length, null));
    }

    public static List<Epoch> ofClass(List<Epoch> epochs, boolean positive) {
        return epochs.stream().filter(epoch -> epoch.positive == positive).toList();
    }

    /** The evoked response of one class, which must not be empty. */
    public static DMatrixRMaj average(List<Epoch> epochs, boolean positive) {
        List<Epoch> members = ofClass(epochs, positive);
        DMatrixRMaj sum = members.get(0).microvolts.createLike();
        members.forEach(epoch -> CommonOps_DDRM.addEquals(sum, epoch.microvolts));
        CommonOps_DDRM.divide(sum, members.size());
        return sum;
    }
}
