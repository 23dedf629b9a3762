package org.occipi.hal.synthetic;

import org.occipi.hal.SignalFormat;

/** Noise whose power falls as 1/f from 0.5 to 60 Hz: broad sources that electrodes share, and one of each one's own. */
final class Background implements SignalComponent {
    /** Poles and zeros that alternate by octaves give a mean slope of 3 dB an octave. */
    private static final double[] POLES_HZ = {0.5, 2, 8, 32};

    private static final double[][] SHARED_PLACES = {{0, -4}, {-2.5, -2.5}, {2.5, -2.5}, {0, -1}, {0, 2.5}};
    private static final double SHARED_WIDTH = 2.5;
    private static final double OWN_GAIN = 0.45;
    private static final double REFERENCE_HZ = 10;

    private final WhiteNoise noise;
    private final double[] poles = new double[POLES_HZ.length];
    private final double[] zeros = new double[POLES_HZ.length];
    private final double[][] mixing;
    private final double[][] states;

    Background(SignalFormat format, double microvoltsPerRootHertz, WhiteNoise noise) {
        this.noise = noise;
        double cosine = Math.cos(2 * Math.PI * REFERENCE_HZ / format.rateHz());
        double powerGain = 1;
        for (int i = 0; i < poles.length; i++) {
            poles[i] = Math.exp(-2 * Math.PI * POLES_HZ[i] / format.rateHz());
            zeros[i] = poles[i] * poles[i];
            powerGain *= (1 - 2 * zeros[i] * cosine + zeros[i] * zeros[i])
                    / (1 - 2 * poles[i] * cosine + poles[i] * poles[i]);
        }
        int channels = format.channelCount();
        mixing = new double[SHARED_PLACES.length + channels][channels];
        states = new double[mixing.length][poles.length];
        for (int source = 0; source < SHARED_PLACES.length; source++) {
            mixing[source] = Scalp.pattern(format, SHARED_PLACES[source][0], SHARED_PLACES[source][1], SHARED_WIDTH);
        }
        double level = microvoltsPerRootHertz * Math.sqrt(format.rateHz() / 2 / powerGain);
        for (int channel = 0; channel < channels; channel++) {
            mixing[SHARED_PLACES.length + channel][channel] = OWN_GAIN;
            double power = 0;
            for (double[] gains : mixing) {
                power += gains[channel] * gains[channel];
            }
            for (double[] gains : mixing) {
                gains[channel] *= level / Math.sqrt(power);
            }
        }
    }

    @Override
    public void addTo(double[] frameMicrovolts, double timeS) {
        for (int source = 0; source < mixing.length; source++) {
            double value = noise.next();
            double[] state = states[source];
            for (int i = 0; i < poles.length; i++) {
                double filtered = value + state[i];
                state[i] = poles[i] * filtered - zeros[i] * value;
                value = filtered;
            }
            for (int channel = 0; channel < frameMicrovolts.length; channel++) {
                frameMicrovolts[channel] += mixing[source][channel] * value;
            }
        }
    }
}
