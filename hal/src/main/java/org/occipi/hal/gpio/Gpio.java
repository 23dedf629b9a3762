package org.occipi.hal.gpio;

import org.occipi.hal.DeviceException;

/** The header's pins, by BCM number. A pin has one owner. Setting and reading allocate nothing. */
public interface Gpio extends AutoCloseable {
    /** Claims a pin as an output, low to begin with. */
    Output output(int bcm) throws DeviceException;

    /** Claims a pin as an input with a pull-up: it is high until a switch joins it to ground. */
    Input input(int bcm) throws DeviceException;

    /** Sets every output low and releases the pins. Stop whatever uses them first. */
    @Override
    void close();

    /** A pin that is driven. */
    @FunctionalInterface
    interface Output {
        void set(boolean high) throws DeviceException;
    }

    /** A pin that is read. */
    @FunctionalInterface
    interface Input {
        boolean isHigh() throws DeviceException;
    }
}
