package org.occipi.tools.leds;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.Pi4jGpio;
import org.occipi.hal.io.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code occipi leds}. */
@Command(
        name = "leds",
        description = "Tests the wiring of the LEDs and the buzzer, or forces them off. Stop the daemon first.")
public final class LedsCommand implements Callable<Integer> {
    private static final long LIT_MS = 2000;
    private static final long BEEP_MS = 300;

    private enum Action {
        TEST,
        OFF
    }

    /** Waits while a person looks and listens. */
    @FunctionalInterface
    interface Pause {
        void forMillis(long durationMs) throws InterruptedException;
    }

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "test|off",
            description = "'test' lights each LED in turn, without flicker. 'off' darkens them after a crash.")
    private Action action = Action.OFF;

    @Option(names = "--config", paramLabel = "FILE", description = "The configuration (default: ${DEFAULT-VALUE}).")
    private Path file = Path.of(Config.INSTALLED);

    @Override
    public Integer call() throws DeviceException, InterruptedException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        StimulusConfig stimulus = stimulus(YamlFile.read(file));
        if (stimulus.pins().isEmpty() && stimulus.buzzerPin().isEmpty()) {
            out.println("No LED or buzzer is configured on this box's pins.");
            return 0;
        }
        try (Gpio gpio = Pi4jGpio.open()) {
            if (action == Action.TEST) {
                Runtime.getRuntime().addShutdownHook(new Thread(gpio::close));
                test(stimulus, gpio, out, Thread::sleep);
            } else {
                darken(stimulus, gpio);
            }
        }
        return 0;
    }

    /** Reads no more than it needs, so that a mistake elsewhere in the file cannot leave an LED lit. */
    static StimulusConfig stimulus(Section root) {
        return ParadigmType.namedOrDefault(root).defaults().readWiring(root.section("stimulus"));
    }

    /** Claiming a pin sets it low. One that fails does not keep the others lit. */
    static void darken(StimulusConfig stimulus, Gpio gpio) throws DeviceException {
        DeviceException failure = null;
        for (int bcm : Stream.concat(
                        stimulus.pins().stream(), stimulus.buzzerPin().stream().boxed())
                .toList()) {
            try {
                gpio.output(bcm).set(false);
            } catch (DeviceException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    static void test(StimulusConfig stimulus, Gpio gpio, PrintWriter out, Pause pause)
            throws DeviceException, InterruptedException {
        for (int led = 0; led < stimulus.pins().size(); led++) {
            int bcm = stimulus.pins().get(led);
            Gpio.Output pin = gpio.output(bcm);
            out.println("The LED for " + Json.hertz(stimulus.frequenciesHz().get(led)) + " Hz should be lit now (GPIO "
                    + bcm + ").");
            pulse(pin, LIT_MS, pause);
        }
        if (stimulus.buzzerPin().isPresent()) {
            Gpio.Output pin = gpio.output(stimulus.buzzerPin().getAsInt());
            out.println(
                    "The buzzer should sound now (GPIO " + stimulus.buzzerPin().getAsInt() + ").");
            pulse(pin, BEEP_MS, pause);
        }
        out.println("If an LED stayed dark, turn it round: its long leg goes towards the GPIO pin.");
    }

    private static void pulse(Gpio.Output pin, long durationMs, Pause pause)
            throws DeviceException, InterruptedException {
        pin.set(true);
        pause.forMillis(durationMs);
        pin.set(false);
    }
}
