package org.occipi.edge.daemon;

import java.lang.invoke.VarHandle;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** The latest raw frames. One thread writes without ever waiting; a reader that is overtaken gets a gap. */
final class SampleRing {
    private final int channels;
    private final int capacityFrames;
    private final double rateHz;
    private final double[] microvolts;
    /** Each slot's place on the signal's clock, which also counts lost frames. */
    private final long[] ticks;

    private volatile long written;
    private volatile long nextTick;

    SampleRing(SignalFormat format, int capacityFrames) {
        this.channels = format.channelCount();
        this.capacityFrames = capacityFrames;
        this.rateHz = format.rateHz();
        microvolts = new double[capacityFrames * channels];
        ticks = new long[capacityFrames];
    }

    void write(SampleBlock block) {
        long tick = nextTick + block.lostFrames();
        long count = written;
        for (int frame = 0; frame < block.frames(); frame++) {
            int slot = (int) (count % capacityFrames);
            VarHandle.storeStoreFence();
            for (int channel = 0; channel < channels; channel++) {
                microvolts[slot * channels + channel] = block.microvolts(frame, channel);
            }
            ticks[slot] = tick++;
            written = ++count;
        }
        nextTick = tick;
    }

    SampleTap tap() {
        return new Tap();
    }

    private final class Tap implements SampleTap {
        private final double[] frame = new double[channels];
        // Read in this order, the tick can lag the position but never lead it.
        private long expectedTick = nextTick;
        private long position = written;

        @Override
        public boolean read(SampleBlock block) {
            block.clear();
            while (position < written && !block.isFull()) {
                int slot = (int) (position % capacityFrames);
                System.arraycopy(microvolts, slot * channels, frame, 0, channels);
                long tick = ticks[slot];
                VarHandle.loadLoadFence();
                if (written - position >= capacityFrames) {
                    position = written - capacityFrames / 2;
                    continue;
                }
                if (tick != expectedTick) {
                    if (block.frames() > 0) {
                        break;
                    }
                    block.addGap(tick - expectedTick);
                }
                block.add(frame);
                expectedTick = tick + 1;
                position++;
            }
            return block.frames() > 0;
        }

        @Override
        public double timeS() {
            return expectedTick / rateHz;
        }
    }
}
