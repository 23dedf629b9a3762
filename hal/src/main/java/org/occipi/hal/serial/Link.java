package org.occipi.hal.serial;

import org.occipi.hal.DeviceException;

/** An open port. */
public interface Link extends AutoCloseable {
    /** The longest that a read waits. */
    int READ_TIMEOUT_MS = 100;

    /** Returns as soon as there are bytes, or with 0 after the time-out. Allocates nothing. */
    int read(byte[] into, int offset, int maxLength) throws DeviceException;

    void write(byte[] bytes) throws DeviceException;

    /** Harmless when repeated. */
    @Override
    void close();
}
