package org.occipi.tools.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.occipi.edge.config.Section;
import org.occipi.edge.daemon.Config;

/**
 * Which files make a box.
 *
 * @param root stands for /
 */
record BoxFiles(Path root, Path config) {
    static final String CONFIG_NAME = Item.CONFIG + "/occipi.yaml";

    /** The keys that name a file without which the box does not start. */
    static final List<String> FILE_KEYS =
            List.of("mqtt.password_file", "mqtt.ca_file", "web.token_file", "decoder.model");

    /** Lies beside the configuration, for the set-up to give to the next plug. */
    static final String PLUG_LOGIN = "plug-login";

    /** Only then are the service and Mosquitto looked after. */
    boolean isInstalled() {
        return config.equals(root.resolve(Config.INSTALLED.substring(1)));
    }

    Path mosquitto() {
        return root.resolve("etc/mosquitto");
    }

    boolean hasMosquitto() {
        return isInstalled() && Files.isRegularFile(mosquitto().resolve("mosquitto.conf"));
    }

    /** By name, since the state folder may be shared with anything. Continuous recordings are too large to go along. */
    static boolean isCarried(String stateEntry) {
        return stateEntry.matches("profiles|history|[^.].*\\.(json|model)") && !isPassing(stateEntry);
    }

    /** What is true only of the running box: a call would ring again long after it was answered. */
    static boolean isPassing(String stateEntry) {
        return stateEntry.matches("call.*\\.json|page-access\\.json");
    }

    static Optional<Path> named(Section root, String key) {
        String[] steps = key.split("\\.", 2);
        return root.section(steps[0]).path(steps[1]).map(Path::normalize);
    }

    static List<Path> entriesOf(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** Everything for a backup, with where it lies. The files that the configuration names go by their keys. */
    Map<Item, Path> gather(Map<String, Path> named, Path stateDir, boolean withMosquitto, Consumer<String> notes)
            throws IOException {
        Map<Item, Path> found = new LinkedHashMap<>();
        add(CONFIG_NAME, config, found, notes);
        for (Map.Entry<String, Path> file : named.entrySet()) {
            add(Item.NAMED + "/" + file.getKey(), file.getValue(), found, notes);
        }
        add(Item.NAMED + "/" + PLUG_LOGIN, config.resolveSibling(PLUG_LOGIN), found, notes);
        for (Path entry : entriesOf(stateDir)) {
            if (isCarried(String.valueOf(entry.getFileName()))) {
                // The daemon writes there, and root must not follow where it points.
                add(Item.STATE + "/" + entry.getFileName(), entry, found, notes, LinkOption.NOFOLLOW_LINKS);
            }
        }
        for (Path entry : withMosquitto ? entriesOf(mosquitto()) : List.<Path>of()) {
            add(Item.MOSQUITTO + "/" + entry.getFileName(), entry, found, notes);
        }
        return found;
    }

    private static void add(String name, Path file, Map<Item, Path> found, Consumer<String> notes, LinkOption... links)
            throws IOException {
        // Drafts begin with a dot.
        if (name.contains("/.")) {
            return;
        }
        PosixFileAttributes attributes;
        try {
            attributes = Files.readAttributes(file, PosixFileAttributes.class, links);
        } catch (NoSuchFileException absent) {
            return;
        }
        Item item = Item.of(name, attributes);
        if (!(attributes.isRegularFile() || attributes.isDirectory())
                || Item.fromJson(item.toJson()).isEmpty()) {
            notes.accept(file + " is a link, no ordinary file or nested too deep, so it is not in the backup.");
            return;
        }
        found.put(item, file);
        for (Path entry : attributes.isDirectory() ? entriesOf(file) : List.<Path>of()) {
            add(name + "/" + entry.getFileName(), entry, found, notes, links);
        }
    }
}
