package org.occipi.tools.emulate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the emulated MQTT devices share: they take the broker and themselves from the daemon's configuration. */
@Command(footer = "%nRuns until it is stopped, and prints what the device does.")
abstract class EmulateDeviceCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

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
            loop.start(devices(control, loop.bus(), config.mqtt().prefix())).get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    final ConfigException lacks(String problem) {
        return new ConfigException(file + " " + problem);
    }

    final void print(String line) {
        PrintWriter out = spec().commandLine().getOut();
        out.println(line);
        out.flush();
    }
}
