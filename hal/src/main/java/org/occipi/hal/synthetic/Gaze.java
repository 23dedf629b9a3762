package org.occipi.hal.synthetic;

/** Where the synthetic person looks. It is asked for every sample, so it should not allocate. */
@FunctionalInterface
public interface Gaze {
    int NO_TARGET = -1;

    /** The target's position among the frequencies, or {@link #NO_TARGET}, at this many seconds of signal. */
    int targetAt(double timeS);
}
