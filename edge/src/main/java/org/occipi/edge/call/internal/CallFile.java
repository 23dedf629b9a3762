package org.occipi.edge.call.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.occipi.edge.call.internal.Call.Reason;
import org.occipi.hal.internal.Words;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a call over a restart. The disk is written on a thread of its own. */
final class CallFile implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CallFile.class);
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;

    private final Optional<Path> file;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Worker.threads("occipi-call-state"));
    private volatile Optional<String> problem = Optional.empty();

    /** {@code bellOn} lasts until the bell is known to be off, so that a restart does not leave it ringing. */
    record Stored(Optional<Reason> ringing, boolean bellOn, boolean capOff) {
        static final Stored NOTHING = new Stored(Optional.empty(), false, false);
    }

    /** Without a folder nothing is kept. */
    CallFile(Optional<Path> stateDir) {
        file = stateDir.map(folder -> folder.resolve("call.json"));
    }

    /** A file that cannot be understood rings: a missed call costs more than a false one. */
    Stored read() {
        if (file.isEmpty() || !Files.exists(file.get())) {
            return Stored.NOTHING;
        }
        Map<String, Object> json;
        try (InputStream in = Files.newInputStream(file.get())) {
            json = Json.readObject(new String(in.readNBytes(MAX_BYTES), UTF_8)).orElse(Map.of());
        } catch (IOException e) {
            json = Map.of();
        }
        if (!Integer.valueOf(VERSION).equals(json.get("version")) || !(json.get("ringing") instanceof String why)) {
            LOG.error("{} cannot be read, and may have held a call. So the box rings.", file.get());
            return new Stored(Optional.of(Reason.PERSON), true, false);
        }
        return new Stored(
                why.isEmpty() ? Optional.empty() : Optional.of(why.equals("signal") ? Reason.SIGNAL : Reason.PERSON),
                Boolean.TRUE.equals(json.get("bell_on")),
                Boolean.TRUE.equals(json.get("cap_off")));
    }

    void save(Stored stored) {
        if (file.isPresent() && !thread.isShutdown()) {
            thread.execute(() -> write(file.get(), stored));
        }
    }

    Optional<String> problem() {
        return problem;
    }

    @Override
    public void close() {
        thread.shutdown();
        try {
            if (!thread.awaitTermination(1, TimeUnit.SECONDS)) {
                LOG.warn("The disk is too slow to store the call before the box stops.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(Path path, Stored stored) {
        Map<String, Object> json = Json.object(
                "version", VERSION,
                "ringing", stored.ringing().map(Words::of).orElse(""),
                "bell_on", stored.bellOn(),
                "cap_off", stored.capOff());
        try {
            AtomicFile.write(path, (Json.write(json) + "\n").getBytes(UTF_8));
            problem = Optional.empty();
        } catch (IOException e) {
            problem = Optional.of("A call cannot be stored, so a restart would end it. " + FileProblems.explain(e));
            LOG.error("{}", problem.get());
        }
    }
}
