package org.occipi.tools.setup;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.BrokerAddress;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Pi4jGpio;
import org.occipi.hal.lsl.internal.LslHost;
import org.occipi.tools.cli.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi setup}. */
@Command(
        name = "setup",
        description = {
            "Finds the amplifier, the lights, the broker and the plugs, and writes the configuration.",
            "It asks a few questions and checks each answer. Ctrl-C leaves everything as it was."
        })
public final class SetupCommand extends CommandBase implements Callable<Integer> {
    /** As a shell reports Ctrl-C. */
    private static final int INTERRUPTED = 130;

    private static final Duration MAX_IDLE = Duration.ofMinutes(30);

    @Option(
            names = "--yes",
            description = "Takes every default. It never accepts the seizure warning, and switches nothing.")
    private boolean yes;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration (default: " + Config.INSTALLED
                    + "). With another file, the service and Mosquitto are left alone.")
    private @Nullable Path config;

    @Option(names = "--port", paramLabel = "PORT", description = "The amplifier's serial port.")
    private @Nullable Path port;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "Joins this broker, such as tcp://homeassistant.local:1883.")
    private @Nullable String broker;

    @Option(names = "--stimulus", paramLabel = "gpio|screen|none", description = "What shows the lights.")
    private StimulusConfig.@Nullable Driver stimulus;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            hidden = true,
            description = "Takes this folder for /, as for a package unpacked there.")
    private Path root = Path.of("/");

    @Override
    public Integer call() throws IOException, InterruptedException, DeviceException {
        Setup.Given given =
                new Setup.Given(port == null ? null : port.toAbsolutePath().normalize(), brokerAddress(), stimulus);
        boolean screen = Host.hasTerminal();
        require(
                yes || screen,
                "The set-up asks questions, and there is no terminal to answer them in. Run it without a pipe, log in with 'ssh -t', or add --yes to take every default.");
        Path top = root.toAbsolutePath().normalize();
        Host host = new Host(top, Files.isWritable(top.resolve("etc")), Pi4jGpio::open, LslHost.DEFAULT);
        Path file = config == null
                ? host.installedConfig()
                : config.toAbsolutePath().normalize();
        // Unbuffered, so that nothing typed ahead is held back from a later question.
        IdleLimit typed = new IdleLimit(new FileInputStream(FileDescriptor.in), MAX_IDLE, () -> {
            if (file.equals(host.installedConfig())) {
                err().println("\nNothing was typed for " + MAX_IDLE.toMinutes()
                        + " minutes, and Occipi cannot stay paused.");
                System.exit(INTERRUPTED);
            }
        });
        Terminal terminal = new Terminal(typed, out(), new Terminal.Mode(yes, screen), Host::setEcho);
        UndoLog changes = new UndoLog(err()::println);
        Runnable rollBack = () -> {
            if (changes.rollBack()) {
                err().println("\nThe set-up has stopped. " + changes.outcome());
            }
        };
        Thread onCtrlC = new Thread(() -> {
            terminal.silence();
            if (!yes) {
                Host.setEcho(true);
            }
            rollBack.run();
        });
        Runtime.getRuntime().addShutdownHook(onCtrlC);
        try (typed) {
            return new Setup(
                            terminal,
                            host,
                            changes,
                            file,
                            saved -> commandLine().getParent().execute("calibrate", "--config", saved.toString()))
                    .run(given);
        } catch (Terminal.EndOfInput e) {
            return INTERRUPTED;
        } finally {
            rollBack.run();
        }
    }

    private @Nullable BrokerAddress brokerAddress() {
        return broker == null
                ? null
                : BrokerAddress.parse(broker)
                        .orElseThrow(
                                () -> usageError(
                                        "--broker must look like tcp://192.168.1.20:1883 or ssl://broker.local:8883. A password never goes on the command line: the set-up asks for it."));
    }
}
