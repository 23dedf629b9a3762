package org.occipi.hal.synthetic;

import java.util.List;
import org.occipi.hal.SignalFormat;

/** The steady-state response to the target looked at: three harmonics over the visual cortex, which build and fade. */
final class FlickerResponse implements SignalComponent {
    private static final double[] HARMONIC_GAINS = {1, 0.5, 0.25};
    private static final double WIDTH = 1.5;
    private static final double RISE_S = 0.25;
    private static final double LATENCY_S = 0.1;

    /** The response travels, so electrodes far from its focus see it this much later. */
    private static final double SPREAD_S = 0.008;

    private static final double NEGLIGIBLE = 1e-4;

    private final Gaze gaze;
    private final double[] frequenciesHz;
    private final double[] strengths;
    private final double[] pattern;
    private final double amplitudeMicrovolts;
    private final double rise;
    private final double nyquistHz;

    FlickerResponse(
            SignalFormat format, List<Double> frequenciesHz, double amplitudeMicrovolts, double focusX, Gaze gaze) {
        this.gaze = gaze;
        this.frequenciesHz =
                frequenciesHz.stream().mapToDouble(Double::doubleValue).toArray();
        this.strengths = new double[frequenciesHz.size()];
        this.pattern = Scalp.pattern(format, focusX, -4, WIDTH);
        this.amplitudeMicrovolts = amplitudeMicrovolts;
        this.rise = 1 - Math.exp(-1 / (RISE_S * format.rateHz()));
        this.nyquistHz = format.rateHz() / 2;
    }

    @Override
    public void addTo(double[] frameMicrovolts, double timeS) {
        int looked = gaze.targetAt(timeS);
        for (int target = 0; target < strengths.length; target++) {
            if (target == looked || strengths[target] > NEGLIGIBLE) {
                strengths[target] += rise * ((target == looked ? 1 : 0) - strengths[target]);
                addHarmonics(frameMicrovolts, timeS, frequenciesHz[target], amplitudeMicrovolts * strengths[target]);
            }
        }
    }

    private void addHarmonics(double[] frameMicrovolts, double timeS, double frequencyHz, double amplitude) {
        for (int harmonic = 1; harmonic <= HARMONIC_GAINS.length && harmonic * frequencyHz < nyquistHz; harmonic++) {
            for (int channel = 0; channel < pattern.length; channel++) {
                double cycles = harmonic * frequencyHz * (timeS - LATENCY_S - SPREAD_S * (1 - pattern[channel]));
                frameMicrovolts[channel] += amplitude
                        * HARMONIC_GAINS[harmonic - 1]
                        * pattern[channel]
                        * Math.sin(2 * Math.PI * (cycles - Math.floor(cycles)));
            }
        }
    }
}
