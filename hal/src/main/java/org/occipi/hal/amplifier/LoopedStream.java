package org.occipi.hal.amplifier;

import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

/** A recording played over and over. Each seam is reported as a lost frame, since the signal jumps there. */
public final class LoopedStream implements SampleStream {
    private final Recording recording;
    private final SampleBlock first;
    private final double[] frame;
    private SampleStream pass;

    public LoopedStream(Recording recording) {
        this.recording = recording;
        this.first = new SampleBlock(recording.format().channelCount(), 1);
        this.frame = new double[first.channels()];
        this.pass = recording.samples();
    }

    @Override
    public boolean read(SampleBlock block) {
        if (pass.read(block)) {
            return true;
        }
        pass.close();
        pass = recording.samples();
        if (!pass.read(first)) {
            return false;
        }
        first.copyFrame(0, frame);
        block.clear();
        block.addGap(1);
        block.add(frame);
        return true;
    }

    @Override
    public void close() {
        pass.close();
    }
}
