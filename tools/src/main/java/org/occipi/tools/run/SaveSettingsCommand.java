package org.occipi.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.settings.internal.SettingsFile;
import org.occipi.edge.settings.internal.SettingsSocket;
import org.occipi.tools.cli.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi save-settings}, which occipi-settings.socket starts for each change that is made on the page. */
@Command(name = "save-settings", hidden = true, description = "Saves one change of the status page's.")
public final class SaveSettingsCommand extends CommandBase implements Callable<Integer> {

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The YAML configuration.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        out().println(SettingsSocket.serve(System.in, new SettingsFile(file, Config::read)));
        return 0;
    }
}
