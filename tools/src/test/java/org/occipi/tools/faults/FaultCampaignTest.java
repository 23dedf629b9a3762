package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.testing.Needs;

/** The fault campaign of docs/safety.md: the real daemon, driver and broker, in real time. */
class FaultCampaignTest {
    private static final int HOUSEHOLDS = Integer.getInteger("households", 4);

    @TempDir
    Path folder;

    @BeforeEach
    void needsSocat() {
        Needs.program("socat");
    }

    /** Nine faults, or with {@code -Dfaults=220} the full campaign, which takes a quarter of an hour. */
    @Test
    @Timeout(value = 3, unit = TimeUnit.HOURS)
    void everyFaultEndsSafelyAndDecodingReturns() throws Exception {
        if (Integer.getInteger("faults") == null) {
            shortRun();
        } else {
            fullRun();
        }
    }

    private void shortRun() throws Exception {
        List<List<FaultKind>> plans = List.of(
                List.of(FaultKind.BROKER_FROZEN, FaultKind.MALFORMED_MESSAGE, FaultKind.AMPLIFIER_UNPLUGGED),
                List.of(FaultKind.RETAINED_MESSAGE, FaultKind.BROKER_KILLED),
                List.of(FaultKind.DAEMON_PAUSED, FaultKind.RECEIVER_STARTED_LATE),
                List.of(FaultKind.PIPELINE_THROTTLED, FaultKind.WALL_BUTTON));
        assertThat(run(plans, 1, 2500, false)).hasSize(9);
    }

    private void fullRun() throws Exception {
        Needs.program("faketime");
        long seed = Long.getLong("seed", 1);
        List<FaultKind> kinds = Stream.of(FaultKind.values())
                .filter(kind -> kind.name().matches(System.getProperty("kinds", ".*")))
                .toList();
        List<FaultKind> deck = IntStream.range(0, Integer.getInteger("faults"))
                .mapToObj(i -> kinds.get(i % kinds.size()))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(deck, new Random(seed));
        List<List<FaultKind>> plans = IntStream.range(0, HOUSEHOLDS)
                .mapToObj(i -> deck.subList(i * deck.size() / HOUSEHOLDS, (i + 1) * deck.size() / HOUSEHOLDS))
                .toList();
        List<Campaign.Result> results = run(plans, seed, 12_000, true);
        assertThat(results).hasSameSizeAs(deck);
    }

    /** Each plan in a household of its own, all at once. */
    private List<Campaign.Result> run(List<List<FaultKind>> plans, long seed, int longestMs, boolean fakeClock)
            throws Exception {
        Needs.program("mosquitto");
        List<Campaign.Result> results = new CopyOnWriteArrayList<>();
        List<Callable<List<String>>> runs = new ArrayList<>();
        for (List<FaultKind> plan : plans) {
            long ownSeed = seed * HOUSEHOLDS + runs.size();
            runs.add(() -> {
                List<String> failures = new ArrayList<>();
                for (Queue<FaultKind> left = new ArrayDeque<>(plan); !left.isEmpty(); ) {
                    try (Household home =
                            new Household(Files.createTempDirectory(folder, "home"), ownSeed, fakeClock)) {
                        new Campaign(home, ownSeed + 1000L * failures.size(), longestMs).run(left, results::add);
                    } catch (AssertionError e) {
                        System.err.println(e.getMessage());
                        failures.add(e.getMessage());
                    }
                }
                return failures;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<String> failures = new ArrayList<>();
            for (Future<List<String>> run : threads.invokeAll(runs)) {
                failures.addAll(run.get());
            }
            print(results);
            assertThat(failures).isEmpty();
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    private static void print(List<Campaign.Result> results) {
        System.out.println(
                "fault                   count  stop ms: mean   max  recovery s: mean   max  oldest ms  ignored");
        results.stream()
                .collect(Collectors.groupingBy(Campaign.Result::kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, own) -> {
                    LongSummaryStatistics stop =
                            own.stream().mapToLong(Campaign.Result::stopMs).summaryStatistics();
                    LongSummaryStatistics back =
                            own.stream().mapToLong(Campaign.Result::recoveryMs).summaryStatistics();
                    System.out.printf(
                            Locale.ROOT,
                            "%-23s %5d %14.0f %5d %17.1f %5.1f %10d %8d%n",
                            kind,
                            own.size(),
                            stop.getAverage(),
                            stop.getMax(),
                            back.getAverage() / 1000,
                            back.getMax() / 1000.0,
                            own.stream()
                                    .mapToLong(Campaign.Result::oldestCommandMs)
                                    .max()
                                    .orElseThrow(),
                            own.stream().mapToLong(Campaign.Result::ignored).sum());
                });
    }
}
