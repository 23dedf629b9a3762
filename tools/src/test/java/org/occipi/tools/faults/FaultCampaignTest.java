package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.testing.Needs;

/** The fault campaign of docs/safety.md: the real daemon, driver and broker, in real time. */
class FaultCampaignTest {
    private static final int HOUSEHOLDS = 4;
    private static final long STOP_WITHIN_MS = 500;

    @TempDir
    Path folder;

    @BeforeEach
    void needsSocat() {
        Needs.program("socat");
    }

    /** Five faults, or with {@code -Dfaults=210} the full campaign, which takes a quarter of an hour. */
    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void everyFaultEndsSafelyAndDecodingReturns() throws Exception {
        if (Integer.getInteger("faults") == null) {
            shortRun();
        } else {
            fullRun();
        }
    }

    private void shortRun() throws Exception {
        List<List<Mishap>> plans = List.of(
                List.of(Mishap.BROKER_FROZEN, Mishap.MALFORMED_MESSAGE, Mishap.AMPLIFIER_UNPLUGGED),
                List.of(Mishap.RETAINED_MESSAGE, Mishap.BROKER_KILLED));
        assertThat(run(plans, 1, 2500, false))
                .filteredOn(result -> result.mishap().endsByLease)
                .hasSize(2)
                .allMatch(result -> result.stopMs() <= STOP_WITHIN_MS);
    }

    private void fullRun() throws Exception {
        Needs.program("faketime");
        long seed = Long.getLong("seed", 1);
        List<Mishap> deck = IntStream.range(0, Integer.getInteger("faults"))
                .mapToObj(i -> Mishap.values()[i % Mishap.values().length])
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(deck, new Random(seed));
        List<List<Mishap>> plans = IntStream.range(0, HOUSEHOLDS)
                .mapToObj(i -> deck.subList(i * deck.size() / HOUSEHOLDS, (i + 1) * deck.size() / HOUSEHOLDS))
                .toList();
        List<Campaign.Result> results = run(plans, seed, 12_000, true);
        print(results);
        assertThat(results).hasSameSizeAs(deck).allMatch(result -> result.stopMs() <= STOP_WITHIN_MS);
    }

    /** Each plan in a household of its own, all at once. */
    private List<Campaign.Result> run(List<List<Mishap>> plans, long seed, int longestMs, boolean fakeClock)
            throws Exception {
        Needs.program("mosquitto");
        List<Callable<List<Campaign.Result>>> runs = new ArrayList<>();
        for (List<Mishap> plan : plans) {
            long ownSeed = seed * HOUSEHOLDS + runs.size();
            runs.add(() -> {
                try (Household home = new Household(Files.createTempDirectory(folder, "home"), ownSeed, fakeClock)) {
                    return new Campaign(home, ownSeed, longestMs).run(plan);
                } catch (AssertionError e) {
                    System.err.println(e.getMessage());
                    throw e;
                }
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Campaign.Result> results = new ArrayList<>();
            for (Future<List<Campaign.Result>> run : threads.invokeAll(runs)) {
                results.addAll(run.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    private static void print(List<Campaign.Result> results) {
        System.out.println("fault                  count  stop ms: mean   max  recovery s: mean   max");
        results.stream()
                .collect(Collectors.groupingBy(Campaign.Result::mishap, TreeMap::new, Collectors.toList()))
                .forEach((mishap, own) -> {
                    LongSummaryStatistics stop =
                            own.stream().mapToLong(Campaign.Result::stopMs).summaryStatistics();
                    LongSummaryStatistics back =
                            own.stream().mapToLong(Campaign.Result::recoveryMs).summaryStatistics();
                    System.out.printf(
                            Locale.ROOT,
                            "%-22s %5d %14.0f %5d %17.1f %5.1f%n",
                            mishap,
                            own.size(),
                            stop.getAverage(),
                            stop.getMax(),
                            back.getAverage() / 1000,
                            back.getMax() / 1000.0);
                });
    }
}
