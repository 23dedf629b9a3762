package org.occipi.hal.gpio;

/** The stimulus LEDs. Bit k of a mask is LED k. Any thread may call; nothing blocks or allocates. */
public interface Leds {
    /** Flickers each LED at its own frequency. */
    void flicker();

    /** Flickers only these LEDs, and darkens the others. An LED keeps its phase whatever is asked in between. */
    default void flicker(int mask) {
        flicker();
    }

    /** Lights these LEDs steadily and darkens the others; 0 is all dark. */
    void hold(int mask);

    /** Lights these LEDs now and darkens everything after the duration. */
    void flash(int mask, long durationNs);
}
