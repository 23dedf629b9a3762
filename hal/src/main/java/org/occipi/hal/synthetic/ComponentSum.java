package org.occipi.hal.synthetic;

import java.util.Arrays;
import java.util.List;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.SampleStream;

/** The stream of frames that some components add up to. */
final class ComponentSum implements SampleStream {
    private final SignalComponent[] components;
    private final double[] frame;
    private final double rateHz;
    private final long frames;
    private long next;

    ComponentSum(SignalFormat format, long frames, List<SignalComponent> components) {
        this.components = components.toArray(SignalComponent[]::new);
        this.frame = new double[format.channelCount()];
        this.rateHz = format.rateHz();
        this.frames = frames;
    }

    @Override
    public boolean read(SampleBlock block) {
        block.clear();
        for (; next < frames && !block.isFull(); next++) {
            Arrays.fill(frame, 0);
            for (SignalComponent component : components) {
                component.addTo(frame, next / rateHz);
            }
            block.add(frame);
        }
        return block.frames() > 0;
    }

    @Override
    public void close() {}
}
