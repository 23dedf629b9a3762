package org.occipi.edge.decode;

/** Turns conditioned EEG into decisions, a frame at a time, with bounded work and no allocation. One thread uses it. */
public interface Decoder {
    /**
     * Takes the next frame: finite, high-passed microvolts without mains, in the order of the signal's format.
     *
     * @param usableChannels bit c is clear while channel c is set aside; its values then mean nothing
     * @param hold true while the signal is not to be trusted: the decoder must neither select nor learn
     * @return whether a step ended with this frame and {@code decision} was rewritten
     */
    boolean accept(double[] frameMicrovolts, int usableChannels, boolean hold, Decision decision);

    /** After a gap: nothing seen before it may count towards a later selection. */
    void restart();
}
