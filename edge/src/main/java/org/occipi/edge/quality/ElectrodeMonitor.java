package org.occipi.edge.quality;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.decode.ChannelState;

/** Sets faulty electrodes aside and takes them back. The tests compare ratios, so that no unit matters to EEG. */
final class ElectrodeMonitor {
    /** White noise beyond this is garbage even on every electrode at once. EEG in the wrong unit is not white. */
    private static final double GARBAGE_MICROVOLTS = 80_000;

    /** The power of two channels' difference over the sum of their powers; 1 for unrelated ones. */
    private static final double IDENTICAL = 1e-4;

    private static final int FEWEST_TO_COMPARE = 3;

    private final QualityParameters params;
    private final ChannelState[] states;
    private final int[] partners;
    private final int[] faultyBlocks;
    private final int[] cleanBlocks;
    private final double[] sorted;
    private int usable;

    ElectrodeMonitor(int channels, QualityParameters params) {
        this.params = params;
        states = new ChannelState[channels];
        Arrays.fill(states, ChannelState.GOOD);
        partners = new int[channels];
        faultyBlocks = new int[channels];
        cleanBlocks = new int[channels];
        sorted = new double[channels];
        usable = (1 << channels) - 1;
    }

    /** A bit for each good electrode. */
    int usable() {
        return usable;
    }

    ChannelState state(int channel) {
        return states[channel];
    }

    /** The electrode that a bridged one copies. */
    int partner(int channel) {
        return partners[channel];
    }

    /** Sets aside, without waiting for the block's end, whatever has just gone dead. */
    void setAsideDead(FrameCleaner cleaner, int amongChannels) {
        int dead = (cleaner.invalid() | cleaner.stuck()) & amongChannels;
        for (; dead != 0; dead &= dead - 1) {
            int channel = Integer.numberOfTrailingZeros(dead);
            if ((cleaner.invalid() >> channel & 1) != 0) {
                setAside(channel, ChannelState.INVALID);
            } else {
                boolean railed = states[channel] == ChannelState.RAILED || cleaner.isAtRail(channel);
                setAside(channel, railed ? ChannelState.RAILED : ChannelState.FLAT);
            }
        }
    }

    /**
     * Judges a full block.
     *
     * @param calm false in an artifact, which makes all electrodes look alike and is no time to take one back
     */
    void endBlock(FrameCleaner cleaner, BlockStatistics block, boolean calm) {
        setAsideDead(cleaner, -1);
        int live = ((1 << states.length) - 1) & ~(cleaner.invalid() | cleaner.stuck());
        double typical = lowerMedianPower(block, live);
        double bridgeLimit = calm ? bridgeLimit(block.scatter, live) : IDENTICAL;
        for (int rest = live; rest != 0; rest &= rest - 1) {
            int channel = Integer.numberOfTrailingZeros(rest);
            ChannelState finding = examine(channel, block, typical, bridgeLimit, live);
            if (isGarbage(block, channel)) {
                setAside(channel, ChannelState.NOISY);
            } else if (finding != ChannelState.GOOD) {
                cleanBlocks[channel] = 0;
                faultyBlocks[channel] = Math.min(faultyBlocks[channel] + 1, params.settlingBlocks());
                if (faultyBlocks[channel] == params.settlingBlocks()) {
                    setAside(channel, finding);
                }
            } else {
                faultyBlocks[channel] = Math.max(0, faultyBlocks[channel] - 1);
                cleanBlocks[channel] = Math.min(cleanBlocks[channel] + 1, params.returnBlocks());
                if (cleanBlocks[channel] == params.returnBlocks() && (calm || usable == 0)) {
                    states[channel] = ChannelState.GOOD;
                    usable |= 1 << channel;
                }
            }
        }
    }

    private ChannelState examine(
            int channel, BlockStatistics block, double typicalPower, double bridgeLimit, int live) {
        double power = power(block, channel);
        if (power == 0
                || (power < params.flatPower() * typicalPower && power > params.whiteRatio() * block.energy[channel])) {
            return ChannelState.FLAT;
        }
        if (power > params.noisyPower() * typicalPower) {
            return ChannelState.NOISY;
        }
        // Any tone that two electrodes share makes their second differences alike. A bridge makes their EEG alike too.
        for (int other = 0; other < channel; other++) {
            if (((live & usable) >> other & 1) != 0
                    && difference(block.scatter, channel, other) < bridgeLimit
                    && block.eegBandDifference(channel, other) < params.bridgedShare()) {
                partners[channel] = other;
                return ChannelState.BRIDGED;
            }
        }
        return ChannelState.GOOD;
    }

    private boolean isGarbage(BlockStatistics block, int channel) {
        double power = power(block, channel);
        return power > params.whiteRatio() * block.energy[channel]
                && power > params.whiteRatio() * block.frames() * GARBAGE_MICROVOLTS * GARBAGE_MICROVOLTS;
    }

    private void setAside(int channel, ChannelState state) {
        states[channel] = state;
        cleanBlocks[channel] = 0;
        usable &= ~(1 << channel);
    }

    /** NaN, which fails every comparison, when too few channels are left to tell which is the odd one. */
    private double lowerMedianPower(BlockStatistics block, int live) {
        int count = 0;
        for (int rest = live; rest != 0; rest &= rest - 1) {
            sorted[count++] = power(block, Integer.numberOfTrailingZeros(rest));
        }
        Arrays.sort(sorted, 0, count);
        return count < FEWEST_TO_COMPARE ? Double.NaN : sorted[(count - 1) / 2];
    }

    /** A noisy reference makes every pair alike, so a bridged pair must also stand out from the other pairs. */
    private double bridgeLimit(DMatrixRMaj scatter, int live) {
        double sum = 0;
        int pairs = 0;
        for (int a = 1; a < scatter.numRows; a++) {
            for (int b = 0; b < a; b++) {
                if ((live >> a & live >> b & 1) != 0) {
                    sum += difference(scatter, a, b);
                    pairs++;
                }
            }
        }
        double limit = params.bridgedShare() * sum / pairs;
        return limit > IDENTICAL ? Math.min(params.bridgedPower(), limit) : IDENTICAL;
    }

    private static double difference(DMatrixRMaj scatter, int a, int b) {
        return 1 - 2 * scatter.unsafe_get(a, b) / (scatter.unsafe_get(a, a) + scatter.unsafe_get(b, b));
    }

    private static double power(BlockStatistics block, int channel) {
        return block.scatter.unsafe_get(channel, channel) + block.jumpEnergy[channel];
    }
}
