package org.occipi.hal.serial;

import org.occipi.hal.DeviceException;

/** Somewhere that a serial device may be plugged in. */
public interface Port {
    /** What messages call it. */
    String name();

    /**
     * Opens it at 8N1, without flow control.
     *
     * @param stopCommand the byte that silences the device, sent if the JVM ends with the link still open
     */
    Link open(int baud, byte stopCommand) throws DeviceException;
}
