package org.occipi.hal.gpio;

import org.occipi.hal.DeviceException;

/** An active buzzer, the kind that makes its own tone. It has no thread: its owner calls {@link #tick} often. */
public final class Buzzer {
    private static final long BEEP_NS = 100_000_000;

    private final Gpio.Output pin;
    private int changesLeft;
    private long nextChangeNs;

    public Buzzer(Gpio.Output pin) {
        this.pin = pin;
    }

    /** Starts this many short beeps in place of any that are left; 0 silences it. */
    public void beep(int times, long nowNs) throws DeviceException {
        pin.set(times > 0);
        changesLeft = 2 * times - 1;
        nextChangeNs = nowNs + BEEP_NS;
    }

    /** Whether beeps are under way, and so need {@link #tick}. */
    public boolean isSounding() {
        return changesLeft > 0;
    }

    /** Each beep is timed from its own start, so a late call lengthens one but never swallows it. */
    public void tick(long nowNs) throws DeviceException {
        if (changesLeft > 0 && nowNs - nextChangeNs >= 0) {
            changesLeft--;
            pin.set(changesLeft % 2 == 1);
            nextChangeNs = nowNs + BEEP_NS;
        }
    }
}
