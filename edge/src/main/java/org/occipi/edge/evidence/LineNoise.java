package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Tracks the covariance R of the noise around one line, without the line itself, and whitens by it: u = R^-1/2 y.
 * Rest then lies near the identity for every person, amplifier and unit. R blends a short and a long memory of the
 * band.
 */
final class LineNoise {
    /** How fast the line is followed and taken out: the notch is about 0.3 Hz to either side. */
    private static final double NOTCH = 0.2;

    private static final double NOTCH_GAIN = notchGain();

    private static final double SLOW_STEPS = 480;
    private static final double FAST_STEPS = 16;
    private static final double FAST_SHARE = 0.35;

    /** Until it has seen more steps than this, R is not used to judge the next one. */
    private static final int BLIND_STEPS = 4;

    /** A step is loud from twice the expected power, and from more below this many channels, where power varies more. */
    private static final double USUAL_CHANNELS = 8;

    /** Loud steps are left out, as a passing burst, until they have gone on for this long. Then they are clipped. */
    private static final int LOUD_STEPS = 24;

    /** Below this share of the expected power, the long memory is out of date. */
    private static final double STALE_LEVEL = 0.3;

    /** Beyond this many times the expected power, lasting noise is learnt from scratch. */
    private static final double NEW_REGIME = 1000;

    /** A burst seldom ends at once: this share of a step's loudness is carried over from the step before. */
    private static final double CARRY_OVER = 0.35;

    /** Each step's noise is taken to follow Student's t, with a scale worth so many complex samples. */
    private static final double STUDENT_SAMPLES = 3;

    private final int channels;
    private final Phasors tone;
    private final Phasors residual;
    private final Phasors whitened;
    private final DMatrixRMaj slow;
    private final DMatrixRMaj fast;
    private final DMatrixRMaj whitener;
    private final BurstFilter bursts;

    private int steps;
    private int loudSteps;
    private double slowSteps;
    private boolean predictive;
    private boolean wasLoud;
    private boolean inBurst;

    /** The power over the expected one in the last two steps or so. */
    private double burst = 1;

    /** The same over the short memory, without bursts. */
    private double level = 1;

    LineNoise(int channels) {
        this.channels = channels;
        tone = new Phasors(channels);
        residual = new Phasors(channels);
        whitened = new Phasors(channels);
        slow = new DMatrixRMaj(channels, channels);
        fast = new DMatrixRMaj(channels, channels);
        bursts = new BurstFilter(channels);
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
        int active = Math.max(1, Integer.bitCount(activeChannels));
        double power = 1;
        if (predictive) {
            whitened.setProduct(whitener, residual);
            power = whitened.power() / (active * NOTCH_GAIN);
        }
        double loud = 1 + Math.max(1, USUAL_CHANNELS / active);
        loudSteps = power > loud ? Math.min(loudSteps + 1, LOUD_STEPS) : Math.max(0, loudSteps - 2);
        double clipped = power > loud ? loud / power : 1;
        tone.add(NOTCH * Math.sqrt(clipped), residual);
        if (power <= loud || loudSteps == LOUD_STEPS || steps < 2 * warmUpSteps(channels)) {
            remember(clipped / NOTCH_GAIN);
            level += (clipped * power - level) / FAST_STEPS;
        }
        if (power > loud) {
            bursts.learn(residual, Math.min(1, NEW_REGIME / power) / NOTCH_GAIN);
        }
        // The windows overlap, so a loud step's noise is in the next one too.
        inBurst = power > loud || wasLoud;
        wasLoud = power > loud;
        double dimensions = inBurst ? bursts.dimensions() : active;
        if (inBurst) {
            bursts.apply(whitened);
        }
        double left = inBurst ? whitened.power() / (dimensions * NOTCH_GAIN) : power;
        burst = (1 - CARRY_OVER) * left + CARRY_OVER * Math.min(burst, loud);
        if (loudSteps == LOUD_STEPS && power > NEW_REGIME) {
            startAfresh();
        }
        if (!predictive || steps < warmUpSteps(channels)) {
            return 0;
        }
        // The inverse of a covariance from few samples is too large by about this factor.
        double bias = 1 + channels / slowSteps;
        return (STUDENT_SAMPLES + dimensions) / (STUDENT_SAMPLES + dimensions * burst) / bias;
    }

    private void remember(double scale) {
        steps = Math.min(steps + 1, (int) SLOW_STEPS);
        slowSteps = Math.min(slowSteps + 1, level < STALE_LEVEL ? FAST_STEPS : SLOW_STEPS);
        double fastRate = 1 / Math.min(steps, FAST_STEPS);
        residual.blendInto(fast, 1 - fastRate, fastRate * scale);
        residual.blendInto(slow, 1 - 1 / slowSteps, scale / slowSteps);
    }

    /** The power that white noise has after the Hann window and the notch, over its density at the line. */
    private static double notchGain() {
        int points = 256;
        double sum = 0;
        for (int i = 0; i < points; i++) {
            double cosine = Math.cos(2 * Math.PI * i / points);
            sum += (3 + cosine) / 4 * squaredDistance(1, cosine) / squaredDistance(1 - NOTCH, cosine);
        }
        return sum / points;
    }

    /** From a real pole or zero to the point of the unit circle that has this cosine. */
    private static double squaredDistance(double root, double cosine) {
        return 1 - 2 * root * cosine + root * root;
    }

    /** The steps before a covariance of this size can be trusted. */
    private static int warmUpSteps(int channels) {
        return 10 + channels;
    }

    void whiten(Phasors value, Phasors into) {
        into.setProduct(whitener, value);
        if (inBurst) {
            bursts.apply(into);
        }
    }

    /** Brings R^-1/2 up to date: the costly part, which lines take turns at. */
    void refresh(int activeChannels, NoiseWhitening whitening) {
        CommonOps_DDRM.add(1 - FAST_SHARE, slow, FAST_SHARE, fast, whitening.covariance());
        // The first estimates have fewer samples than channels.
        double loading = 0.3 * Math.exp(-steps / 3.0);
        boolean known = steps > BLIND_STEPS;
        predictive = whitening.inverseRoot(activeChannels, loading, whitener) && known;
        bursts.refresh(whitener, activeChannels, whitening.covariance(), whitening.eigen());
        if (!predictive && known) {
            // Pure silence says nothing about the noise to come.
            startAfresh();
        }
    }

    private void startAfresh() {
        steps = 0;
        slowSteps = 0;
        loudSteps = 0;
        predictive = false;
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
        NoiseWhitening.keepOnly(~mask, fast);
        for (int c = 0; c < channels; c++) {
            if ((mask >> c & 1) != 0) {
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
