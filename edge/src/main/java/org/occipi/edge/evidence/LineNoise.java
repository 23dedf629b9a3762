package org.occipi.edge.evidence;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Tracks the covariance R of the noise around one line, without the line itself, and whitens by it: u = R^-1/2 y.
 * Rest then lies near the identity for every person, amplifier and unit. R blends a short and a long memory of the
 * band.
 */
final class LineNoise {
    /** Until it has seen more steps than this, R is not used to judge the next one. */
    private static final int BLIND_STEPS = 4;

    private final EvidenceParameters params;
    private final int channels;
    private final double notchGain;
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

    LineNoise(int channels, EvidenceParameters params) {
        this.params = params;
        this.channels = channels;
        // The power that white noise has after the Hann window and the notch, over its density at the line.
        notchGain = (6 - params.notchRate()) / (4 * (2 - params.notchRate()));
        tone = new Phasors(channels);
        residual = new Phasors(channels);
        whitened = new Phasors(channels);
        slow = new DMatrixRMaj(channels, channels);
        fast = new DMatrixRMaj(channels, channels);
        bursts = new BurstFilter(channels, params);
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
            power = whitened.power() / (active * notchGain);
        }
        double loud = 1 + Math.max(1, params.loudChannels() / active);
        loudSteps = power > loud ? Math.min(loudSteps + 1, params.loudSteps()) : Math.max(0, loudSteps - 2);
        double clipped = power > loud ? loud / power : 1;
        tone.add(params.notchRate() * Math.sqrt(clipped), residual);
        if (power <= loud || loudSteps == params.loudSteps() || steps < 2 * warmUpSteps(channels)) {
            remember(clipped / notchGain);
            level += (clipped * power - level) / params.fastSteps();
        }
        if (power > loud) {
            bursts.learn(residual, Math.min(1, params.hugePower() / power) / notchGain);
        }
        // The windows overlap, so a loud step's noise is in the next one too.
        inBurst = power > loud || wasLoud;
        wasLoud = power > loud;
        double dimensions = active;
        double left = power;
        if (inBurst) {
            bursts.apply(whitened);
            dimensions = bursts.dimensions();
            left = whitened.power() / (dimensions * notchGain);
        }
        burst = (1 - params.carryOver()) * left + params.carryOver() * Math.min(burst, loud);
        if (loudSteps == params.loudSteps() && power > params.hugePower()) {
            startAfresh();
        }
        if (!predictive || steps < warmUpSteps(channels)) {
            return 0;
        }
        // The inverse of a covariance from few samples is too large by about this factor.
        double bias = 1 + channels / slowSteps;
        return (params.studentSamples() + dimensions) / (params.studentSamples() + dimensions * burst) / bias;
    }

    private void remember(double scale) {
        steps = Math.min(steps + 1, params.slowSteps());
        slowSteps = Math.min(slowSteps + 1, level < params.stalePower() ? params.fastSteps() : params.slowSteps());
        double fastRate = 1.0 / Math.min(steps, params.fastSteps());
        residual.blendInto(fast, 1 - fastRate, fastRate * scale);
        residual.blendInto(slow, 1 - 1 / slowSteps, scale / slowSteps);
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
        CommonOps_DDRM.add(1 - params.fastShare(), slow, params.fastShare(), fast, whitening.covariance());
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
        slowSteps = Math.min(slowSteps, 2 * params.fastSteps());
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
