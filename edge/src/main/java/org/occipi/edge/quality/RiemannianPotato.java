package org.occipi.edge.quality;

import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.geometry.Centre;
import org.occipi.edge.geometry.GeodesicStep;

/**
 * The Riemannian potato (Barachant, Andreev and Congedo 2013), online: the covariance of the last two blocks is an
 * artifact if it is louder than, and far from, the running geodesic mean of the clean ones. Slow swings, which
 * differencing hides, are told by their power. What lasts is accepted as the new normal, so nothing holds for ever.
 */
final class RiemannianPotato {
    private static final int BLOCKS_PER_MOVE = 5;

    private final QualityParameters params;
    private final Centre centre;
    private final GeodesicStep geodesic;
    private final DMatrixRMaj previous;
    private final DMatrixRMaj window;
    private final DMatrixRMaj mean;
    private final double[] usualLogEnergy;
    private int channelMask;
    private int learnt;
    private int sinceMove;
    private int disturbedBlocks;
    private boolean artifact;
    private boolean lasting;

    RiemannianPotato(int channels, QualityParameters params) {
        this.params = params;
        centre = new Centre(channels);
        geodesic = new GeodesicStep(channels);
        previous = new DMatrixRMaj(channels, channels);
        window = new DMatrixRMaj(channels, channels);
        mean = new DMatrixRMaj(channels, channels);
        usualLogEnergy = new double[channels];
    }

    /** Whether the last block was an artifact. */
    boolean isArtifact() {
        return artifact;
    }

    /** Whether artifacts have filled most of the last five seconds. */
    boolean isLasting() {
        return lasting;
    }

    /**
     * Judges a full block, and learns from it if it is clean.
     *
     * @param patched the block had so much cut out that it is an artifact whatever is left of it
     */
    void endBlock(BlockStatistics block, int usable, boolean patched) {
        setChannels(usable);
        fillWindow(block.scatter);
        previous.setTo(block.scatter);
        if (channelMask == 0) {
            artifact = false;
            lasting = false;
            disturbedBlocks = 0;
            return;
        }
        double logPowerRatio = learnt == 0 ? 0 : logPowerRatio();
        artifact = patched;
        if (learnt < params.settlingBlocks()) {
            if (!patched) {
                learn(block, 1.0 / (learnt + 1), 1);
            }
        } else if (!patched) {
            judge(block, logPowerRatio);
        }
        disturbedBlocks = artifact ? disturbedBlocks + 1 : Math.max(0, disturbedBlocks - 2);
        lasting = artifact && disturbedBlocks >= params.badBlocks();
        if (disturbedBlocks
                        >= (patched || logPowerRatio > Math.log(params.hugePower())
                                ? params.hugeRelearnBlocks()
                                : params.relearnBlocks())
                && artifact
                && logPowerRatio > 0) {
            learnt = 0;
            disturbedBlocks = 0;
        } else if (!artifact) {
            disturbedBlocks = Math.min(disturbedBlocks, params.badBlocks());
        }
    }

    private void judge(BlockStatistics block, double logPowerRatio) {
        boolean far = !(centre.distance(window) / Math.sqrt(window.numRows) <= Math.log(params.artifactPower()));
        artifact = (far && !(logPowerRatio <= 0)) || logEnergyRatio(block) > Math.log(params.swingPower());
        if (!artifact) {
            // A much quieter signal means that the mean was learnt in a disturbance that has now passed.
            boolean passed = logPowerRatio < -Math.log(params.artifactPower()) / 2;
            learn(block, passed ? 0.5 : 1.0 / (learnt + 1), passed ? 1 : BLOCKS_PER_MOVE);
        }
    }

    /** A move along the geodesic costs several distances, so in the steady state one stands for several blocks. */
    private void learn(BlockStatistics block, double share, int blocksPerMove) {
        if (learnt == 0) {
            mean.setTo(window);
            if (!centre.set(mean)) {
                return;
            }
        } else if (++sinceMove >= blocksPerMove) {
            sinceMove = 0;
            geodesic.move(mean, window, Math.min(0.5, share * blocksPerMove));
            centre.set(mean);
        }
        for (int rest = channelMask; rest != 0; rest &= rest - 1) {
            int channel = Integer.numberOfTrailingZeros(rest);
            usualLogEnergy[channel] += share * (logEnergy(block, channel) - usualLogEnergy[channel]);
        }
        learnt = Math.min(learnt + 1, params.potatoBlocks());
    }

    /** The log of the power over its usual value, averaged over the electrodes. */
    private double logEnergyRatio(BlockStatistics block) {
        double sum = 0;
        for (int rest = channelMask; rest != 0; rest &= rest - 1) {
            int channel = Integer.numberOfTrailingZeros(rest);
            sum += logEnergy(block, channel) - usualLogEnergy[channel];
        }
        return sum / window.numRows;
    }

    private static double logEnergy(BlockStatistics block, int channel) {
        return Math.log(block.energy[channel] + Double.MIN_NORMAL);
    }

    /** The same for the second differences. */
    private double logPowerRatio() {
        double sum = 0;
        for (int i = 0; i < window.numRows; i++) {
            sum += Math.log(window.unsafe_get(i, i) / mean.unsafe_get(i, i));
        }
        return sum / window.numRows;
    }

    /** The mean loses an electrode's row and column when it is set aside, and starts afresh when one returns. */
    private void setChannels(int usable) {
        if ((usable & ~channelMask) != 0) {
            learnt = 0;
        } else if (usable != channelMask && learnt > 0) {
            int kept = 0;
            int index = 0;
            for (int rows = channelMask; rows != 0; rows &= rows - 1) {
                for (int columns = channelMask; columns != 0; columns &= columns - 1, index++) {
                    if ((Integer.lowestOneBit(rows) & usable) != 0 && (Integer.lowestOneBit(columns) & usable) != 0) {
                        mean.data[kept++] = mean.data[index];
                    }
                }
            }
            mean.reshape(Integer.bitCount(usable), Integer.bitCount(usable), true);
            learnt = usable != 0 && centre.set(mean) ? learnt : 0;
        }
        channelMask = usable;
    }

    private void fillWindow(DMatrixRMaj scatter) {
        window.reshape(Integer.bitCount(channelMask), Integer.bitCount(channelMask));
        int index = 0;
        for (int rows = channelMask; rows != 0; rows &= rows - 1) {
            int row = Integer.numberOfTrailingZeros(rows);
            for (int columns = channelMask; columns != 0; columns &= columns - 1) {
                int column = Integer.numberOfTrailingZeros(columns);
                double sum = scatter.unsafe_get(row, column) + previous.unsafe_get(row, column);
                window.data[index++] = row == column ? sum : (1 - params.potatoShrinkage()) * sum;
            }
        }
    }
}
