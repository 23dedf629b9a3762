package org.occipi.hal.synthetic;

import org.occipi.hal.SignalFormat;

/** A rhythm in each hemisphere that waxes and wanes, around a frequency that walks at random within a band. */
final class AlphaRhythm implements SignalComponent {
    private static final double SPINDLE_S = 0.6;
    private static final double WALK_HZ_PER_ROOT_SECOND = 0.25;

    private final WhiteNoise noise;
    private final double[][] patterns;
    private final double[] inPhase = new double[2];
    private final double[] quadrature = new double[2];
    private final double stepS;
    private final double memory;
    private final double innovationMicrovolts;
    private final double lowHz;
    private final double highHz;
    private double frequencyHz;
    private double phase;

    AlphaRhythm(SignalFormat format, SyntheticPerson.Alpha alpha, WhiteNoise noise) {
        this.noise = noise;
        patterns = new double[][] {Scalp.pattern(format, -1.3, -3.2, 2.2), Scalp.pattern(format, 1.3, -3.2, 2.2)};
        stepS = 1 / format.rateHz();
        memory = Math.exp(-stepS / SPINDLE_S);
        innovationMicrovolts = alpha.rmsMicrovolts() * Math.sqrt(1 - memory * memory);
        lowHz = alpha.lowHz();
        highHz = alpha.highHz();
        frequencyHz = (lowHz + highHz) / 2;
    }

    @Override
    public void addTo(double[] frameMicrovolts, double timeS) {
        double walkedHz = frequencyHz + WALK_HZ_PER_ROOT_SECOND * Math.sqrt(stepS) * noise.next();
        frequencyHz = Math.max(lowHz, Math.min(highHz, walkedHz));
        phase = (phase + 2 * Math.PI * frequencyHz * stepS) % (2 * Math.PI);
        double cosine = Math.cos(phase);
        double sine = Math.sin(phase);
        for (int side = 0; side < patterns.length; side++) {
            inPhase[side] = memory * inPhase[side] + innovationMicrovolts * noise.next();
            quadrature[side] = memory * quadrature[side] + innovationMicrovolts * noise.next();
            double value = inPhase[side] * cosine + quadrature[side] * sine;
            for (int channel = 0; channel < frameMicrovolts.length; channel++) {
                frameMicrovolts[channel] += patterns[side][channel] * value;
            }
        }
    }
}
