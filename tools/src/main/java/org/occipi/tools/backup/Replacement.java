package org.occipi.tools.backup;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.io.Json;
import org.occipi.tools.system.Access;

/**
 * Replaces files and folders in several places as one change. The new ones are first laid beside the old. Writing the
 * list of them is the moment of change: whoever finds that list completes it before they read the box's files.
 */
public final class Replacement implements AutoCloseable {
    private static final int VERSION = 1;
    private static final int MAX_LIST_BYTES = 8 << 20;

    private final Path config;
    private final List<String> replaced = new ArrayList<>();
    private final List<String> removed = new ArrayList<>();

    Replacement(Path config) {
        this.config = config;
    }

    /** Where to lay what will take this place. */
    Path draftFor(Path target) throws IOException {
        Files.createDirectories(target.resolveSibling(""));
        replaced.add(target.toString());
        delete(draftOf(target));
        return draftOf(target);
    }

    void remove(Path target) {
        removed.add(target.toString());
    }

    void commit() throws IOException {
        for (String target : replaced) {
            try (Stream<Path> drafts = Files.walk(draftOf(Path.of(target)))) {
                for (Path draft : drafts.toList()) {
                    force(draft);
                }
            }
            force(Path.of(target).resolveSibling(""));
        }
        String list = Json.write(Json.object("version", VERSION, "replace", replaced, "remove", removed));
        Access.everyone().write(listOf(config), list.getBytes(StandardCharsets.UTF_8));
    }

    /** Takes the drafts away, unless they have been committed. */
    @Override
    public void close() throws IOException {
        for (String target : isUnfinished(config) ? List.<String>of() : replaced) {
            delete(draftOf(Path.of(target)));
        }
    }

    static boolean isUnfinished(Path config) {
        return Files.exists(listOf(config));
    }

    /** Completes a restore of this configuration's box, if one was cut off. */
    public static void finish(Path config) throws IOException {
        finish(config, () -> {});
    }

    /** The same, with a last step that must not be lost either. Each step can be done twice. */
    static void finish(Path config, Runnable lastStep) throws IOException {
        if (!isUnfinished(config)) {
            return;
        }
        Map<String, Object> list = Json.readObject(listOf(config), MAX_LIST_BYTES)
                .filter(json -> Integer.valueOf(VERSION).equals(json.get("version")))
                .orElseThrow(() -> new IOException(listOf(config) + " is damaged. Delete it, and restore again."));
        for (Path target : paths(list, "remove")) {
            delete(target);
            force(target.resolveSibling(""));
        }
        for (Path target : paths(list, "replace")) {
            if (Files.exists(draftOf(target))) {
                if (Files.isDirectory(draftOf(target)) || Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
                    delete(target);
                }
                Files.move(draftOf(target), target, StandardCopyOption.ATOMIC_MOVE);
            }
            force(target.resolveSibling(""));
        }
        lastStep.run();
        Files.delete(listOf(config));
        force(listOf(config).resolveSibling(""));
    }

    private static List<Path> paths(Map<String, Object> list, String key) {
        return list.get(key) instanceof List<?> names
                ? names.stream().map(name -> Path.of(String.valueOf(name))).toList()
                : List.of();
    }

    /** occipi.service looks for this name. */
    private static Path listOf(Path config) {
        return config.toAbsolutePath().resolveSibling("." + config.getFileName() + ".restoring");
    }

    static Path draftOf(Path target) {
        return target.resolveSibling("." + target.getFileName() + ".restored");
    }

    private static void delete(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            PrivateFolder.delete(file);
        }
    }

    private static void force(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.force(true);
        }
    }
}
