package org.occipi.edge.stimulus;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the carer's switch and the lights' time over a restart. The lights are off for as long as a file exists,
 * whatever is in it, so that a damaged file, or one from a later release, keeps them off too. The disk is written on a
 * thread of its own, which also puts that file back if it vanishes.
 */
final class StoredSwitch implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(StoredSwitch.class);
    private static final String FILE_NAME = "lights-off.json";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;
    private static final long RETRY_NS = 2_000_000_000L;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final Path folder;
    private final Path file;
    private final LitTimeFile timeFile;
    private final boolean wasOff;
    private final boolean wasUnasked;
    private final Duration wasLit;
    private final Worker worker = new Worker("occipi-lights-state", this);
    private final AtomicReference<@Nullable Boolean> unsavedOff = new AtomicReference<>();
    private final AtomicReference<@Nullable Duration> unsavedLit = new AtomicReference<>();
    private boolean storedOff;
    private volatile boolean unasked;
    private volatile Optional<String> problem = Optional.empty();
    private volatile boolean closed;

    private StoredSwitch(Path folder, Duration limit) {
        this.folder = folder;
        file = folder.resolve(FILE_NAME);
        timeFile = LitTimeFile.in(folder);
        wasOff = mayExist();
        storedOff = wasOff;
        wasUnasked = saysUnasked();
        unasked = wasUnasked;
        wasLit = limit.isZero()
                ? Duration.ZERO
                : timeFile.read().orElseGet(() -> {
                    LOG.error("{} cannot be read, so the lights' time counts as used up.", timeFile.path());
                    return limit;
                });
    }

    /** Writes nothing until the switch is worked or time is counted. */
    static StoredSwitch open(Path stateDir, Duration limit) {
        StoredSwitch stored = new StoredSwitch(stateDir.toAbsolutePath(), limit);
        stored.worker.start();
        return stored;
    }

    /** Whether the lights were left off, or that cannot be ruled out. */
    boolean wasOff() {
        return wasOff;
    }

    /** Whether that was no carer's doing. */
    boolean wasUnasked() {
        return wasUnasked;
    }

    /** How much of the time limit was used before this start. */
    Duration wasLit() {
        return wasLit;
    }

    /** Any thread. */
    void save(boolean on, boolean withoutCarer) {
        unasked = withoutCarer;
        unsavedOff.set(!on);
        flush();
    }

    void saveLit(Duration lit) {
        unsavedLit.set(lit);
        flush();
    }

    private void flush() {
        if (closed) {
            // A command that was still queued when the daemon began to stop.
            poll();
        } else {
            worker.wake();
        }
    }

    /** Why a restart would not find the switch as it is now. */
    Optional<String> problem() {
        return problem;
    }

    Worker worker() {
        return worker;
    }

    void close() {
        worker.stop(CLOSE_TIMEOUT);
        closed = true;
    }

    @Override
    public synchronized long poll() {
        if (storedOff && Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            unsavedOff.compareAndSet(null, true);
        }
        Boolean off = unsavedOff.getAndSet(null);
        Duration lit = unsavedLit.getAndSet(null);
        if (off == null && lit == null) {
            return storedOff ? RETRY_NS : Worker.UNTIL_WOKEN;
        }
        Optional<String> switchProblem = off == null ? Optional.empty() : writeSwitch(off);
        Optional<String> timeProblem = lit == null ? Optional.empty() : writeTime(lit);
        switchProblem.or(() -> timeProblem).ifPresentOrElse(this::report, () -> problem = Optional.empty());
        return problem.isPresent() ? RETRY_NS : 0;
    }

    @Override
    public void finish() {
        poll();
    }

    @Override
    public Duration maxBlocking() {
        return Worker.DISK_BLOCKING;
    }

    private Optional<String> writeSwitch(boolean off) {
        storedOff = off;
        try {
            if (off) {
                create();
            } else if (!Files.isRegularFile(folder)) {
                Files.deleteIfExists(file);
            }
            return Optional.empty();
        } catch (IOException e) {
            unsavedOff.compareAndSet(null, off);
            return Optional.of((off
                            ? "The lights are off, but that cannot be stored: a restart may switch them on again. "
                            : "The lights are on, but that cannot be stored: a restart will switch them off. ")
                    + FileProblems.explain(e));
        }
    }

    private Optional<String> writeTime(Duration lit) {
        try {
            timeFile.write(lit);
            return Optional.empty();
        } catch (IOException e) {
            unsavedLit.compareAndSet(null, lit);
            return Optional.of("The lights' time cannot be stored: a restart may renew their time limit. "
                    + FileProblems.explain(e));
        }
    }

    private void create() throws IOException {
        Map<String, Object> json = Json.object("version", VERSION);
        if (unasked) {
            json.put("unasked", true);
        }
        try {
            AtomicFile.write(file, (Json.write(json) + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            // An empty file says as much, and usually fits on a full disk.
            try {
                Files.write(file, new byte[0]);
            } catch (IOException again) {
                throw e;
            }
        }
    }

    private boolean saysUnasked() {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Json.readObject(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8))
                    .filter(json -> Boolean.TRUE.equals(json.get("unasked")))
                    .isPresent();
        } catch (IOException e) {
            return true;
        }
    }

    private boolean mayExist() {
        try {
            Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (NoSuchFileException absent) {
            return false;
        } catch (IOException e) {
            if (!(e instanceof AccessDeniedException) && !Files.isDirectory(folder)) {
                return false;
            }
            report("Whether the lights were left off cannot be read, so they count as off. " + FileProblems.explain(e));
            return true;
        }
    }

    private void report(String text) {
        if (!problem.equals(Optional.of(text))) {
            LOG.error("{}", text);
        }
        problem = Optional.of(text);
    }
}
