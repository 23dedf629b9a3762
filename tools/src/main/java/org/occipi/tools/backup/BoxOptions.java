package org.occipi.tools.backup;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.DeviceException;
import picocli.CommandLine.Option;

/** Which box is meant. */
final class BoxOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration (default: " + Config.INSTALLED
                    + "). With another file, the service and Mosquitto are left alone.")
    private @Nullable Path config;

    @Option(names = "--root", paramLabel = "DIR", hidden = true, description = "Takes this folder for /.")
    private Path root = Path.of("/");

    BoxFiles box() throws DeviceException {
        Path top = root.toAbsolutePath().normalize();
        Path file = config == null ? top.resolve(Config.INSTALLED.substring(1)) : config;
        BoxFiles box = new BoxFiles(top, file.toAbsolutePath().normalize());
        if (box.isInstalled() && !Files.isWritable(top.resolve("etc"))) {
            throw new DeviceException(
                    "Only root may use the box's passwords. Run this with sudo, or name a file of your own with --config.");
        }
        return box;
    }
}
