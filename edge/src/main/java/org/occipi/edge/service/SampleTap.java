package org.occipi.edge.service;

import org.occipi.hal.SampleBlock;

/** One reader's place in the stream of raw frames. One thread uses it. */
public interface SampleTap {
    /** Replaces the block's content with the next frames, without waiting; false if there are none yet. */
    boolean read(SampleBlock block);

    /** The time of the next frame to be read, on the clock of {@link org.occipi.edge.decode.Step#timeS}. */
    double timeS();
}
