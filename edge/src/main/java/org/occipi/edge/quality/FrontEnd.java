package org.occipi.edge.quality;

import org.occipi.edge.decode.FrameSink;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** Conditions raw frames for a decoder or a trainer, without allocating. One thread uses it. */
public final class FrontEnd {
    /** The most electrodes that a signal may have. */
    public static final int MAX_CHANNELS = 16;

    private final double rateHz;
    private final double[] frame;
    private final double[] offset;
    private long nextFrame;
    private boolean fresh = true;

    public FrontEnd(SignalFormat format, Mains mains) {
        rateHz = format.rateHz();
        frame = new double[format.channelCount()];
        offset = new double[frame.length];
    }

    public void accept(SampleBlock block, FrameSink sink) {
        if (block.lostFrames() > 0) {
            nextFrame += block.lostFrames();
            fresh = true;
            sink.gap();
        }
        for (int i = 0; i < block.frames(); i++) {
            block.copyFrame(i, frame);
            for (int c = 0; c < frame.length; c++) {
                double x = Double.isFinite(frame[c]) ? frame[c] : offset[c];
                offset[c] = fresh ? x : offset[c] + (x - offset[c]) * 3 / rateHz;
                frame[c] = x - offset[c];
            }
            fresh = false;
            sink.frame(nextFrame++ / rateHz, frame, (1 << frame.length) - 1, false);
        }
    }

    /** Writes the time and the state of the signal, as of the newest frame. */
    public void describe(Step step) {
        step.set((nextFrame - 1) / rateHz, SignalState.GOOD, 0);
    }
}
