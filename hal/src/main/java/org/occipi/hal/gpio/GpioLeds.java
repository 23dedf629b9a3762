package org.occipi.hal.gpio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** LEDs on GPIO pins, driven by a thread of their own. They start dark, and end dark however that thread ends. */
public final class GpioLeds implements Leds, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GpioLeds.class);
    private static final long CLOSE_WAIT_MS = 2000;

    private final Flicker flicker;
    private final LongSupplier nanoClock;
    private final Thread thread = new Thread(this::run, "occipi-leds");
    private volatile boolean closed;
    private volatile Optional<DeviceException> failure = Optional.empty();

    private GpioLeds(Flicker flicker, LongSupplier nanoClock) {
        this.flicker = flicker;
        this.nanoClock = nanoClock;
    }

    /** Claims the pins. LED k flickers at frequency k; LEDs beyond the last frequency can only be held or flashed. */
    public static GpioLeds start(Gpio gpio, List<Integer> bcmPins, List<Double> frequenciesHz, LongSupplier nanoClock)
            throws DeviceException {
        List<Gpio.Output> pins = new ArrayList<>();
        for (int bcm : bcmPins) {
            pins.add(gpio.output(bcm));
        }
        GpioLeds leds = new GpioLeds(new Flicker(pins, frequenciesHz, nanoClock.getAsLong()), nanoClock);
        leds.thread.setDaemon(true);
        leds.thread.start();
        return leds;
    }

    @Override
    public void flicker() {
        flicker(-1);
    }

    @Override
    public void flicker(int mask) {
        flicker.flicker(mask);
        LockSupport.unpark(thread);
    }

    @Override
    public void hold(int mask) {
        flicker.hold(mask);
        LockSupport.unpark(thread);
    }

    @Override
    public void flash(int mask, long durationNs) {
        flicker.flash(mask, durationNs);
        LockSupport.unpark(thread);
    }

    /** Why the LEDs have stopped for good, if a pin has failed. */
    public Optional<DeviceException> failure() {
        return failure;
    }

    public LedTiming timing() {
        return flicker.timing();
    }

    /** Returns once the LEDs are dark. The pins stay claimed until their {@link Gpio} is closed. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_WAIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            try {
                while (!closed) {
                    long nextNs = flicker.poll(nanoClock.getAsLong());
                    LockSupport.parkNanos(nextNs - nanoClock.getAsLong());
                }
            } finally {
                flicker.darken();
            }
        } catch (DeviceException e) {
            LOG.error("The LEDs have stopped. {}", e.getMessage());
            failure = Optional.of(e);
        }
    }
}
