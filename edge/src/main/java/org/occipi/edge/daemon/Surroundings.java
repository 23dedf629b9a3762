package org.occipi.edge.daemon;

import java.time.Clock;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.Pi4jGpio;

/**
 * What the daemon takes from outside itself, so that a demo or a test can stand in for any of it.
 *
 * @param amplifier makes the source that the configuration describes
 * @param environment where systemd announces its socket and watchdog
 */
public record Surroundings(
        Function<Config.DecodingConfig, Amplifier> amplifier,
        Gpio gpio,
        LongSupplier nanoClock,
        Clock wallClock,
        Map<String, String> environment) {
    /** This computer's own ports, pins and clocks. */
    public static Surroundings of(Config config) throws DeviceException {
        return new Surroundings(
                decoding -> decoding.amplifier().create(config.stimulus().frequenciesHz(), System::nanoTime),
                config.usesGpio() ? Pi4jGpio.open() : new NoPins(),
                System::nanoTime,
                Clock.systemUTC(),
                System.getenv());
    }

    /** Spares a box without pins from loading Pi4J, which works only on a Pi. */
    private static final class NoPins implements Gpio {
        @Override
        public Output output(int bcm) throws DeviceException {
            throw unconfigured(bcm);
        }

        @Override
        public Input input(int bcm) throws DeviceException {
            throw unconfigured(bcm);
        }

        @Override
        public void close() {}

        private static DeviceException unconfigured(int bcm) {
            return new DeviceException("GPIO " + bcm + " is not in the configuration. Add it there.");
        }
    }
}
