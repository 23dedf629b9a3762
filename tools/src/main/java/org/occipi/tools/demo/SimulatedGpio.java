package org.occipi.tools.demo;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** Pins without a header: each LED that lights up is seen by a simulated person. */
final class SimulatedGpio implements Gpio {
    private final List<Integer> ledPins;
    private final IntConsumer onLit;

    SimulatedGpio(List<Integer> ledPins, IntConsumer onLit) {
        this.ledPins = ledPins;
        this.onLit = onLit;
    }

    @Override
    public Gpio.Output output(int bcm) {
        int led = ledPins.indexOf(bcm);
        AtomicBoolean lit = new AtomicBoolean();
        return high -> {
            if (!lit.getAndSet(high) && high && led >= 0) {
                onLit.accept(led);
            }
        };
    }

    @Override
    public Gpio.Input input(int bcm) throws DeviceException {
        throw new DeviceException("The demo has no button on GPIO " + bcm + ".");
    }

    @Override
    public void close() {}
}
