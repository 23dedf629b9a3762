package org.occipi.edge.quality;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.FrameSink;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/**
 * Conditions raw frames for a decoder or a trainer, and says which electrodes to use and when to hold decisions. It
 * allocates nothing and depends on no unit. One thread uses it.
 */
public final class FrontEnd {
    /** The most electrodes that a signal may have. */
    public static final int MAX_CHANNELS = 16;

    private static final double MIN_RATE_HZ = 64;
    private static final double MAX_RATE_HZ = 32_768;

    private final QualityParameters params = QualityParameters.current();
    private final double rateHz;
    private final BlockStatistics block;
    private final MainsCanceller hum;
    private final FrameCleaner cleaner;
    private final ElectrodeMonitor electrodes;
    private final RiemannianPotato potato;
    private final double[] raw;
    private final double[] conditioned;
    private final int maxFilledFrames;
    private long nextFrame;
    private long gaps;
    private int fillCredit;
    private int settlingBlocks;
    private boolean hold = true;

    /** Throws {@link BadInputException} for a signal beyond the limits of channels and rate. */
    public FrontEnd(SignalFormat format, Mains mains) {
        check(format);
        int channels = format.channelCount();
        rateHz = format.rateHz();
        settlingBlocks = params.settlingBlocks();
        block = new BlockStatistics(channels, rateHz);
        hum = new MainsCanceller(mains, rateHz, channels, block.frames(), params);
        cleaner = new FrameCleaner(hum, block, rateHz, params);
        electrodes = new ElectrodeMonitor(channels, params);
        potato = new RiemannianPotato(channels, params);
        maxFilledFrames = (int) (params.maxFilledS() * rateHz);
        fillCredit = maxFilledFrames;
        raw = new double[channels];
        conditioned = new double[channels];
    }

    /** Throws {@link BadInputException} for a signal beyond the limits of channels and rate. */
    public static void check(SignalFormat format) {
        if (format.channelCount() < 1 || format.channelCount() > MAX_CHANNELS) {
            throw new BadInputException(
                    "The signal has " + format.channelCount() + " channels, and Occipi decodes 1 to " + MAX_CHANNELS
                            + ". Pick those over the back of the head, as in --channels Oz,O1,O2,POz.");
        }
        if (!(format.rateHz() >= MIN_RATE_HZ && format.rateHz() <= MAX_RATE_HZ)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The signal has %.4g samples a second, and Occipi decodes %.0f to %.0f. If that rate is wrong, give"
                            + " the true one with --rate.",
                    format.rateHz(),
                    MIN_RATE_HZ,
                    MAX_RATE_HZ));
        }
    }

    /** Takes the next frames. A loss that no frame follows, as at a reconnection, is always a gap. */
    public void accept(SampleBlock samples, FrameSink sink) {
        long lost = samples.lostFrames();
        if (lost > fillCredit || (lost > 0 && samples.frames() == 0)) {
            nextFrame += lost;
            gaps++;
            cleaner.restart();
            settlingBlocks = params.settlingBlocks();
            sink.gap();
        } else if (lost > 0) {
            fillCredit -= (int) lost;
            samples.copyFrame(0, raw);
            cleaner.beginGap((int) lost, raw);
            for (int i = 0; i < lost; i++) {
                condition(null, sink);
            }
        }
        fillCredit = Math.min(fillCredit + samples.frames(), maxFilledFrames);
        for (int i = 0; i < samples.frames(); i++) {
            samples.copyFrame(i, raw);
            condition(raw, sink);
        }
    }

    private void condition(double @Nullable [] frame, FrameSink sink) {
        boolean blockFull = cleaner.accept(frame);
        electrodes.setAsideDead(cleaner, electrodes.usable());
        if (blockFull) {
            endBlock();
        }
        int usable = electrodes.usable();
        hold = usable == 0 || settlingBlocks > 0 || potato.isArtifact() || (cleaner.jumping() & usable) != 0;
        double[] clean = cleaner.clean();
        for (int channel = 0; channel < conditioned.length; channel++) {
            conditioned[channel] = (usable >> channel & 1) == 0 ? 0 : clean[channel];
        }
        sink.frame(nextFrame++ / rateHz, conditioned, usable, hold);
    }

    private void endBlock() {
        // Filling is smooth, so a block that is mostly filling would pass for flat electrodes or a new calm.
        if (2 * block.lostFrames <= block.frames()) {
            judgeBlock();
        }
        hum.endBlock(block, electrodes.usable());
        cleaner.nextBlock();
    }

    private void judgeBlock() {
        block.computeScatter();
        electrodes.endBlock(cleaner, block, !potato.isArtifact());
        int usable = electrodes.usable();
        settlingBlocks = Math.max(0, settlingBlocks - 1);
        if (settlingBlocks == 0) {
            potato.endBlock(block, usable, (cleaner.jumping() & usable) != 0);
        }
    }

    /** Writes the time and the state of the signal, as of the newest frame. */
    public void describe(Step step) {
        SignalState state = hold ? SignalState.ARTIFACT : SignalState.GOOD;
        if (electrodes.usable() == 0 || potato.isLasting()) {
            state = SignalState.BAD;
        }
        step.set((nextFrame - 1) / rateHz, state, hum.hertz());
        step.setGaps(gaps);
        for (int channel = 0; channel < raw.length; channel++) {
            step.setChannel(channel, electrodes.state(channel), electrodes.partner(channel));
        }
    }
}
