package org.occipi.hal.testing;

import java.util.Arrays;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** Pins in memory, which can be watched, pressed and broken. */
public final class FakeGpio implements Gpio {
    private static final int PINS = 64;

    private final boolean[] claimed = new boolean[PINS];
    private final boolean[] outputs = new boolean[PINS];
    private final boolean[] grounded = new boolean[PINS];
    private final boolean[] broken = new boolean[PINS];
    private final long[] risingEdges = new long[PINS];

    @Override
    public Output output(int bcm) throws DeviceException {
        claim(bcm);
        return high -> write(bcm, high);
    }

    @Override
    public Input input(int bcm) throws DeviceException {
        claim(bcm);
        return () -> read(bcm);
    }

    @Override
    public synchronized void close() {
        Arrays.fill(outputs, false);
        Arrays.fill(claimed, false);
    }

    /** The level of an output. */
    public synchronized boolean isHigh(int bcm) {
        return outputs[bcm];
    }

    public synchronized long risingEdges(int bcm) {
        return risingEdges[bcm];
    }

    /** Sets what an input reads. It is high until then. */
    public synchronized void setInput(int bcm, boolean high) {
        grounded[bcm] = !high;
    }

    /** Makes every later use of the pin fail. */
    public synchronized void breakPin(int bcm) {
        broken[bcm] = true;
    }

    private synchronized void claim(int bcm) throws DeviceException {
        requireSound(bcm);
        if (claimed[bcm]) {
            throw new DeviceException("GPIO " + bcm + " is in use.");
        }
        claimed[bcm] = true;
    }

    private synchronized void write(int bcm, boolean high) throws DeviceException {
        requireSound(bcm);
        risingEdges[bcm] += high && !outputs[bcm] ? 1 : 0;
        outputs[bcm] = high;
    }

    private synchronized boolean read(int bcm) throws DeviceException {
        requireSound(bcm);
        return !grounded[bcm];
    }

    private void requireSound(int bcm) throws DeviceException {
        if (broken[bcm]) {
            throw new DeviceException("GPIO " + bcm + " is broken.");
        }
    }
}
