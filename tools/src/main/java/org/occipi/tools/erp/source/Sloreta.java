package org.occipi.tools.erp.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.MatrixFunctions;
import org.occipi.hal.BadInputException;

/**
 * Standardised low-resolution tomography; Pascual-Marqui 2002, as in Simar et al., 2.7. With K the average-referenced
 * lead field and T = K' (K K' + alpha I)^-1, source l is estimated as (T_l K_l)^-1/2 T_l x.
 */
public final class Sloreta {
    /** alpha, as a share of the mean eigenvalue of K K'. */
    private static final double REGULARISATION = 0.01;
    /** Below this share of a source's best-seen direction, the electrodes are blind to it. */
    private static final double SILENT = 1e-10;

    private final LeadField field;
    private final List<DMatrixRMaj> kernels = new ArrayList<>();

    public Sloreta(LeadField field) {
        this.field = field;
        int electrodes = field.electrodes().size();
        List<DMatrixRMaj> gains = field.sources().stream()
                .map(source -> referenced(source.gains()))
                .toList();
        DMatrixRMaj gram = new DMatrixRMaj(electrodes, electrodes);
        gains.forEach(gain -> CommonOps_DDRM.multAddTransA(gain, gain, gram));
        double power = CommonOps_DDRM.trace(gram) / electrodes;
        if (!(power > 0 && Double.isFinite(power))) {
            throw new BadInputException("The lead field is the same at all these electrodes. Export it again.");
        }
        CommonOps_DDRM.addEquals(gram, REGULARISATION * power, CommonOps_DDRM.identity(electrodes));
        DMatrixRMaj inverse = MatrixFunctions.power(gram, -1);
        for (DMatrixRMaj gain : gains) {
            DMatrixRMaj resolution = MatrixFunctions.congruence(gain, inverse);
            double floor = SILENT * CommonOps_DDRM.trace(resolution);
            DMatrixRMaj standardiser = MatrixFunctions.apply(resolution, v -> v > floor ? 1 / Math.sqrt(v) : 0);
            kernels.add(CommonOps_DDRM.mult(standardiser, CommonOps_DDRM.mult(gain, inverse, null), null));
        }
    }

    public LeadField field() {
        return field;
    }

    /** Each source's standardised magnitude for one map of the scalp, whatever its reference. */
    public double[] magnitudes(double[] potentials) {
        double[] magnitudes = new double[kernels.size()];
        for (int source = 0; source < magnitudes.length; source++) {
            DMatrixRMaj kernel = kernels.get(source);
            double squared = 0;
            for (int row = 0; row < kernel.numRows; row++) {
                double component = 0;
                for (int e = 0; e < potentials.length; e++) {
                    component += kernel.data[row * potentials.length + e] * potentials[e];
                }
                squared += component * component;
            }
            magnitudes[source] = Math.sqrt(squared);
        }
        return magnitudes;
    }

    /** How many sources, each active alone and without noise, are the peak of their own estimate. */
    public int locatedExactly() {
        return (int) IntStream.range(0, kernels.size())
                .parallel()
                .filter(source -> {
                    // A free source points along the diagonal, so that all three of its rows take part.
                    double[] estimate = magnitudes(
                            CommonOps_DDRM.sumCols(field.sources().get(source).gains(), null).data);
                    return IntStream.range(0, estimate.length)
                            .allMatch(other -> other == source || estimate[other] < estimate[source]);
                })
                .count();
    }

    /** From electrodes to one source's standardised components. */
    DMatrixRMaj kernel(int source) {
        return kernels.get(source);
    }

    private static DMatrixRMaj referenced(DMatrixRMaj gains) {
        DMatrixRMaj centred = gains.copy();
        DMatrixRMaj sums = CommonOps_DDRM.sumRows(gains, null);
        for (int i = 0; i < centred.getNumElements(); i++) {
            centred.minus(i, sums.get(i / gains.numCols) / gains.numCols);
        }
        return centred;
    }
}
