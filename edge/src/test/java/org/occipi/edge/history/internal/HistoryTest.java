package org.occipi.edge.history.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.service.internal.Happenings.Request;
import org.occipi.edge.testing.Killed;
import org.occipi.hal.BadInputException;

class HistoryTest {
    private static final Instant MORNING = Instant.parse("2026-03-02T08:00:00Z");
    private static final String LABEL = "<b>Zoë's \"lamp\"</b>\u2028 on";

    @TempDir
    Path state;

    private Path file;
    private Instant wall = MORNING;
    private long nowNs;
    private boolean lightsOn = true;
    private Advice advice = new Advice(Sensitivity.BALANCED, true, true, true, true);
    private History history;
    private HistoryRoutes routes;

    private final Clock clock = new Clock() {
        @Override
        public Instant instant() {
            return wall;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    };

    @BeforeEach
    void open() {
        file = state.resolve("history/history.jsonl");
        start();
    }

    /** As after a kill: nothing is saved first. */
    private void start() {
        history = new History(state, () -> lightsOn, clock, () -> nowNs);
        routes = new HistoryRoutes(history, () -> advice);
    }

    private void pass(Duration time) {
        history.writing().poll();
        wall = wall.plus(time);
        nowNs += time.toNanos();
        history.writing().poll();
    }

    private void act(String label) {
        history.acted(new Request(label, 2, 0, true), "confirmed", "");
        pass(Duration.ofSeconds(2));
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> entries(Map<String, Object> answer) {
        return (List<Map<String, Object>>) answer.get("entries");
    }

    private List<Map<String, Object>> entries(String kind) {
        return entries(routes.read(Map.of())).stream()
                .filter(entry -> entry.get("kind").equals(kind))
                .toList();
    }

    private List<Object> labels() {
        return entries("action").stream().map(entry -> entry.get("label")).toList();
    }

    private String markNewest() {
        routes.mark(Map.of("id", entries("action").get(0).get("id")));
        return entries("action").get(0).get("advice").toString();
    }

    private String health() {
        Map<String, Object> health = new HashMap<>();
        history.report(health);
        return health.toString();
    }

    @Test
    void anActionIsOneEntryWithItsLastOutcomeAlsoAfterAKill() throws IOException {
        Request first = new Request(LABEL, 2, 0, true);
        history.acted(first, "sent", "");
        pass(Duration.ofSeconds(2));
        history.acted(new Request(LABEL, 2, 0, true), "sent", "");
        history.acted(first, "unconfirmed", "no answer");
        pass(Duration.ofSeconds(2));
        start();

        assertThat(entries("action")).hasSize(2);
        assertThat(entries("action").get(1))
                .containsAllEntriesOf(Map.of(
                        "label",
                        LABEL,
                        "time",
                        MORNING.toString(),
                        "outcome",
                        "unconfirmed",
                        "detail",
                        "no answer",
                        "asked_light",
                        3,
                        "confirmed_light",
                        1,
                        "from_sleep",
                        true));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file.getParent())))
                .isEqualTo("rwx------");
    }

    @Test
    void callsAndTimesUnheardAreTimedAndAKillLeavesTheirEndUnknown() {
        history.callRings("person");
        history.unheard("the signal is poor");
        pass(Duration.ofSeconds(42));
        history.callRings("person");
        history.callEnded("answered on the page");
        history.unheard("the cap is off");
        pass(Duration.ofHours(1));
        assertThat(entries("unheard").get(0)).containsEntry("ongoing", true);
        start();

        assertThat(entries("call"))
                .singleElement()
                .satisfies(call -> assertThat(call)
                        .containsEntry("seconds", 42L)
                        .containsEntry("outcome", "answered on the page"));
        assertThat(entries("unheard").get(0)).doesNotContainKeys("ongoing", "seconds");
        assertThat(entries("unheard").get(1)).containsEntry("seconds", 42L);
    }

    @Test
    void aTimeWithTheLightsOffIsOneEntry() {
        for (int minute = 0; minute < 10; minute++) {
            lightsOn = minute < 2 || minute >= 7;
            history.tick(nowNs);
            pass(Duration.ofMinutes(1));
        }
        assertThat(entries("lights_off"))
                .extracting(entry -> entry.get("seconds"))
                .containsExactly(300L);
    }

    @Test
    void anIdleBoxWritesNothingAndAnActionOnlyItsOwnLine() throws IOException {
        act("lamp on");
        Object inode = Files.getAttribute(file, "unix:ino");
        long size = Files.size(file);
        Object written = Files.getLastModifiedTime(file);
        for (int hour = 0; hour < 24; hour++) {
            pass(Duration.ofHours(1));
        }
        assertThat(Files.getLastModifiedTime(file)).isEqualTo(written);

        act("lamp off");
        assertThat(Files.getAttribute(file, "unix:ino")).isEqualTo(inode);
        assertThat(Files.size(file) - size).isBetween(1L, 200L);
    }

    @Test
    void itHoldsTheNewestEntriesUpToItsLimitAndServesThemInPages() throws IOException {
        for (int number = 0; number < 3 * Journal.MAX_ENTRIES; number++) {
            history.acted(new Request("action " + number, 0, 1, false), "sent", "");
            if (number % 100 == 99) {
                pass(Duration.ofSeconds(2));
            }
        }
        start();

        Map<String, Object> page = routes.read(Map.of());
        assertThat(entries(page).get(1)).containsEntry("label", "action " + (3 * Journal.MAX_ENTRIES - 1));
        int count = entries(page).size();
        while (page.get("more").equals(true)) {
            page = routes.read(Map.of("before", entries(page).get(499).get("id")));
            count += entries(page).size();
        }
        assertThat(count).isBetween(Journal.MAX_ENTRIES * 9 / 10, Journal.MAX_ENTRIES);
        assertThat(Files.size(file)).isLessThan(1 << 20);
    }

    @Test
    void entriesLeaveTheCardAfterThirtyDays() throws IOException {
        act("old");
        pass(Duration.ofDays(29));
        act("new");
        assertThat(labels()).containsExactly("new", "old");
        pass(Duration.ofDays(2));
        pass(Duration.ofSeconds(2));
        assertThat(labels()).containsExactly("new");
        assertThat(Files.readString(file)).doesNotContain("old");
    }

    @Test
    void aBootWithTheWrongTimeIsDoubtfulUntilTheClockIsSet() {
        act("yesterday");
        wall = Instant.EPOCH;
        start();
        act("today");
        assertThat(labels()).containsExactly("today", "yesterday");
        assertThat(entries("action").get(0)).containsEntry("time_doubtful", true);

        pass(Duration.ofHours(2).minusSeconds(2));
        wall = MORNING.plus(Duration.ofHours(26));
        pass(Duration.ofSeconds(2));
        start();
        assertThat(entries("action").get(0))
                .containsEntry("time", MORNING.plus(Duration.ofDays(1)).toString())
                .doesNotContainKey("time_doubtful");
    }

    @Test
    void aWrongClockErasesNothing() {
        act("right");
        wall = Instant.EPOCH;
        start();
        act("too early");
        pass(Duration.ofHours(8));
        wall = MORNING.plus(Duration.ofDays(4000));
        start();
        act("too late until set");
        wall = MORNING.plus(Duration.ofDays(1));
        pass(Duration.ofHours(8));

        assertThat(labels()).containsExactly("too late until set", "too early", "right");
    }

    @Test
    void aLaptopThatSleptKeepsItsDates() {
        act("before");
        pass(Duration.ofHours(1));
        wall = wall.plus(Duration.ofHours(5));
        assertThat(entries("action").get(0)).containsEntry("time", MORNING.toString());
    }

    @Test
    void aMarkIsStoredAtOnceAndItsAdviceFitsTheActionAndTheSettings() {
        act("lamp on");
        assertThat(markNewest())
                .contains("light 3", "only one light", "from 'balanced' to 'careful'")
                .doesNotContain("Calibrate");
        start();
        act("lamp off");
        advice = new Advice(Sensitivity.STRICT, true, true, false, false);
        assertThat(markNewest())
                .contains("Light 3 has asked for 2 unwanted", "Two looks", "Calibrate", "strictest")
                .doesNotContain("only one light");
        history.acted(new Request("fan on", 0, 1, false), "sent", "");
        assertThat(markNewest()).contains("light 1", "asleep sooner");

        routes.mark(Map.of("id", entries("action").get(0).get("id"), "unwanted", false));
        assertThat(entries("action").get(0)).doesNotContainKeys("unwanted", "advice");
        for (Object id : List.of(entries("started").get(0).get("id"), 99, "x", -1)) {
            assertThatThrownBy(() -> routes.mark(Map.of("id", id))).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void erasingLeavesNothingOnTheCard() throws IOException {
        Request request = new Request("I am in pain", 0, 1, false);
        history.acted(request, "sent", "");
        pass(Duration.ofSeconds(2));
        assertThat(entries(routes.erase(Map.of()))).isEmpty();
        history.acted(request, "confirmed", "");
        pass(Duration.ofSeconds(2));

        assertThat(file.getParent().toFile().list()).containsExactly("history.jsonl");
        assertThat(Files.readString(file)).isEqualTo("{\"version\":1}\n");
    }

    @Test
    void versionOneOpensWhole() throws IOException {
        Files.createDirectories(file.getParent());
        try (InputStream sample = getClass().getResourceAsStream("/org/occipi/edge/history-version-1.jsonl")) {
            Files.copy(sample, file);
        }
        start();
        assertThat(entries(routes.read(Map.of())))
                .extracting(entry -> entry.get("kind"))
                .containsExactly("started", "settings", "unheard", "call", "action", "calibration", "started");
        assertThat(entries("action").get(0))
                .containsEntry("outcome", "confirmed")
                .containsEntry("unwanted", true)
                .containsEntry("asked_light", 3);
        assertThat(entries("call").get(0)).containsEntry("seconds", 42L);
        assertThat(entries("calibration").get(0)).containsEntry("label", "Zoë");
        assertThat(entries("unheard").get(0)).containsEntry("time_doubtful", true);
    }

    @Test
    void aNewerFileIsNotWrittenOverAndAFailingCardIsReported() throws IOException {
        Files.writeString(state.resolve("history"), "in the way");
        act("lamp on");
        assertThat(health()).contains("cannot be stored");
        assertThatThrownBy(this::markNewest).hasMessageContaining("cannot be stored");
        Files.delete(state.resolve("history"));
        pass(Duration.ofMinutes(1));
        assertThat(health()).doesNotContain("problem");
        assertThat(Files.readString(file)).contains("lamp on").doesNotContain("unwanted");

        Files.writeString(file, "{\"version\":2}\n");
        start();
        act("lamp off");
        assertThat(health()).contains("newer Occipi");
        assertThat(file).hasContent("{\"version\":2}");
    }

    @Test
    void aWriteCutShortAtAnyByteCostsOnlyItsOwnEntry() throws IOException {
        act("first");
        int whole = (int) Files.size(file);
        act(LABEL);
        byte[] bytes = Files.readAllBytes(file);
        for (int length = whole; length <= bytes.length; length++) {
            Files.write(file, Arrays.copyOf(bytes, length));
            start();
            act("next");
            start();
            assertThat(labels())
                    .isEqualTo(length < bytes.length - 1 ? List.of("next", "first") : List.of("next", LABEL, "first"));
        }
    }

    @Test
    void aKillDuringWritesLosesNothingThatWasStored() throws Exception {
        Random random = new Random(3);
        for (int kill = 0; kill < Killed.TIMES; kill++) {
            List<String> stored = Killed.whileSaving(Busy.class, state, random);
            start();
            assertThat(history.journal().newestFirst())
                    .extracting(entry -> entry.event().request().label())
                    .containsAll(stored);
            assertThat(health()).doesNotContain("problem");
        }
    }

    /** Appends, and at every other entry writes the whole file. */
    static final class Busy {
        private Busy() {}

        public static void main(String[] args) throws IOException {
            History history = new History(Path.of(args[0]), () -> true, Clock.systemUTC(), System::nanoTime);
            for (int number = 0; number < 2000 && !System.out.checkError(); number++) {
                String label = ProcessHandle.current().pid() + "-" + number;
                history.acted(new Request(label, 0, 1, false), "sent", "");
                if (number % 2 == 1) {
                    history.journal().savingFailed();
                }
                history.save();
                System.out.println(label);
            }
        }
    }
}
