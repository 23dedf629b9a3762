package org.occipi.edge.stimulus;

/** Why the person has no light to look at. Where several hold, the first of them is given. */
public enum Darkness {
    /** By a carer, or since the start for want of {@code autostart}. */
    SWITCHED_OFF,
    /** Switched off by {@code time_limit_minutes}. */
    TIME_LIMIT,
    /** The seizure warning has not been acknowledged. */
    NOT_ACKNOWLEDGED,
    /** An LED's pin has failed. */
    BROKEN,
    NO_EEG,
    /** No browser is painting the lights. */
    NO_SCREEN,
    /** The person has chosen to have none lit. */
    PAUSED
}
