package org.occipi.hal.recording;

import java.util.List;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** A gapless recording held in memory, a row for each channel. */
public final class MemoryRecording implements Recording {
    private final String name;
    private final SignalFormat format;
    private final double[][] microvolts;
    private final List<Event> events;

    public MemoryRecording(String name, SignalFormat format, double[][] microvolts, List<Event> events) {
        this.name = name;
        this.format = format;
        this.microvolts = microvolts;
        this.events = List.copyOf(events);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return microvolts[0].length;
    }

    @Override
    public List<Event> events() {
        return events;
    }

    @Override
    public SampleStream samples() {
        return new SampleStream() {
            private final double[] frame = new double[microvolts.length];
            private int next;

            @Override
            public boolean read(SampleBlock block) {
                block.clear();
                for (; next < frames() && !block.isFull(); next++) {
                    for (int channel = 0; channel < frame.length; channel++) {
                        frame[channel] = microvolts[channel][next];
                    }
                    block.add(frame);
                }
                return block.frames() > 0;
            }

            @Override
            public void close() {}
        };
    }
}
