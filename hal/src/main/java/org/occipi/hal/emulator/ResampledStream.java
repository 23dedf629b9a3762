package org.occipi.hal.emulator;

import java.util.Arrays;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.SampleStream;

/** A stream at another rate, by windowed-sinc interpolation, without delay. Gaps are passed on in proportion. */
final class ResampledStream implements SampleStream {
    /** The kernel reaches this many samples of the lower rate each way. */
    private static final int REACH = 24;

    /** As a share of the lower rate's Nyquist frequency; the window's skirt then ends at that frequency. */
    private static final double CUTOFF = 0.88;

    private static final int TABLE_STEPS = 512;

    private final SampleStream source;
    private final SampleBlock incoming;
    private final double sourceFramesPerFrame;
    private final double stepsPerSourceFrame;
    private final int reachFrames;
    private final double[] kernel = new double[REACH * TABLE_STEPS + 2];
    private final double[][] history;
    private final long[] gapBefore;
    private final double[] frame;
    private long loaded;
    private long gapsTakenUntil;
    private long pendingGap;
    private boolean ended;
    private long produced;

    ResampledStream(SampleStream source, SignalFormat format, double rateHz) {
        this.source = source;
        this.incoming = new SampleBlock(format.channelCount(), 1);
        this.sourceFramesPerFrame = format.rateHz() / rateHz;
        double stretch = Math.max(1, sourceFramesPerFrame);
        this.stepsPerSourceFrame = TABLE_STEPS / stretch;
        this.reachFrames = (int) (REACH * stretch);
        this.history = new double[2 * reachFrames + 1][format.channelCount()];
        this.gapBefore = new long[history.length];
        this.frame = new double[format.channelCount()];
        kernel[0] = 1;
        for (int i = 1; i <= REACH * TABLE_STEPS; i++) {
            double x = Math.PI * i / TABLE_STEPS;
            double blackman = 0.42 + 0.5 * Math.cos(x / REACH) + 0.08 * Math.cos(2 * x / REACH);
            kernel[i] = blackman * Math.sin(CUTOFF * x) / (CUTOFF * x);
        }
    }

    @Override
    public boolean read(SampleBlock block) {
        block.clear();
        while (!block.isFull()) {
            double position = produced * sourceFramesPerFrame;
            long centre = (long) position;
            load(centre + reachFrames);
            if (centre >= loaded) {
                break;
            }
            while (gapsTakenUntil <= centre) {
                pendingGap += gapBefore[slot(gapsTakenUntil++)];
            }
            if (pendingGap > 0) {
                if (block.frames() > 0) {
                    break;
                }
                block.addGap(Math.max(1, Math.round(pendingGap / sourceFramesPerFrame)));
                pendingGap = 0;
            }
            interpolate(position, centre);
            block.add(frame);
            produced++;
        }
        return block.frames() > 0;
    }

    @Override
    public void close() {
        source.close();
    }

    private void load(long untilFrame) {
        while (!ended && loaded <= untilFrame) {
            ended = !source.read(incoming);
            if (!ended) {
                incoming.copyFrame(0, history[slot(loaded)]);
                gapBefore[slot(loaded++)] = incoming.lostFrames();
            }
        }
    }

    /** The weights are scaled to sum to 1, or an electrode's offset of tens of millivolts would turn into a tone. */
    private void interpolate(double position, long centre) {
        Arrays.fill(frame, 0);
        double total = 0;
        for (long index = centre - reachFrames + 1; index <= centre + reachFrames; index++) {
            double steps = Math.abs(index - position) * stepsPerSourceFrame;
            int below = (int) steps;
            double weight = kernel[below] + (steps - below) * (kernel[below + 1] - kernel[below]);
            double[] sample = history[slot(Math.max(0, Math.min(loaded - 1, index)))];
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] += weight * sample[channel];
            }
            total += weight;
        }
        for (int channel = 0; channel < frame.length; channel++) {
            frame[channel] /= total;
        }
    }

    private int slot(long sourceFrame) {
        return (int) (sourceFrame % history.length);
    }
}
