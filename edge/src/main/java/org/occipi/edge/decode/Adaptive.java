package org.occipi.edge.decode;

import org.occipi.edge.model.Model;

/** A decoder that goes on learning from its own confident selections. */
public interface Adaptive {
    /** Counts the updates so far, so that a caller can tell when there is something new to save. Any thread. */
    long updates();

    /** A consistent copy of what has been learnt. Any thread; it allocates there and never delays decoding. */
    Model snapshot();

    /** Resumes from a snapshot, before the first frame; false if it was learnt from another model or montage. */
    boolean resume(Model snapshot);
}
