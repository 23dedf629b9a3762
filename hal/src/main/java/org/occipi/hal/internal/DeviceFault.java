package org.occipi.hal.internal;

import org.occipi.hal.DeviceException;

/** The ways in which a link to an amplifier breaks, so that they can be counted apart. */
public enum DeviceFault {
    /** The port has gone away. */
    UNPLUGGED,
    /** Nothing arrived while the driver was listening. */
    SILENT,
    /** Bytes arrived, but not a sound stream of samples. */
    GARBLED,
    /** The device restarted by itself. */
    RESET,
    /** A dongle answers, but the board behind its radio does not. */
    OUT_OF_REACH,
    OTHER;

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    public static DeviceFault of(DeviceException failure) {
        return failure.kind();
    }

    @SuppressWarnings("deprecation") // The same.
    public DeviceException exception(String message) {
        return new DeviceException(this, message);
    }
}
