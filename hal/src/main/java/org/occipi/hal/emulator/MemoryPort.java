package org.occipi.hal.emulator;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.serial.Link;
import org.occipi.hal.serial.Port;

/** A port with an emulator behind it that needs no operating system and no thread: the reader drives the device. */
public final class MemoryPort implements Port {
    private static final long TIMEOUT_NS = Link.READ_TIMEOUT_MS * 1_000_000L;

    private final Emulator device;
    private final LongSupplier nanoClock;
    private final LongConsumer sleepNs;

    /** In real time. */
    public MemoryPort(Emulator device, LongSupplier nanoClock) {
        this(device, nanoClock, LockSupport::parkNanos);
    }

    /** In simulated time, where sleeping means moving the clock on. */
    public MemoryPort(Emulator device, LongSupplier nanoClock, LongConsumer sleepNs) {
        this.device = device;
        this.nanoClock = nanoClock;
        this.sleepNs = sleepNs;
    }

    @Override
    public String name() {
        return "an emulated port";
    }

    @Override
    public Link open(int baud, byte stopCommand) throws DeviceException {
        requirePlugged();
        return new Link() {
            @Override
            public int read(byte[] into, int offset, int maxLength) throws DeviceException {
                long startNs = nanoClock.getAsLong();
                for (long nowNs = startNs; ; nowNs = nanoClock.getAsLong()) {
                    requirePlugged();
                    int count = device.transmit(into, offset, maxLength, nowNs);
                    long leftNs = TIMEOUT_NS - (nowNs - startNs);
                    if (count > 0 || leftNs <= 0) {
                        return count;
                    }
                    sleepNs.accept(Math.min(leftNs, device.nanosToNextFrame(nowNs)));
                }
            }

            @Override
            public void write(byte[] bytes) throws DeviceException {
                requirePlugged();
                device.receive(bytes, bytes.length, nanoClock.getAsLong());
            }

            @Override
            public void close() {}
        };
    }

    private void requirePlugged() throws DeviceException {
        if (device.fault() == Fault.UNPLUGGED) {
            throw DeviceFault.UNPLUGGED.exception("The emulated port has been unplugged. Plug it back in.");
        }
    }
}
