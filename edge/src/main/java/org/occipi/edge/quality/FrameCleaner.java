package org.occipi.edge.quality;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Removes offset and hum from each frame, and cuts out what cannot be EEG: a value that is no number, or a jump far
 * beyond the channel's usual steps. The last clean value replaces it, so that no filter downstream rings.
 */
final class FrameCleaner {
    /** Low enough to leave an event-related potential whole. */
    private static final double HIGH_PASS_HZ = 0.5;

    /** Beyond this a fourth power, as the covariance estimators take it, may overflow. */
    private static final double MAX_MAGNITUDE = 1e30;

    /** So many samples of a block may be cut out of a channel before it counts as a fault. A spike is two jumps. */
    private static final int MAX_PATCHED = 2;

    private final QualityParameters params;
    private final MainsCanceller hum;
    private final BlockStatistics block;
    private final Channel[] channels;
    private final double[] expectedHum;
    private final double[] clean;
    private final double offsetGain;
    private final int stuckFrames;
    private int filled;
    private int invalid;
    private int stuck;
    private int jumping;

    private static final class Channel {
        private double raw = Double.NaN;
        private boolean continuous;
        private double offset;
        private double withHum;
        private double slope;
        private double gapSlope;
        private double stepSum;
        private double largestStep;
        private double usualStep;
        private double jumpLimit = Double.POSITIVE_INFINITY;
        private int repeats;
        private int invalidCount;
        private int jumpCount;
    }

    FrameCleaner(MainsCanceller hum, BlockStatistics block, double rateHz, QualityParameters params) {
        this.params = params;
        this.hum = hum;
        this.block = block;
        channels = Stream.generate(Channel::new).limit(block.energy.length).toArray(Channel[]::new);
        expectedHum = new double[channels.length];
        clean = new double[channels.length];
        offsetGain = 1 - Math.exp(-2 * Math.PI * HIGH_PASS_HZ / rateHz);
        stuckFrames = (int) Math.ceil(params.stuckS() * rateHz);
    }

    /**
     * Prepares to fill lost frames by a straight line to the frame after them. The line joins clean values: between
     * raw ones it would cut through the hum, and spread that over the whole spectrum.
     */
    void beginGap(int lostFrames, double[] nextRaw) {
        hum.predictAhead(lostFrames + 1, expectedHum);
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            boolean sound = channel.continuous
                    && Math.abs(nextRaw[c]) < MAX_MAGNITUDE
                    && Math.abs(nextRaw[c] - channel.raw) <= channel.jumpLimit;
            double rise = nextRaw[c] - channel.offset - expectedHum[c] - substitute(c);
            channel.gapSlope = sound ? rise / (lostFrames + 1) : 0;
        }
    }

    /** Cleans a frame into {@link #clean}; null stands for a frame of a gap. True when the block is full. */
    boolean accept(double @Nullable [] raw) {
        hum.predict(expectedHum);
        int at = filled;
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            double expected = expectedHum[c];
            double value = raw == null
                    ? highPass(channel, substitute(c) + channel.gapSlope)
                    : cleaned(c, channel, raw[c], expected);
            double slope = value - clean[c];
            double withHum = value + expected;
            block.secondDifference[c][at] = slope - channel.slope;
            block.differenceWithHum[c][at] = withHum - channel.withHum;
            block.clean[c][at] = value;
            block.energy[c] += value * value;
            channel.slope = slope;
            channel.withHum = withHum;
            clean[c] = value;
        }
        hum.learn(clean);
        block.lostFrames += raw == null ? 1 : 0;
        return ++filled == block.frames();
    }

    private double cleaned(int c, Channel channel, double raw, double expected) {
        if (!(Math.abs(raw) < MAX_MAGNITUDE)) {
            if (++channel.invalidCount > MAX_PATCHED) {
                invalid |= 1 << c;
                return silence(c);
            }
            return substitute(c);
        }
        double step = Math.abs(raw - channel.raw);
        channel.raw = raw;
        if (step != 0) {
            channel.repeats = 0;
        } else if (++channel.repeats >= stuckFrames) {
            channel.repeats = stuckFrames;
            stuck |= 1 << c;
            return silence(c);
        }
        if (channel.continuous) {
            channel.stepSum += step;
            channel.largestStep = step > channel.largestStep ? step : channel.largestStep;
            if (step <= channel.jumpLimit) {
                return highPass(channel, raw - channel.offset - expected);
            }
            block.jumpEnergy[c] += step * step;
            if (++channel.jumpCount > MAX_PATCHED) {
                jumping |= 1 << c;
            }
        }
        channel.continuous = true;
        channel.offset = raw - expected - clean[c];
        return substitute(c);
    }

    /** The offset learns from the value without hum, or each lost sample of hum would leave a step in it. */
    private double highPass(Channel channel, double withoutOffset) {
        channel.offset += offsetGain * withoutOffset;
        return withoutOffset;
    }

    /** It fades, so that nothing builds up over a run of patches. */
    private double substitute(int c) {
        return clean[c] * (1 - offsetGain);
    }

    /** An exact zero: a decay would end in subnormal numbers, which are slow. */
    private double silence(int c) {
        channels[c].continuous = false;
        hum.forget(c);
        return 0;
    }

    /** Begins the next block, once the monitors have seen the full one. */
    void nextBlock() {
        boolean missedJump = false;
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            double step = channel.stepSum / block.frames();
            if (step > 0 && ((invalid | stuck) >> c & 1) == 0) {
                double usual = channel.usualStep;
                missedJump |= usual == 0 && hadJump(channel);
                channel.usualStep = usual == 0
                        ? step
                        : Math.max(params.usualStepFall() * usual, Math.min(params.usualStepRise() * usual, step));
                channel.jumpLimit = params.jumpSteps() * channel.usualStep;
            }
        }
        if (missedJump) {
            restart();
        } else {
            dropBlock();
        }
    }

    /** A channel's first block has no limit to go by, and it is there that amplifiers send empty or stale samples. */
    private boolean hadJump(Channel channel) {
        double otherSteps = channel.stepSum - MAX_PATCHED * channel.largestStep;
        return channel.largestStep > params.jumpSteps() * otherSteps / block.frames();
    }

    private void dropBlock() {
        for (Channel channel : channels) {
            channel.stepSum = 0;
            channel.largestStep = 0;
            channel.invalidCount = 0;
            channel.jumpCount = 0;
        }
        block.clear();
        filled = 0;
        invalid = 0;
        stuck = 0;
        jumping = 0;
    }

    /** After a gap. */
    void restart() {
        for (Channel channel : channels) {
            channel.continuous = false;
        }
        Arrays.fill(clean, 0);
        hum.restart();
        dropBlock();
    }

    /** The newest clean frame; not to be modified. */
    double[] clean() {
        return clean;
    }

    /** The channels that have delivered too many values that are no numbers in this block, a bit each. */
    int invalid() {
        return invalid;
    }

    /** The channels that have stood still in this block. */
    int stuck() {
        return stuck;
    }

    /** The channels that have jumped too often in this block. */
    int jumping() {
        return jumping;
    }

    /** Whether a channel sits where an amplifier's limit would: far from zero, and no other channel is further. */
    boolean isAtRail(int c) {
        double magnitude = Math.abs(channels[c].raw);
        double step = Double.POSITIVE_INFINITY;
        for (Channel other : channels) {
            if (Math.abs(other.raw) > 1.01 * magnitude) {
                return false;
            }
            step = other.usualStep > 0 ? Math.min(step, other.usualStep) : step;
        }
        return magnitude > (Double.isInfinite(step) ? 0 : params.jumpSteps() * step);
    }
}
