package org.occipi.edge.mdrm;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.occipi.edge.filter.Biquad;
import org.occipi.edge.filter.FilterDesign;
import org.occipi.edge.filter.SosFilter;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;

/** Makes the extended signal of Eq. 9: every channel once per target, band-passed around that target. */
public final class FilterBank {
    /** Narrower or steeper bands ring for seconds when they run causally. */
    private static final double HALF_WIDTH_HZ = 0.35;

    private final SosFilter filter;
    private final double[] extended;
    private final int channels;

    FilterBank(SignalFormat format, List<Double> frequenciesHz) {
        channels = format.channelCount();
        extended = new double[channels * frequenciesHz.size()];
        filter = SosFilter.bank(frequenciesHz.stream()
                .flatMap(hz -> Collections.nCopies(channels, band(hz, format.rateHz())).stream())
                .toList());
    }

    /** The band-pass of one target. */
    public static List<Biquad> band(double frequencyHz, double rateHz) {
        if (frequencyHz <= HALF_WIDTH_HZ || frequencyHz + HALF_WIDTH_HZ >= rateHz / 2) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "A target at %s Hz cannot be seen in EEG sampled at %s Hz. Use targets from 1 Hz to below half the sampling rate.",
                    Json.hertz(frequencyHz),
                    Json.hertz(rateHz)));
        }
        return FilterDesign.bandPass(1, frequencyHz - HALF_WIDTH_HZ, frequencyHz + HALF_WIDTH_HZ, rateHz);
    }

    /**
     * The next extended frame, with channel c of target f in row f * channels + c. The array is reused.
     *
     * @param passedChannels the other channels count as silent, so that an artifact does not ring on in the filters
     */
    double[] extend(double[] frame, int passedChannels) {
        for (int c = 0; c < channels; c++) {
            double value = (passedChannels >> c & 1) == 0 ? 0 : frame[c];
            for (int row = c; row < extended.length; row += channels) {
                extended[row] = value;
            }
        }
        filter.apply(extended);
        return extended;
    }

    void reset() {
        filter.reset();
    }
}
