package org.occipi.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.FileProblems;
import org.occipi.tools.backup.Replacement;
import org.occipi.tools.exit.ExitCodes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi run}. */
@Command(name = "run", description = "Runs the daemon until it is stopped.")
public final class RunCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The YAML configuration.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws DeviceException {
        try (Daemon daemon = start()) {
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "occipi-shutdown"));
            return daemon.stoppedCleanly().join() ? 0 : ExitCodes.INTERNAL_ERROR;
        }
    }

    private Daemon start() throws DeviceException {
        try {
            finishRestore();
            Config config = Config.read(file);
            Daemon daemon = Daemon.start(config, Surroundings.of(config));
            forFaultPage(folders -> {
                StartFault.clear(folders.runtime());
                new PageAccess(file, folders.state()).remember(config);
            });
            return daemon;
        } catch (ConfigException | BadInputException | DeviceException e) {
            forFaultPage(folders ->
                    StartFault.write(folders.runtime(), String.valueOf(e.getMessage()), e instanceof DeviceException));
            throw e;
        }
    }

    private void finishRestore() {
        try {
            Replacement.finish(file);
        } catch (IOException e) {
            throw new ConfigException(
                    "A restore was cut off, and cannot be completed. Restore again. " + FileProblems.explain(e), e);
        }
    }

    /** Only under systemd, and never a reason to fail. */
    private static void forFaultPage(Note note) {
        Optional<ServiceFolders> folders = ServiceFolders.of(System.getenv());
        try {
            if (folders.isPresent()) {
                note.leaveIn(folders.get());
            }
        } catch (IOException e) {
            LOG.warn("After a failed start, the page may be missing. {}", FileProblems.explain(e));
        }
    }

    private interface Note {
        void leaveIn(ServiceFolders folders) throws IOException;
    }
}
