package org.occipi.hal;

import org.occipi.hal.internal.DeviceFault;

/** A device that is absent or misbehaves. The message names the cause and the remedy. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1L;

    private final DeviceFault kind;

    public DeviceException(String message) {
        this(DeviceFault.OTHER, message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
        this.kind = DeviceFault.OTHER;
    }

    /**
     * With a kind, by which Occipi's own drivers have their faults counted.
     *
     * @deprecated names an internal type. Use {@link #DeviceException(String)}
     */
    @Deprecated
    public DeviceException(DeviceFault kind, String message) {
        super(message);
        this.kind = kind;
    }

    /**
     * How the link broke.
     *
     * @deprecated names an internal type. Use {@link #getMessage}, or {@code amplifier_faults} in {@code health}
     */
    @Deprecated
    public DeviceFault kind() {
        return kind;
    }
}
