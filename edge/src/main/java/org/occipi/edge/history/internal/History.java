package org.occipi.edge.history.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.history.internal.Entry.Event;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.Happenings;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.FileProblems;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns what happens into entries, and stores them on a thread of its own. The box works on if that fails. */
public final class History implements Service, Happenings {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final String CALL = "call";
    private static final String UNHEARD = "unheard";
    private static final String LIGHTS_OFF = "lights_off";
    /** The outcome of a call that goes on in the next entry, after a restart or for another reason. */
    private static final String RANG_ON = "unanswered";

    private static final int MAX_OPEN_REQUESTS = 16;
    /** An action and its outcome then share one write. */
    private static final long GATHER_NS = 1_000_000_000L;

    private static final long IDLE_NS = 60_000_000_000L;

    private record Asked(Request request, long id) {}

    /** A call that rings, or a time unheard or with the lights off that goes on. */
    private record Lasting(long id, Event event, long sinceNs) {}

    private final HistoryFile file;
    private final Journal journal;
    private final BooleanSupplier lightsOn;
    private final LongSupplier clockNs;
    private final Writing writing = new Writing();
    private final Worker worker = new Worker("occipi-history", writing);
    private final Deque<Asked> asked = new ArrayDeque<>();
    private final Map<String, Lasting> lasting = new ConcurrentHashMap<>();
    /** A file that could not be read is not written over, until the carer erases it. */
    private boolean unreadable;

    private volatile @Nullable String problem;

    /** Nothing is stored unasked until {@link #start}. */
    public History(Path stateDir, BooleanSupplier lightsOn, Clock wallClock, LongSupplier clockNs) {
        this.lightsOn = lightsOn;
        this.clockNs = clockNs;
        file = new HistoryFile(stateDir);
        List<Entry> stored = List.of();
        try {
            stored = file.read();
        } catch (IOException e) {
            unreadable = true;
            complain("The history cannot be read, and nothing new is stored until it is erased. ", e);
        }
        journal = new Journal(stored, wallClock, clockNs);
        journal.add(Event.of("started", "", "", ""));
    }

    public void start() {
        worker.start();
    }

    @Override
    public void acted(Request request, String outcome, String detail) {
        Event event = new Event(Entry.ACTION, request, outcome, detail, -1);
        for (Asked earlier : asked) {
            if (isSame(earlier.request(), request)) {
                change(earlier.id(), event);
                return;
            }
        }
        asked.addFirst(new Asked(request, add(event)));
        if (asked.size() > MAX_OPEN_REQUESTS) {
            asked.removeLast();
        }
    }

    @Override
    public void callRings(String reason) {
        begin(CALL, reason, RANG_ON);
    }

    @Override
    public void callEnded(String how) {
        end(CALL, how);
    }

    @Override
    public void unheard(String why) {
        begin(UNHEARD, why, "");
    }

    @Override
    public void heardAgain() {
        end(UNHEARD, "");
    }

    /** Takes a calibration's last status, with the {@code profile}, the {@code outcome} and the verdict. */
    public void calibrated(Map<String, Object> status) {
        add(Event.of(
                "calibration",
                String.valueOf(status.get("profile")),
                String.valueOf(status.get("outcome")),
                String.valueOf(status.get("message"))));
    }

    /** Any thread may call. */
    public void settingsChanged(String how) {
        add(Event.of("settings", "", how, ""));
    }

    @Override
    public long idleNs(long nowNs) {
        return MAX_IDLE_NS;
    }

    @Override
    public void tick(long nowNs) {
        if (lightsOn.getAsBoolean()) {
            end(LIGHTS_OFF, "");
        } else if (!lasting.containsKey(LIGHTS_OFF)) {
            begin(LIGHTS_OFF, "", "");
        }
    }

    @Override
    public void report(Map<String, Object> health) {
        HealthReport.of(health)
                .section("history")
                .counter("changes", "Entries added to the history, and changes to it.", journal.changes())
                .text("problem", problem);
    }

    @Override
    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    public List<Worker> workers() {
        return List.of(worker);
    }

    @Override
    public void close() {
        end(CALL, RANG_ON);
        end(UNHEARD, "");
        end(LIGHTS_OFF, "");
        journal.add(Event.of("stopped", "", "", ""));
        worker.askToStop();
    }

    Journal journal() {
        return journal;
    }

    Worker.Task writing() {
        return writing;
    }

    boolean isOngoing(Entry entry) {
        return lasting.values().stream().anyMatch(span -> span.id() == entry.id());
    }

    synchronized void erase() throws IOException {
        unreadable = false;
        journal.erase();
        save();
    }

    /** It waits for the disk, so it is not for the control thread. */
    synchronized void save() throws IOException {
        if (unreadable) {
            throw new IOException("The stored history cannot be read. Erase it first.");
        }
        if (!journal.hasUnsaved()) {
            return;
        }
        Journal.Unsaved unsaved = journal.takeUnsaved(file.mayAppend());
        try {
            if (unsaved.whole()) {
                file.replace(unsaved.entries());
            } else {
                file.append(unsaved.entries());
            }
            problem = null;
        } catch (IOException e) {
            journal.savingFailed();
            complain("The history cannot be stored, so a restart would lose its newest part. ", e);
            throw e;
        }
    }

    /** Two requests that are alike in every way are still two. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Request one, Request other) {
        return one == other;
    }

    private void begin(String kind, String label, String endOfFormer) {
        Event event = Event.of(kind, label, "", "");
        Lasting former = lasting.get(kind);
        if (former == null || !former.event().equals(event)) {
            end(kind, endOfFormer);
            lasting.put(kind, new Lasting(add(event), event, clockNs.getAsLong()));
        }
    }

    private void end(String kind, String how) {
        Lasting span = lasting.remove(kind);
        if (span != null) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(clockNs.getAsLong() - span.sinceNs());
            change(span.id(), span.event().ended(how, seconds));
        }
    }

    private long add(Event event) {
        long id = journal.add(event);
        worker.wake();
        return id;
    }

    private void change(long id, Event event) {
        journal.change(id, entry -> entry.with(event));
        worker.wake();
    }

    private void complain(String consequence, IOException cause) {
        String sentence = consequence + FileProblems.explain(cause);
        if (problem == null) {
            LOG.warn("{}", sentence);
        }
        problem = sentence;
    }

    private final class Writing implements Worker.Task {
        private boolean gathering;
        private long dueNs;

        @Override
        public long poll() {
            journal.expire();
            long nowNs = clockNs.getAsLong();
            if (!gathering && journal.hasUnsaved()) {
                gathering = true;
                dueNs = nowNs + GATHER_NS;
            }
            if (gathering && dueNs - nowNs > 0) {
                return dueNs - nowNs;
            }
            gathering = false;
            finish();
            return IDLE_NS;
        }

        @Override
        public void finish() {
            try {
                save();
            } catch (IOException alreadyInHealth) {
                LOG.debug("The history was not stored", alreadyInHealth);
            }
        }

        @Override
        public Duration maxBlocking() {
            return Worker.DISK_BLOCKING;
        }
    }
}
