package org.occipi.edge.settings.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;

/**
 * The configuration file, which is the only place where the page's changes are kept. Every refusal is a {@link
 * ConfigException}, and leaves the file as it was.
 *
 * @param reader the daemon's own, which throws if it would not start with a configuration
 */
public record SettingsFile(Path file, Consumer<Section> reader) {
    /** Well below what the reader takes, so that a change never makes a file that cannot be read back. */
    private static final int MAX_BYTES = 128 << 10;

    /**
     * New values for some keys, by their paths.
     *
     * @param revision that of the file which the carer saw
     */
    public record Change(String revision, Map<String, Object> values) {
        public static Change read(Map<String, Object> json) {
            if (json.get("revision") instanceof String revision && json.get("settings") instanceof Map<?, ?> values) {
                return new Change(revision, YamlDocument.asMap(values));
            }
            throw new ConfigException("Send the 'revision' that GET /api/settings gave, and the changed 'settings'.");
        }

        Map<String, Object> json() {
            return Json.object("revision", revision, "settings", values);
        }
    }

    /** Keeps the file's comments, owner and mode. A kill leaves the old file or the new. */
    public void save(Change change) {
        YamlDocument changed = changed(change);
        try {
            AtomicFile.write(file, draft -> {
                Files.deleteIfExists(draft);
                Files.createFile(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
                Files.writeString(draft, changed.text());
                copyAccessTo(draft);
                // Checking takes a moment, in which an editor may have saved.
                unchangedSince(change.revision());
            });
        } catch (IOException e) {
            throw new ConfigException("The settings cannot be stored. " + FileProblems.explain(e), e);
        }
    }

    YamlDocument read() {
        return new YamlDocument(YamlNodes.readText(file), file);
    }

    /** The file as this change would leave it, after every check. */
    YamlDocument changed(Change change) {
        YamlDocument before = unchangedSince(change.revision());
        YamlDocument after = Reach.with(before, change.values());
        if (after.text().getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new ConfigException("The configuration would be larger than 128 KiB. Remove some menu items.");
        }
        try {
            reader.accept(after.root());
        } catch (ConfigException e) {
            // The line is that of a file which is never written.
            throw new ConfigException(String.valueOf(e.getMessage()).replaceFirst("^.*?, line \\d+: ", ""), e);
        }
        Reach.check(before, after);
        return after;
    }

    boolean isWritable() {
        try {
            Path real = file.toRealPath();
            return Files.isWritable(real) && Files.isWritable(real.resolveSibling("."));
        } catch (IOException gone) {
            return false;
        }
    }

    static String revision(YamlDocument document) {
        try {
            byte[] text = document.text().getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    private YamlDocument unchangedSince(String revision) {
        YamlDocument present = read();
        if (!revision(present).equals(revision)) {
            throw new ConfigException("Someone else has changed the settings meanwhile. Look at theirs first.");
        }
        return present;
    }

    private void copyAccessTo(Path draft) throws IOException {
        PosixFileAttributes access = Files.readAttributes(file, PosixFileAttributes.class);
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        view.setGroup(access.group());
        view.setPermissions(access.permissions());
        view.setOwner(access.owner());
    }
}
