package org.occipi.tools.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;
import org.occipi.hal.io.Text;
import org.occipi.tools.system.Access;
import org.occipi.tools.system.Systemd;

/**
 * Where each thing in a backup goes on this computer. Whatever the backup says, that is the configuration's folder, a
 * few names in the state folder, or Mosquitto's folder.
 */
final class Restoration {
    private static final int MAX_CONFIG_BYTES = 256 << 10;
    private static final int MAX_NAMED_BYTES = 16 << 20;

    private final BackupFile backup;
    private final BoxFiles box;
    private final Path stateDir;

    /** For the top of each part. */
    private final Map<Item, Path> targets = new LinkedHashMap<>();

    private YamlDocument settings;
    private byte[] configBytes;

    /** Changes nothing, and throws {@link BadInputException} for a backup that would not give a working box. */
    Restoration(BackupFile backup, BoxFiles box) throws IOException {
        this.backup = backup;
        this.box = box;
        configBytes = backup.read(BoxFiles.CONFIG_NAME, MAX_CONFIG_BYTES);
        try {
            settings = new YamlDocument(Text.decode(configBytes), box.config());
            stateDir = checked(settings).stateDir().toAbsolutePath().normalize();
            for (Item item : backup.items()) {
                if (item.name().equals(item.part() + "/" + item.top())) {
                    targetOf(item).ifPresent(target -> targets.put(item, target));
                }
            }
        } catch (ConfigException e) {
            throw new BadInputException(
                    "This Occipi cannot use the configuration in the backup, and may be older than the one that made it. "
                            + e.getMessage());
        }
        if (!targets.containsValue(box.config())) {
            throw backup.damaged();
        }
    }

    /** Without the files that it names, which are not there yet. */
    static Config checked(YamlDocument settings) {
        YamlDocument alone = settings.without("mqtt.password_file").without("mqtt.ca_file");
        if (alone.get("web.token_file").isPresent()) {
            alone = alone.without("web.token_file").with("web.token", "x".repeat(16));
        }
        if (alone.text("amplifier.type").equalsIgnoreCase("replay")) {
            alone = alone.withEntries("amplifier", Json.object("type", "synthetic"));
        }
        return Config.read(alone.root());
    }

    Path stateDir() {
        return stateDir;
    }

    boolean bringsMosquitto() {
        return backup.items().stream().anyMatch(item -> item.part().equals(Item.MOSQUITTO));
    }

    /** By their keys. */
    Map<String, Path> namedFiles() {
        Map<String, Path> named = new LinkedHashMap<>();
        targets.forEach((item, target) -> {
            if (BoxFiles.FILE_KEYS.contains(item.top()) && item.part().equals(Item.NAMED)) {
                named.put(item.top(), target);
            }
        });
        return named;
    }

    private Optional<Path> targetOf(Item item) throws IOException {
        if (item.part().equals(Item.STATE) && BoxFiles.isCarried(item.top())) {
            return Optional.of(stateDir.resolve(item.top()));
        }
        if (item.part().equals(Item.MOSQUITTO)) {
            return Optional.of(box.mosquitto().resolve(item.top())).filter(any -> box.isInstalled());
        }
        if (!item.folder() && item.name().equals(BoxFiles.CONFIG_NAME)) {
            return Optional.of(box.config());
        }
        if (item.folder() || !item.part().equals(Item.NAMED)) {
            throw backup.damaged();
        }
        return item.top().equals(BoxFiles.PLUG_LOGIN)
                ? Optional.of(box.config().resolveSibling(BoxFiles.PLUG_LOGIN))
                : targetOfNamed(item);
    }

    /** A file from elsewhere is put beside the configuration, which then names it there. */
    private Optional<Path> targetOfNamed(Item item) throws IOException {
        String key = item.top();
        if (!BoxFiles.FILE_KEYS.contains(key)) {
            throw backup.damaged();
        }
        Path file = BoxFiles.named(settings.root(), key).orElse(null);
        if (file == null) {
            // A restore keeps what it overwrites, even a file that the box no longer used.
            return Optional.empty();
        }
        String asState = file.startsWith(stateDir) ? Item.STATE + "/" + stateDir.relativize(file) : "";
        if (backup.items().stream().anyMatch(other -> other.name().equals(asState))) {
            return Optional.empty();
        }
        boolean nearby = file.startsWith(box.config().resolveSibling(""))
                && !String.valueOf(file.getFileName()).startsWith(".")
                && !file.equals(box.config())
                && !Files.isDirectory(file);
        if (nearby) {
            return Optional.of(file).filter(any -> !targets.containsValue(file));
        }
        byte[] content = backup.read(item.name(), MAX_NAMED_BYTES);
        if (Files.isRegularFile(file)
                && Files.isReadable(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content)) {
            return Optional.empty();
        }
        Path beside = box.config().resolveSibling(key);
        settings = settings.with(key, beside);
        configBytes = settings.text().getBytes(StandardCharsets.UTF_8);
        return Optional.of(beside);
    }

    /** Lays everything out beside its place. */
    void draft(Replacement change) throws IOException {
        Map<String, Path> drafts = new HashMap<>();
        for (Map.Entry<Item, Path> top : targets.entrySet()) {
            drafts.put(top.getKey().name(), change.draftFor(top.getValue()));
        }
        Map<Path, Access> rights = new LinkedHashMap<>();
        for (Item item : backup.items()) {
            Path top = drafts.get(item.part() + "/" + item.top());
            if (top != null) {
                layOut(item, item.under(top));
                rights.put(item.under(top), ownedHere(item).access());
            }
        }
        // Folders last, so that nobody else can get into one while root still writes there.
        List<Path> laid = List.copyOf(rights.keySet());
        for (int i = laid.size() - 1; i >= 0; i--) {
            rights.getOrDefault(laid.get(i), Access.ownerOnly()).applyTo(laid.get(i));
        }
        for (Path entry : BoxFiles.entriesOf(stateDir)) {
            String name = String.valueOf(entry.getFileName());
            // Other files stay: they may be someone else's, and lights that were switched off here must stay off.
            boolean stale = BoxFiles.isPassing(name) || name.matches("profiles|history");
            if (stale && !targets.containsValue(entry)) {
                change.remove(entry);
            }
        }
    }

    private void layOut(Item item, Path draft) throws IOException {
        if (item.folder()) {
            PrivateFolder.create(draft);
            return;
        }
        Access.createPrivate(draft);
        try (OutputStream out = Files.newOutputStream(draft)) {
            if (item.name().equals(BoxFiles.CONFIG_NAME)) {
                out.write(configBytes);
            } else {
                backup.extract(item, out);
            }
        }
    }

    /** The service must be able to use a backup that was made of a box run by hand. */
    private Item ownedHere(Item item) {
        if (!box.isInstalled() || item.part().equals(Item.MOSQUITTO)) {
            return item;
        }
        if (item.part().equals(Item.STATE)) {
            return item.ownedBy(Systemd.OCCIPI, Systemd.OCCIPI, item.mode());
        }
        if (item.top().equals(BoxFiles.PLUG_LOGIN)) {
            return item.ownedBy("root", "root", "rw-------");
        }
        return item.part().equals(Item.CONFIG) && item.mode().endsWith("r--")
                ? item.ownedBy("root", "root", "rw-r--r--")
                : item.ownedBy("root", Systemd.OCCIPI, "rw-r-----");
    }
}
