package org.occipi.hal.recording;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** What the reader of one format makes of a file: every signal in its own unit, with the events and gaps. */
interface Source {
    /** The format's name, for people. */
    String kind();

    List<Signal> signals();

    /** The samples that one signal has. */
    long samples(int signal);

    /** The gaps in one signal, in order. */
    List<Gap> gaps(int signal);

    List<Event> events();

    /** Whether numeric labels are trigger codes rather than what a person wrote. */
    boolean labelsAreCodes();

    /** Starts a pass over signals that share one rate. */
    Frames frames(int[] signals) throws IOException;

    /** One pass over some signals. */
    interface Frames extends Closeable {
        /** Reads the next frame; the caller knows how many there are. */
        void next(double[] frame) throws IOException;
    }
}
