package org.occipi.hal.recording;

import org.occipi.hal.SampleBlock;

/** One pass over a recording's samples. */
public interface SampleStream extends AutoCloseable {
    /** Replaces the block's content with the next frames; false at the end. */
    boolean read(SampleBlock block);

    @Override
    void close();
}
