package org.occipi.tools.erp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.erp.ErpBand;
import org.occipi.edge.filter.Biquad;
import org.occipi.edge.filter.OfflineFilter;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.Recording;

/** A whole recording after the band-pass, which starts afresh after each gap and each value that is not a number. */
final class FilteredSignal {
    private final LoadedRecording loaded;
    private final Cutting cutting;
    private final double framesPerSample;
    private final boolean[] invalid;

    FilteredSignal(Recording recording, Cutting cutting) {
        List<Biquad> band = ErpBand.filter(
                cutting.lowHz(), cutting.highHz(), recording.format().rateHz());
        this.loaded = LoadedRecording.of(recording);
        this.cutting = cutting;
        this.framesPerSample = recording.format().rateHz() / cutting.rateHz();
        this.invalid = new boolean[loaded.frames()];
        for (double[] channel : loaded.microvolts()) {
            for (int frame = 0; frame < invalid.length; frame++) {
                invalid[frame] |= !Double.isFinite(channel[frame]);
            }
        }
        boolean[] afterGap = new boolean[invalid.length + 1];
        loaded.gaps().forEach(gap -> afterGap[(int) gap.frame()] = true);
        int start = 0;
        for (int end = 0; end <= invalid.length; end++) {
            if (end == invalid.length || invalid[end] || afterGap[end]) {
                filter(band, start, end);
                start = end < invalid.length && invalid[end] ? end + 1 : end;
            }
        }
    }

    /** The epoch from the sample nearest to this time; null if any of it is missing. */
    @Nullable
    DMatrixRMaj epochAt(double timeS) {
        int first = loaded.frameAt(timeS);
        int length = (int) Math.ceil((cutting.samples() - 1) * framesPerSample) + 1;
        if (!loaded.isUnbroken(first, length)
                || IntStream.range(first, first + length).anyMatch(f -> invalid[f])) {
            return null;
        }
        double[][] microvolts = loaded.microvolts();
        DMatrixRMaj epoch = new DMatrixRMaj(microvolts.length, cutting.samples());
        for (int t = 0; t < epoch.numCols; t++) {
            double position = t * framesPerSample;
            int before = first + (int) position;
            int after = first + (int) Math.ceil(position);
            for (int c = 0; c < microvolts.length; c++) {
                epoch.set(c, t, microvolts[c][before] + position % 1 * (microvolts[c][after] - microvolts[c][before]));
            }
        }
        return epoch;
    }

    private void filter(List<Biquad> band, int start, int end) {
        if (end - start < cutting.samples()) {
            return;
        }
        for (double[] channel : loaded.microvolts()) {
            double[] raw = Arrays.copyOfRange(channel, start, end);
            // Subtracted rather than left to the filter, so that a flat channel comes out as exact zeros.
            double offset = raw[0];
            Arrays.setAll(raw, frame -> raw[frame] - offset);
            double[] filtered =
                    cutting.zeroPhase() ? OfflineFilter.forwardBackward(band, raw) : OfflineFilter.forward(band, raw);
            System.arraycopy(filtered, 0, channel, start, filtered.length);
        }
    }
}
