package org.occipi.hal.gpio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** LEDs on GPIO pins, driven by a thread of their own. They start dark, and end dark however that thread ends. */
public final class GpioLeds implements Leds, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GpioLeds.class);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);

    private final Flicker flicker;
    private final LongSupplier nanoClock;
    private final Worker worker = new Worker("occipi-leds", new PinDriver());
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
        leds.worker.start();
        return leds;
    }

    @Override
    public void flicker() {
        flicker(-1);
    }

    @Override
    public void flicker(int mask) {
        flicker.flicker(mask);
        worker.wake();
    }

    @Override
    public void hold(int mask) {
        flicker.hold(mask);
        worker.wake();
    }

    @Override
    public void flash(int mask, long durationNs) {
        flicker.flash(mask, durationNs);
        worker.wake();
    }

    /** Changes the frequencies, but not their number. An LED whose frequency stays keeps its phase. */
    public void retune(List<Double> frequenciesHz) {
        flicker.retune(frequenciesHz);
        worker.wake();
    }

    /** Why the LEDs have stopped for good, if a pin has failed. */
    public Optional<DeviceException> failure() {
        return failure;
    }

    public LedTiming timing() {
        return flicker.timing();
    }

    /**
     * The thread, for a supervisor.
     *
     * @deprecated names an internal type, and is for the daemon alone. Use {@link #failure}
     */
    @Deprecated
    public Worker worker() {
        return worker;
    }

    /** Returns once the LEDs are dark. The pins stay claimed until their {@link Gpio} is closed. */
    @Override
    public void close() {
        worker.stop(CLOSE_WAIT);
    }

    /** A failed pin is published only after the others are dark. */
    private final class PinDriver implements Worker.Task {
        private Optional<DeviceException> problem = Optional.empty();

        @Override
        public long poll() {
            try {
                return flicker.poll(nanoClock.getAsLong()) - nanoClock.getAsLong();
            } catch (DeviceException e) {
                problem = Optional.of(e);
                worker.askToStop();
                return 0;
            }
        }

        @Override
        public void finish() {
            try {
                flicker.darken();
            } catch (DeviceException e) {
                problem = problem.or(() -> Optional.of(e));
            }
            problem.ifPresent(e -> LOG.error("The LEDs have stopped. {}", e.getMessage()));
            failure = problem;
        }
    }
}
