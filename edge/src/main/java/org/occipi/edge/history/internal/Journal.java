package org.occipi.edge.history.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.occipi.edge.history.internal.Entry.Event;

/** The entries in memory: their dates, how long they stay, and which are not yet stored. Any thread may call. */
final class Journal {
    static final int MAX_ENTRIES = 5000;
    static final Duration KEPT = Duration.ofDays(30);

    /** No entry was made before the history existed. */
    private static final Instant EARLIEST = Instant.parse("2025-01-01T00:00:00Z");

    private static final Duration CLOCK_SLACK = Duration.ofMinutes(1);
    /** A Pi has no clock of its own, and learns the time from the network soon after it boots. */
    private static final Duration CLOCK_SETTLES = Duration.ofMinutes(30);
    /** Old entries go a few at a time, so that the file is not rewritten for each. */
    private static final Duration EXPIRY_INTERVAL = Duration.ofHours(6);

    private final Clock wallClock;
    private final LongSupplier clockNs;
    private final long startNs;
    private final long firstIdOfRun;
    private final Instant lastStoredTime;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private final Set<Long> unsaved = new TreeSet<>();
    private Instant startTime;
    private Duration nextExpiry = CLOCK_SETTLES;
    private boolean needsRewrite;
    private long nextId;
    private long changes;

    /** What to store: every entry if {@code whole}, and otherwise the changed ones. */
    record Unsaved(List<Entry> entries, boolean whole) {}

    Journal(List<Entry> stored, Clock wallClock, LongSupplier clockNs) {
        this.wallClock = wallClock;
        this.clockNs = clockNs;
        startNs = clockNs.getAsLong();
        startTime = wallClock.instant();
        stored.forEach(entry -> entries.put(entry.id(), entry));
        lastStoredTime =
                entries.isEmpty() ? EARLIEST : entries.lastEntry().getValue().time();
        firstIdOfRun = entries.isEmpty() ? 1 : entries.lastKey() + 1;
        nextId = firstIdOfRun;
    }

    /** Returns the new entry's id. */
    synchronized long add(Event event) {
        Instant now = now();
        long id = nextId++;
        put(new Entry(id, now, isClockDoubtful(), event, false));
        if (entries.size() > MAX_ENTRIES) {
            while (entries.size() > MAX_ENTRIES * 9 / 10) {
                entries.pollFirstEntry();
            }
            needsRewrite = true;
        }
        return id;
    }

    /** An entry that has been erased stays so. */
    synchronized void change(long id, UnaryOperator<Entry> change) {
        find(id).map(change).ifPresent(this::put);
    }

    synchronized Optional<Entry> find(long id) {
        return Optional.ofNullable(entries.get(id));
    }

    synchronized List<Entry> newestFirst() {
        followClock();
        return List.copyOf(entries.descendingMap().values());
    }

    synchronized void erase() {
        entries.clear();
        changes++;
        needsRewrite = true;
    }

    synchronized long changes() {
        return changes;
    }

    synchronized Instant now() {
        followClock();
        return wallClock.instant().truncatedTo(ChronoUnit.SECONDS);
    }

    /** Drops what is too old, and with it all that came before, whatever those dates say. */
    synchronized void expire() {
        Instant oldest = now().minus(KEPT);
        if (uptime().compareTo(nextExpiry) < 0) {
            return;
        }
        nextExpiry = uptime().plus(EXPIRY_INTERVAL);
        // A clock that is wrong throughout a run still measures the age of that run's entries.
        Optional<Entry> newestExpired = entries.descendingMap().values().stream()
                .filter(entry -> !entry.timeDoubtful() || (entry.id() >= firstIdOfRun && isClockDoubtful()))
                .filter(entry -> entry.time().isBefore(oldest))
                .findFirst();
        newestExpired.ifPresent(entry -> {
            entries.headMap(entry.id(), true).clear();
            changes++;
            needsRewrite = true;
        });
    }

    synchronized boolean hasUnsaved() {
        return needsRewrite || !unsaved.isEmpty();
    }

    synchronized Unsaved takeUnsaved(boolean mayAppend) {
        boolean whole = needsRewrite || !mayAppend;
        List<Entry> taken = whole
                ? List.copyOf(entries.values())
                : unsaved.stream().flatMap(id -> find(id).stream()).toList();
        unsaved.clear();
        needsRewrite = false;
        return new Unsaved(taken, whole);
    }

    synchronized void savingFailed() {
        needsRewrite = true;
    }

    private void put(Entry entry) {
        entries.put(entry.id(), entry);
        unsaved.add(entry.id());
        changes++;
    }

    /**
     * When a wrong clock is set, this run's entries move with it. A later jump of a clock that seemed right may as well
     * be a laptop that slept, so the entries before it keep their dates, as doubtful ones.
     */
    private void followClock() {
        Duration jump = Duration.between(startTime.plus(uptime()), wallClock.instant());
        if (jump.abs().compareTo(CLOCK_SLACK) < 0) {
            return;
        }
        boolean wasWrong = isClockDoubtful() || uptime().compareTo(CLOCK_SETTLES) < 0;
        startTime = startTime.plus(jump);
        for (Entry entry : List.copyOf(entries.tailMap(firstIdOfRun, true).values())) {
            Instant moved = entry.time().plus(jump).truncatedTo(ChronoUnit.SECONDS);
            put(wasWrong ? entry.dated(moved, isClockDoubtful()) : entry.dated(entry.time(), true));
        }
    }

    private boolean isClockDoubtful() {
        return startTime.isBefore(EARLIEST) || startTime.plus(CLOCK_SLACK).isBefore(lastStoredTime);
    }

    private Duration uptime() {
        return Duration.ofNanos(clockNs.getAsLong() - startNs);
    }
}
