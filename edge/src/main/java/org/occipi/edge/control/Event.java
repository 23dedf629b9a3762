package org.occipi.edge.control;

/** All that can happen to the machine. */
sealed interface Event {
    /**
     * A look as far as it has got. It comes again at each step for as long as the EEG supports it.
     *
     * @param nats its greatest clarity; infinite from a decoder that measures none
     * @param heldNs how long it has lasted since its selection
     * @param isNew whether the light was selected at this very step
     * @param isSpent whether it has already counted, or is only the tail of a look that has
     */
    record Look(int light, double nats, long heldNs, boolean isNew, boolean isSpent) implements Event {}

    enum Signal implements Event {
        /** The state's {@link Policy#deadlineNs deadline} has come. */
        TIME_UP,
        /** The EEG no longer supports the look. */
        LOOK_ENDED,
        /** A fault: late, bad or missing EEG, dark lights, a lost broker, or looks that no person makes. */
        DOUBT,
        /** One look has lasted too long to be meant. */
        STARE,
        DISARMED,
        /** The person has pressed their switch. */
        PRESS,
        /** A calibration or practice begins or ends. */
        RESTART
    }
}
