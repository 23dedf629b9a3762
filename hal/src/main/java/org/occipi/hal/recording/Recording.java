package org.occipi.hal.recording;

import java.util.List;
import org.occipi.hal.SignalFormat;

/** Recorded EEG in microvolts. It holds no open file, and several threads may stream it at once. */
public interface Recording {
    /** What messages call it: usually the file's path. */
    String name();

    SignalFormat format();

    /** The number of frames present, gaps not counted. */
    long frames();

    /** In order of time. */
    List<Event> events();

    /** Starts a new pass from the first sample. */
    SampleStream samples();
}
