package org.occipi.tools.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.FileProblems;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.system.Access;
import org.occipi.tools.system.MosquittoConf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code occipi backup}. */
@Command(
        name = "backup",
        description = {
            "Saves everything that a new card needs in one file, while the box runs.",
            "The file holds passwords and personal data, and is not encrypted."
        })
public final class BackupCommand extends CommandBase implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup to write.")
    private Path file = Path.of("");

    @Mixin
    private BoxOptions options = new BoxOptions();

    @Override
    public Integer call() throws IOException, DeviceException {
        BoxFiles box = options.box();
        RestoreCommand.finish(box);
        Section settings = YamlFile.read(box.config());
        // What does not start here would not start on the new card either.
        Config config = Config.read(settings);
        Map<String, Path> named = new LinkedHashMap<>();
        for (String key : BoxFiles.FILE_KEYS) {
            BoxFiles.named(settings, key).ifPresent(path -> named.put(key, path));
        }
        for (Path path : named.values()) {
            if (!Files.isRegularFile(path)) {
                throw new IOException(
                        path + " is missing or no file, but the configuration names it. Mend that first.");
            }
        }
        boolean withMosquitto = box.hasMosquitto() && isOnThisComputer(config);
        if (withMosquitto) {
            noteFilesOutside(box);
        }
        BackupFile.write(file, box.gather(named, config.stateDir(), withMosquitto, this::note));
        keepPrivate();
        out().println("Saved in " + file + ": the settings, passwords, calibrations and history"
                + (withMosquitto ? ", and Mosquitto's logins and listener." : "."));
        out().println(
                        "Whoever has this file can work the room. Keep it away from this card, where only you can read it.");
        return 0;
    }

    private static boolean isOnThisComputer(Config config) {
        return config.mqtt().broker().address().host().matches("localhost|::1|127(\\.\\d+){3}");
    }

    private void noteFilesOutside(BoxFiles box) throws IOException {
        MosquittoConf conf = new MosquittoConf(box.mosquitto().resolve("mosquitto.conf"));
        Stream.of(conf.includeFolder(), conf.passwordFile(), conf.accessList())
                .flatMap(Optional::stream)
                .filter(path -> !path.normalize().startsWith(box.mosquitto()))
                .forEach(path -> note("Mosquitto's " + path + " is not in the backup. Copy it yourself."));
    }

    private void keepPrivate() throws IOException {
        if (!Access.of(file).mode().equals(Access.ownerOnly().mode())) {
            note("That drive cannot keep " + file + " from other users. Keep the drive itself safe.");
            return;
        }
        String user = System.getenv("SUDO_USER");
        try {
            // So that they can copy it off the box.
            if (user != null) {
                Access.ownedBy(user).applyTo(file);
            }
        } catch (IOException e) {
            note("Only root can read it. " + FileProblems.explain(e));
        }
    }
}
