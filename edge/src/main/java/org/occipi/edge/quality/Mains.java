package org.occipi.edge.quality;

/** Which mains frequency to remove. */
public enum Mains {
    /** Whichever of 50 and 60 Hz shows in the signal. */
    AUTO,
    HZ_50,
    HZ_60,
    OFF
}
