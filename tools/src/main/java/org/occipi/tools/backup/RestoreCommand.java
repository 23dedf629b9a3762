package org.occipi.tools.backup;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.storage.internal.StateLock;
import org.occipi.hal.DeviceException;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.exit.ExitCodes;
import org.occipi.tools.system.Access;
import org.occipi.tools.system.Systemd;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code occipi restore}. */
@Command(
        name = "restore",
        description = {
            "Puts a backup back, the configuration included, and starts the box.",
            "A damaged file changes nothing. Restore only backups of your own."
        })
public final class RestoreCommand extends CommandBase implements Callable<Integer> {
    private static final String MOSQUITTO = "mosquitto";
    private static final int DECLINED = 1;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "What 'occipi backup' wrote.")
    private @Nullable Path file;

    @Option(names = "--yes", description = "Does not ask before it replaces what is there.")
    private boolean yes;

    @Option(names = "--finish", hidden = true, description = "Only completes a restore that was cut off.")
    private boolean finishOnly;

    @Mixin
    private BoxOptions options = new BoxOptions();

    @Override
    public Integer call() throws IOException, DeviceException {
        require(finishOnly || file != null, "Missing required parameter: 'FILE'");
        BoxFiles box = options.box();
        finish(box);
        if (finishOnly) {
            return 0;
        }
        try (BackupFile backup = BackupFile.open(Objects.requireNonNull(file))) {
            Restoration plan = new Restoration(backup, box);
            boolean withMosquitto = plan.bringsMosquitto() && box.isInstalled();
            if (withMosquitto && !box.hasMosquitto()) {
                throw new DeviceException(
                        "The backup's box ran its own broker. First install it here: sudo apt install mosquitto");
            }
            if (!yes && !confirm(box, plan, withMosquitto)) {
                note("Nothing has changed.");
                return DECLINED;
            }
            if (plan.bringsMosquitto() && !withMosquitto) {
                note("Mosquitto's logins are left out, because of --config.");
            }
            Systemd systemd = new Systemd(box.root());
            if (box.isInstalled() && systemd.isRunning()) {
                return restoreService(systemd, box, plan, withMosquitto);
            }
            replace(box, plan, withMosquitto);
            out().println("Start Occipi with: occipi run --config " + box.config());
            return 0;
        }
    }

    /** Completes a restore that has been committed. */
    static void finish(BoxFiles box) throws IOException {
        Replacement.finish(box.config(), () -> {
            // Without waiting, since this may be part of the service's own start.
            if (box.hasMosquitto()) {
                new Systemd(box.root()).systemctl("try-restart", "--no-block", MOSQUITTO);
            }
        });
    }

    private boolean confirm(BoxFiles box, Restoration plan, boolean withMosquitto) throws IOException {
        if (Systemd.run(ProcessBuilder.Redirect.INHERIT, List.of("test", "-t", "0"))
                .isPresent()) {
            throw usageError("A restore asks first, and there is no terminal to answer in. Add --yes.");
        }
        out().println("This replaces " + box.config() + " and its passwords, and the calibrations and history in "
                + plan.stateDir() + (withMosquitto ? ", and Mosquitto's settings in " + box.mosquitto() : "") + ".");
        out().print("Go on? [y/N] ");
        out().flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        return String.valueOf(answer).strip().matches("(?i)y|yes");
    }

    private int restoreService(Systemd systemd, BoxFiles box, Restoration plan, boolean withMosquitto)
            throws IOException, DeviceException {
        boolean wasWanted = systemd.isActive(Systemd.OCCIPI) || systemd.isActive(Systemd.FAULT_PAGE);
        if (wasWanted) {
            systemd.startOccipiAfterThisProcess().ifPresent(this::note);
        }
        Optional<String> problem = systemd.systemctl("stop", Systemd.OCCIPI);
        if (problem.isPresent()) {
            throw new DeviceException("Occipi cannot be stopped, so nothing has changed. " + problem.get());
        }
        try {
            replace(box, plan, withMosquitto);
        } catch (IOException | DeviceException | RuntimeException e) {
            if (wasWanted) {
                systemd.systemctl("start", Systemd.OCCIPI).ifPresent(this::note);
            }
            throw e;
        }
        boolean brokerFailed =
                withMosquitto && systemd.systemctl("start", MOSQUITTO).isPresent();
        if (brokerFailed) {
            note("Mosquitto did not start. 'sudo journalctl -u mosquitto' says why.");
        }
        if (systemd.systemctl("start", Systemd.OCCIPI).isPresent()) {
            note("Occipi did not start. Its page and 'sudo occipi doctor' say why.");
            return ExitCodes.UNAVAILABLE;
        }
        out().println("Occipi is running. Give this box the old one's network address, where the plugs look for it.");
        return brokerFailed ? ExitCodes.UNAVAILABLE : 0;
    }

    private void replace(BoxFiles box, Restoration plan, boolean withMosquitto) throws IOException, DeviceException {
        Path lockFile = plan.stateDir().resolve(StateLock.FILE_NAME);
        StateLock lock = StateLock.take(plan.stateDir());
        try (lock;
                Replacement change = new Replacement(box.config())) {
            if (Access.isRoot() && Files.exists(lockFile)) {
                // Whoever runs the daemon must be able to lock it next.
                Access folder = Access.of(plan.stateDir());
                new Access(folder.owner(), folder.group(), Access.everyone().mode()).applyTo(lockFile);
            }
            plan.draft(change);
            List<String> kept = keepPresent(box, plan, withMosquitto);
            change.commit();
            finish(box);
            out().println("Restored " + box.config() + " and " + plan.stateDir() + ".");
            kept.forEach(out()::println);
        }
    }

    /** Backs up the present box in a form that can be restored, and returns what to tell the user of that. */
    private List<String> keepPresent(BoxFiles box, Restoration plan, boolean withMosquitto) throws IOException {
        List<String> kept = new ArrayList<>();
        Optional<Section> settings = restorableSettings(box);
        if (settings.isPresent()) {
            Map<String, Path> named = plan.namedFiles();
            for (String key : BoxFiles.FILE_KEYS) {
                BoxFiles.named(settings.get(), key)
                        .ifPresent(path -> named.compute(key, (same, any) -> Files.isRegularFile(path) ? path : null));
            }
            Path stateDir = Config.stateDir(settings.get()).toAbsolutePath().normalize();
            kept.add(keep(box, box.gather(named, stateDir, withMosquitto, this::note)));
            if (stateDir.equals(plan.stateDir())) {
                return kept;
            }
        } else if (Files.exists(box.config())) {
            Path text = unusedName(box.config() + ".faulty-before-restore");
            Access.ownerOnly().write(text, Files.readAllBytes(box.config()));
            kept.add("The former configuration has a fault, so it is kept as plain text in " + text + ".");
        }
        // What no usable configuration here claims is kept with the new one.
        Map<Item, Path> rest = new BoxFiles(box.root(), Replacement.draftOf(box.config()))
                .gather(plan.namedFiles(), plan.stateDir(), withMosquitto, this::note);
        if (rest.keySet().stream()
                .map(Item::part)
                .anyMatch(part -> settings.isPresent() ? part.equals(Item.STATE) : !part.equals(Item.CONFIG))) {
            kept.add(keep(box, rest));
        }
        return kept;
    }

    private static Optional<Section> restorableSettings(BoxFiles box) {
        try {
            YamlDocument settings = new YamlDocument(YamlNodes.readText(box.config()), box.config());
            Restoration.checked(settings);
            BoxFiles.FILE_KEYS.forEach(key -> BoxFiles.named(settings.root(), key));
            return Optional.of(settings.root());
        } catch (ConfigException absentOrFaulty) {
            return Optional.empty();
        }
    }

    private static String keep(BoxFiles box, Map<Item, Path> files) throws IOException {
        Path before = unusedName(box.config() + ".before-restore");
        BackupFile.write(before, files);
        return "What was there is kept as the backup " + before + ". Delete it once all is well.";
    }

    private static Path unusedName(String stem) {
        Path file = Path.of(stem);
        for (int number = 2; Files.exists(file); number++) {
            file = Path.of(stem + "-" + number);
        }
        return file;
    }
}
