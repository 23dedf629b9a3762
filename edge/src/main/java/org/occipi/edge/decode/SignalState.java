package org.occipi.edge.decode;

/** Whether the signal as a whole can be decoded. */
public enum SignalState {
    GOOD,
    /** A passing disturbance, or the moments after a start or a gap: decisions are held. */
    ARTIFACT,
    /** Too few usable electrodes, or a disturbance that does not pass. */
    BAD
}
