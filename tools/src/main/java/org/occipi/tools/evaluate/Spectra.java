package org.occipi.tools.evaluate;

import java.util.Collections;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.filter.FilterDesign;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.tools.cohort.OfflineSignal;
import org.occipi.tools.cohort.Subject;
import org.occipi.tools.report.Chart;

/** A subject's mean spectrum in each class, by Welch's method over all electrodes. */
final class Spectra {
    private static final double SEGMENT_S = 2;
    private static final double LOW_HZ = 4;
    private static final double STEP_HZ = 0.25;
    private static final double MIN_HIGH_HZ = 45;

    private Spectra() {}

    static Chart of(Subject subject) {
        double highHz = Math.min(
                Math.max(MIN_HIGH_HZ, 2 * Collections.max(subject.frequenciesHz()) + 3),
                subject.recordings().stream()
                        .mapToDouble(one -> one.format().rateHz() / 2)
                        .min()
                        .orElseThrow());
        double[] hertz =
                DoubleStream.iterate(LOW_HZ, f -> f <= highHz, f -> f + STEP_HZ).toArray();
        double[][] decibels = new double[subject.classNames().size()][hertz.length];
        int[] segments = new int[decibels.length];
        for (LabelledRecording recording : subject.recordings()) {
            double rateHz = recording.format().rateHz();
            OfflineSignal signal =
                    OfflineSignal.of(recording.recording()).filtered(FilterDesign.highPass(2, 1, rateHz));
            DMatrixRMaj basis = basis(hertz, rateHz);
            for (Trial trial : recording.trials()) {
                int label = subject.label(trial);
                double lastS = Math.max(trial.settledS(), trial.endS() - SEGMENT_S);
                for (double startS = trial.settledS(); startS <= lastS; startS += SEGMENT_S / 2) {
                    signal.window(startS, SEGMENT_S).ifPresent(segment -> {
                        segments[label] +=
                                add(CommonOps_DDRM.multTransB(basis, segment, null), decibels[label]) ? 1 : 0;
                    });
                }
            }
        }
        Chart chart = new Chart("Spectrum in each class", "Hz", "dB re 1 \u00b5V\u00b2/Hz")
                .legend(LivePlots.legend(subject))
                .xRange(LOW_HZ, Math.ceil(highHz));
        for (int label = 0; label < segments.length; label++) {
            int count = segments[label];
            chart.line(
                    subject.classNames().get(label),
                    hertz,
                    DoubleStream.of(decibels[label]).map(sum -> sum / count).toArray());
        }
        return chart;
    }

    /** Averages decibels, so that one artifact does not own the mean; false for a segment without signal. */
    private static boolean add(DMatrixRMaj amplitudes, double[] decibels) {
        DMatrixRMaj power = CommonOps_DDRM.sumRows(CommonOps_DDRM.elementMult(amplitudes, amplitudes, null), null);
        if (CommonOps_DDRM.elementSum(power) == 0) {
            return false;
        }
        for (int bin = 0; bin < decibels.length; bin++) {
            decibels[bin] += 10 * Math.log10((power.get(2 * bin) + power.get(2 * bin + 1)) / amplitudes.numCols);
        }
        return true;
    }

    /** A cosine and a sine for each frequency under a Hann window, scaled to a one-sided density. */
    private static DMatrixRMaj basis(double[] hertz, double rateHz) {
        int frames = (int) Math.round(SEGMENT_S * rateHz);
        double scale = Math.sqrt(2 / (rateHz * frames * 3 / 8));
        DMatrixRMaj basis = new DMatrixRMaj(2 * hertz.length, frames);
        for (int frame = 0; frame < frames; frame++) {
            double taper = scale * Math.pow(Math.sin(Math.PI * frame / frames), 2);
            for (int bin = 0; bin < hertz.length; bin++) {
                double radians = 2 * Math.PI * hertz[bin] * frame / rateHz;
                basis.set(2 * bin, frame, taper * Math.cos(radians));
                basis.set(2 * bin + 1, frame, taper * Math.sin(radians));
            }
        }
        return basis;
    }
}
