package org.occipi.edge.filter;

import java.util.Arrays;
import java.util.List;

/** Filters a whole signal that is already in memory. */
public final class OfflineFilter {
    private OfflineFilter() {}

    /** Runs the cascade causally, settled on the first sample. */
    public static double[] forward(List<Biquad> sections, double[] signal) {
        double[] result = signal.clone();
        run(sections, result, 0, 1);
        return result;
    }

    /**
     * Runs the cascade forwards and backwards: no phase shift, the gain squared, and every output depends on later
     * samples. The ends are extended by odd reflection, as SciPy's {@code sosfiltfilt} does.
     */
    public static double[] forwardBackward(List<Biquad> sections, double[] signal) {
        int n = signal.length;
        if (n == 0) {
            return new double[0];
        }
        int poles =
                sections.stream().mapToInt(section -> section.a2() == 0 ? 1 : 2).sum();
        int pad = Math.min(3 * (poles + 1), n - 1);
        double[] padded = new double[n + 2 * pad];
        System.arraycopy(signal, 0, padded, pad, n);
        for (int i = 1; i <= pad; i++) {
            padded[pad - i] = 2 * signal[0] - signal[i];
            padded[pad + n - 1 + i] = 2 * signal[n - 1] - signal[n - 1 - i];
        }
        run(sections, padded, 0, 1);
        run(sections, padded, padded.length - 1, -1);
        return Arrays.copyOfRange(padded, pad, pad + n);
    }

    private static void run(List<Biquad> sections, double[] signal, int start, int direction) {
        SosFilter filter = new SosFilter(sections, 1);
        double[] frame = new double[1];
        for (int i = start; i >= 0 && i < signal.length; i += direction) {
            if (i == start) {
                filter.settle(0, signal[i]);
            }
            frame[0] = signal[i];
            filter.apply(frame);
            signal[i] = frame[0];
        }
    }
}
