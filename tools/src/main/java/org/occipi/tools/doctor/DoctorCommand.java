package org.occipi.tools.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.Pi4jGpio;
import org.occipi.tools.exit.ExitCodes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code occipi doctor}. */
@Command(
        name = "doctor",
        description = {
            "Checks the whole installation, and says what to do about each failure.",
            "Put the cap on first. It takes under a minute, lights no LED and switches nothing."
        })
public final class DoctorCommand implements Callable<Integer> {

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--config", paramLabel = "FILE", description = "The configuration (default: ${DEFAULT-VALUE}).")
    private Path file = Path.of(Config.INSTALLED);

    @Option(
            names = "--find-board",
            description =
                    "First searches every radio channel for a Cyton, and moves the dongle there. It can find someone else's board.")
    private boolean findBoard;

    @Option(names = "--json", description = "Prints the findings as JSON.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        FindingPrinter report =
                new FindingPrinter(Objects.requireNonNull(spec).commandLine().getOut(), json);
        Machine machine = Machine.local();
        SystemCheck system = new SystemCheck(machine, report);
        system.checkComputer();
        Config config;
        try {
            config = Config.read(file);
        } catch (ConfigException | BadInputException e) {
            report.accept(Finding.failed("configuration", e));
            report.finish();
            return ExitCodes.BAD_CONFIGURATION;
        }
        report.accept(Finding.ok("configuration", file + " is valid."));
        config.decoding().ifPresent(sections -> {
            ModelCheck.check(config, sections, report);
            system.checkStateFolder(config.stateDir());
            PersonCheck.local().check(sections.control(), report);
        });
        List<Map<String, Object>> health = BrokerCheck.check(config, report).health();
        GpioCheck pins = new GpioCheck(config, machine, report);
        pins.checkSettings();
        if (health.isEmpty()) {
            if (config.usesGpio()) {
                checkPins(pins, report);
            }
            config.decoding().ifPresent(sections -> checkAmplifier(config, sections.amplifier(), machine, report));
        } else {
            DaemonCheck.check(health, report);
            config.decoding()
                    .flatMap(sections -> sections.amplifier().serialPort())
                    .filter(Files::exists)
                    .ifPresent(new PortCheck(machine, report)::checkLatency);
            if (findBoard) {
                report.accept(Finding.failed(
                        "radio", "The daemon holds the dongle. Run 'sudo systemctl stop occipi', and search again."));
            }
        }
        return report.finish() ? 0 : ExitCodes.UNAVAILABLE;
    }

    private static void checkPins(GpioCheck pins, FindingPrinter report) {
        try (Gpio gpio = Pi4jGpio.open()) {
            pins.checkPins(gpio);
        } catch (DeviceException e) {
            report.accept(Finding.failed("GPIO", e));
        }
    }

    private void checkAmplifier(Config config, AmplifierConfig section, Machine machine, FindingPrinter report) {
        PortCheck port = new PortCheck(machine, report);
        if (!section.serialPort().map(port::checkAccess).orElse(true)) {
            return;
        }
        AmplifierCheck check = new AmplifierCheck(section, System::nanoTime, report);
        if (!section.lslHost().map(check::listStreams).orElse(true)) {
            return;
        }
        Amplifier amplifier = section.create(config.stimulus().frequenciesHz(), System::nanoTime);
        if (findBoard) {
            check.findBoard(amplifier);
        }
        if (check.check(amplifier)) {
            section.serialPort().ifPresent(port::checkLatency);
        }
    }
}
