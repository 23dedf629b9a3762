package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;

/**
 * Tracks the covariance R of the noise around one line, without the line itself, and re-centres on it: u = R^-1/2 y.
 * Rest then lies near the identity for every person, amplifier and unit.
 */
final class LineNoise {
    /** How fast the line is followed and taken out: the notch is about 0.3 Hz to either side. */
    private static final double NOTCH = 0.2;

    /** The power that white noise has after the Hann window and that notch, over its density at the line. */
    private static final double NOTCH_GAIN = (2 - NOTCH / 3) / (2 - NOTCH) * 0.75;

    private static final double SLOW_STEPS = 480;
    private static final double FAST_STEPS = 24;
    private static final double FAST_SHARE = 0.4;

    /** No step counts for more than this many times the expected power, so an artifact leaves no lasting mark. */
    private static final double CLIP = 3;

    /** Below this share of the expected power, the long memory is out of date. */
    private static final double STALE_LEVEL = 0.3;

    private static final double WEIGHT_K = 1.3;

    private final int channels;
    private final Phasors tone;
    private final Phasors residual;
    private final Phasors whitened;
    private final DMatrixRMaj slow;
    private final DMatrixRMaj fast;
    private final DMatrixRMaj whitener;
    private int steps;
    private double slowSteps;
    private boolean predictive;
    private double burst = 1;
    private double level = 1;

    LineNoise(int channels) {
        this.channels = channels;
        tone = new Phasors(channels);
        residual = new Phasors(channels);
        whitened = new Phasors(channels);
        slow = new DMatrixRMaj(channels, channels);
        fast = new DMatrixRMaj(channels, channels);
        whitener = new DMatrixRMaj(channels, channels);
    }

    /**
     * Learns from one step.
     *
     * @return the step's precision: near 1 for usual noise, less in a burst, 0 until the noise is known
     */
    double learn(Phasors value, int activeChannels) {
        for (int c = 0; c < channels; c++) {
            residual.re[c] = value.re[c] - tone.re[c];
            residual.im[c] = value.im[c] - tone.im[c];
        }
        double power = 1;
        if (predictive) {
            whitened.setProduct(whitener, residual);
            power = whitened.power() / (Integer.bitCount(activeChannels) * NOTCH_GAIN);
        }
        double clipped = power > CLIP ? CLIP / power : 1;
        double follow = NOTCH * Math.sqrt(clipped);
        for (int c = 0; c < channels; c++) {
            tone.re[c] += follow * residual.re[c];
            tone.im[c] += follow * residual.im[c];
        }
        steps = Math.min(steps + 1, (int) SLOW_STEPS);
        slowSteps = Math.min(slowSteps + 1, level < STALE_LEVEL ? FAST_STEPS : SLOW_STEPS);
        double fastRate = 1 / Math.min(steps, FAST_STEPS);
        residual.blendInto(fast, 1 - fastRate, fastRate * clipped / NOTCH_GAIN);
        residual.blendInto(slow, 1 - 1 / slowSteps, clipped / NOTCH_GAIN / slowSteps);
        level += (Math.min(power, CLIP) - level) / FAST_STEPS;
        burst = (power + Math.min(burst, 2 * CLIP)) / 2;
        return predictive && steps >= warmUpSteps(channels) ? Math.min(2 / (1 + burst), WEIGHT_K / burst) : 0;
    }

    /** The steps before a covariance of this size can be trusted. */
    static int warmUpSteps(int channels) {
        return 10 + channels;
    }

    void whiten(Phasors value, Phasors into) {
        into.setProduct(whitener, value);
    }

    /** Brings R^-1/2 up to date: the costly part, which lines take turns at. */
    void refresh(int activeChannels, Whitening whitening) {
        DMatrixRMaj noise = whitening.covariance();
        for (int i = 0; i < channels * channels; i++) {
            noise.data[i] = (1 - FAST_SHARE) * slow.data[i] + FAST_SHARE * fast.data[i];
        }
        predictive = whitening.inverseRoot(activeChannels, 0.3 * Math.exp(-steps / 3.0), whitener) && steps > 4;
        if (!predictive && steps > 4) {
            // Pure silence says nothing about the noise to come.
            steps = 0;
            slowSteps = 0;
        }
    }

    /** For when a channel is back: only the short memory has seen it work. */
    void forgetLongMemory() {
        slow.setTo(fast);
        slowSteps = Math.min(slowSteps, 2 * FAST_STEPS);
    }

    /** Replaces what is known of some channels by a guess on the safe side: as noisy as the worst, and unrelated. */
    void forgetChannels(int mask) {
        double worst = 0;
        for (int c = 0; c < channels; c++) {
            worst = (mask >> c & 1) == 0 ? Math.max(worst, fast.get(c, c)) : worst;
        }
        for (int c = 0; c < channels; c++) {
            if ((mask >> c & 1) != 0) {
                for (int other = 0; other < channels; other++) {
                    fast.set(c, other, 0);
                    fast.set(other, c, 0);
                }
                fast.set(c, c, worst / 10);
                tone.re[c] = 0;
                tone.im[c] = 0;
            }
        }
    }

    /** After a gap the line's phase is unknown, but the noise is as it was. */
    void forgetPhase() {
        tone.clear();
    }
}
