package org.occipi.edge.settings.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.settings.internal.SettingsFile.Change;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.hal.BadInputException;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.Json;

/** The status page's routes to the configuration. A change is checked, then stored, and then takes effect. */
public final class Settings {
    private static final int MAX_UNDO = 10;
    private static final int MAX_WAITING = 4;

    private final SettingsFile file;
    private final Optional<Path> socket;
    private final Consumer<Section> putIntoEffect;
    private final Consumer<String> note;
    /** One change at a time, and not on a request's thread, which may be interrupted between storing and effect. */
    private final Executor thread = new ThreadPoolExecutor(
            0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_WAITING), Worker.threads("occipi-settings"));
    /** The values before each change that led to {@link #running}, the latest first. */
    private final Deque<Map<String, Object>> undo = new ArrayDeque<>();

    private YamlDocument running;

    /**
     * @param socket where to have a change saved if this process may not write the file
     * @param putIntoEffect returns once the daemon works by this configuration
     * @param note is told "changed" or "undone"
     */
    public Settings(SettingsFile file, Optional<Path> socket, Consumer<Section> putIntoEffect, Consumer<String> note) {
        this.file = file;
        this.socket = socket;
        this.putIntoEffect = putIntoEffect;
        this.note = note;
        running = file.read();
    }

    public Map<String, UnaryOperator<Map<String, Object>>> byRequestLine() {
        return Map.of(
                "GET /api/settings", request -> inTurn(this::describe),
                "POST /api/settings", request -> inTurn(() -> change(Change.read(request))),
                "POST /api/settings/undo", request -> inTurn(() -> undo(String.valueOf(request.get("revision")))));
    }

    private Map<String, Object> describe() {
        YamlDocument stored = running;
        Optional<String> locked;
        try {
            stored = file.read();
            locked = whyLocked(stored);
        } catch (ConfigException e) {
            locked = Optional.of(broken(e));
        }
        Map<String, Object> json = Json.object(
                "revision", SettingsFile.revision(stored),
                "settings", Reach.values(stored),
                "in_effect", Reach.values(stored).equals(Reach.values(running)),
                "offers_one_light", canDarkenLights(running.root()),
                "undoable", locked.isEmpty() && mayUndo(stored));
        locked.ifPresent(reason -> json.put("locked", reason));
        return json;
    }

    /** P300 needs every light, and those of another device flicker whatever the box wants. */
    private static boolean canDarkenLights(Section root) {
        return ParadigmType.named(root) != ParadigmType.P300
                && StimulusConfig.read(root.section("stimulus")).drivesLights();
    }

    private Map<String, Object> change(Change change) {
        YamlDocument before = file.read();
        boolean continues = before.text().equals(running.text());
        store(before, change);
        if (!continues) {
            undo.clear();
        }
        if (!before.text().equals(running.text())) {
            undo.addFirst(Reach.values(before));
        }
        if (undo.size() > MAX_UNDO) {
            undo.removeLast();
        }
        note.accept("changed");
        return describe();
    }

    private Map<String, Object> undo(String revision) {
        YamlDocument before = file.read();
        if (!mayUndo(before)) {
            throw new ConfigException("There is no change of this page's to undo.");
        }
        store(before, new Change(revision, undo.getFirst()));
        undo.removeFirst();
        note.accept("undone");
        return describe();
    }

    private boolean mayUndo(YamlDocument stored) {
        return !undo.isEmpty() && stored.text().equals(running.text());
    }

    private void store(YamlDocument before, Change change) {
        whyLocked(before).ifPresent(reason -> {
            throw new ConfigException(reason);
        });
        YamlDocument after = file.changed(change);
        if (!after.text().equals(before.text())) {
            if (file.isWritable()) {
                file.save(change);
            } else {
                SettingsSocket.send(change, socket.orElseThrow());
            }
        }
        putIntoEffect.accept(after.root());
        running = after;
    }

    /** What the page may change is put into effect together with the rest of the file, so that must be as it was. */
    private Optional<String> whyLocked(YamlDocument stored) {
        try {
            file.reader().accept(stored.root());
        } catch (ConfigException e) {
            return Optional.of(broken(e));
        }
        if (!Reach.agreeBeyond(running, stored)) {
            return Optional.of(file.file() + " has been edited since Occipi started. Restart the box first.");
        }
        if (!file.isWritable() && socket.filter(Files::exists).isEmpty()) {
            return Optional.of("Occipi may not write to " + file.file() + ". Change that file by hand.");
        }
        return Optional.empty();
    }

    private static String broken(ConfigException problem) {
        return "The configuration has a fault, with which Occipi would not start again. " + problem.getMessage();
    }

    private Map<String, Object> inTurn(Supplier<Map<String, Object>> work) {
        try {
            return CompletableFuture.supplyAsync(work, thread).join();
        } catch (RejectedExecutionException e) {
            throw new BadInputException("The box is busy with another change. Try again.", e);
        } catch (CompletionException e) {
            if (e.getCause() instanceof ConfigException refusal) {
                throw new BadInputException(String.valueOf(refusal.getMessage()), e);
            }
            throw e;
        }
    }
}
