package org.occipi.tools.emulate;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.tools.cli.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the emulated MQTT devices share: they take the broker and themselves from the daemon's configuration. */
@Command(footer = "%nRuns until it is stopped, and prints what the device does.")
abstract class EmulateDeviceCommand extends CommandBase implements Callable<Integer> {
    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The daemon's YAML configuration.")
    private Path file = Path.of("");

    /** Builds the devices on the bus, which is not connected yet. */
    abstract List<? extends Service> devices(ControlConfig control, Bus bus, String prefix);

    @Override
    public final Integer call() throws ExecutionException {
        Config config = Config.read(file);
        ControlConfig control = config.decoding()
                .orElseThrow(() -> lacks("is for a stimulus-only box. Give the file of the box that reads the EEG."))
                .control();
        try (DeviceLoop loop = new DeviceLoop(config.mqtt().broker(), System::nanoTime)) {
            Future<?> running =
                    loop.start(devices(control, loop.bus(), config.mqtt().prefix()));
            Runtime.getRuntime().addShutdownHook(new Thread(loop::close));
            running.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    final ConfigException lacks(String problem) {
        return new ConfigException(file + " " + problem);
    }

    final void print(String line) {
        out().println(line);
        out().flush();
    }
}
