package org.occipi.edge.decode;

/** Receives conditioned EEG: what a {@link Decoder} gets, with the time of each frame. */
public interface FrameSink {
    /**
     * Takes the next frame, as {@link Decoder#accept} does. The array is reused.
     *
     * @param timeS seconds since the first frame, gaps included: the clock of a recording's events
     */
    void frame(double timeS, double[] frameMicrovolts, int usableChannels, boolean hold);

    /** The next frame does not continue the last one. */
    void gap();
}
