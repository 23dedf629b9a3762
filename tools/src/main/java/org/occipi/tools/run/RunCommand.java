package org.occipi.tools.run;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.hal.DeviceException;
import org.occipi.tools.exit.ExitCodes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi run}. */
@Command(name = "run", description = "Runs the daemon until it is stopped.")
public final class RunCommand implements Callable<Integer> {

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The YAML configuration.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws DeviceException {
        Config config = Config.read(file);
        try (Daemon daemon = Daemon.start(config, Surroundings.of(config))) {
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "occipi-shutdown"));
            return daemon.stoppedCleanly().join() ? 0 : ExitCodes.INTERNAL_ERROR;
        }
    }
}
