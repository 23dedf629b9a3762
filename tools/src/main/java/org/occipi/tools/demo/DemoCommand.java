package org.occipi.tools.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.daemon.Daemon;
import org.occipi.hal.DeviceException;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.exit.ExitCodes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi demo}. */
@Command(
        name = "demo",
        description = "Runs the whole system on simulated parts: a person, a Cyton, a broker, switches and an arm.")
public final class DemoCommand extends CommandBase implements Callable<Integer> {

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description =
                    "How long to run. Default: one round of ${DEFAULT-VALUE}, or until it is stopped once you steer"
                            + " or give --config.")
    private double seconds = 55;

    @Option(names = "--paradigm", paramLabel = "ssvep|p300", description = "Flicker (the default) or flashes.")
    private Scenario scenario = Scenario.SSVEP;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Runs this configuration's room. Its broker, ports, pins and files are left alone.")
    private @Nullable Path configuration;

    @Override
    public Integer call() throws IOException, DeviceException {
        require(seconds > 0 && Double.isFinite(seconds), "--seconds must be more than 0.");
        require(
                configuration == null || !hasOption("--paradigm"),
                "--config names its own paradigm. Leave --paradigm out.");
        try (Demo demo = new Demo(out(), System::nanoTime)) {
            Runtime.getRuntime().addShutdownHook(new Thread(demo::close, "occipi-shutdown"));
            Daemon daemon = configuration == null ? demo.start(scenario) : demo.start(configuration);
            boolean clean = daemon.stoppedCleanly()
                    .completeOnTimeout(true, (long) (seconds * 1000), TimeUnit.MILLISECONDS)
                    .join();
            if (clean && !hasOption("--seconds") && (configuration != null || demo.isSteered())) {
                note("the demo runs until you press Ctrl+C");
                clean = daemon.stoppedCleanly().join();
            }
            return clean ? 0 : ExitCodes.INTERNAL_ERROR;
        }
    }
}
