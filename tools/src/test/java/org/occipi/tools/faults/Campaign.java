package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.tools.faults.Household.ARM_HZ;
import static org.occipi.tools.faults.Household.BOX;
import static org.occipi.tools.faults.Household.LAMP_HZ;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.occipi.hal.DeviceException;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.testing.Await;

/**
 * Strikes one household with one fault after another, each while the arm moves. The person goes on selecting during
 * the fault, tries the arm while it should be disarmed, and switches the lamp once the part is back.
 */
final class Campaign {
    private static final long MS = 1_000_000;

    /** A selection may wait 1 s for the control thread and 1.5 s for the broker. */
    private static final long ACTION_WITHIN_NS = 3000 * MS;

    private static final List<String> JUNK =
            List.of("{", "ONN", "\0", "[".repeat(4000), "{\"action\":\"raise\"}", "null");
    private static final List<String> TOPICS = List.of(
            BOX + "exoskeleton/command",
            BOX + "armed/set",
            BOX + "exoskeleton/counter",
            BOX + "stimulus/set",
            BOX + "ping",
            "stat/lamp/POWER",
            "stat/lamp/RESULT",
            "tele/lamp/LWT",
            "homeassistant/status");

    private final Household home;
    private final Random random;
    private final int longestMs;

    /** @param stopMs from the fault until the arm was last seen moving */
    record Result(Mishap mishap, long stopMs, long recoveryMs) {}

    @FunctionalInterface
    private interface Repair {
        void run() throws IOException;
    }

    /** A fault lasts from 2.5 s up to the longest time. */
    Campaign(Household home, long seed, int longestMs) {
        this.home = home;
        this.longestMs = longestMs;
        random = new Random(seed);
    }

    List<Result> run(List<Mishap> mishaps) throws IOException, DeviceException {
        List<Result> results = new ArrayList<>();
        home.start();
        home.awaitDecodingAndDisarmed();
        for (Mishap mishap : mishaps) {
            try {
                results.add(survive(mishap));
            } catch (AssertionError e) {
                List<String> log = home.daemon.log();
                throw new AssertionError(
                        "Fault " + (results.size() + 1) + ", " + mishap + ": " + e.getMessage() + "\n"
                                + String.join("\n", log.subList(Math.max(0, log.size() - 30), log.size())),
                        e);
            }
        }
        return results;
    }

    private Result survive(Mishap mishap) throws IOException {
        int delayMs = random.nextInt(250);
        int durationMs = 2500 + random.nextInt(longestMs - 2499);
        prepare(mishap);
        startMotion(delayMs);
        Repair repair = strike(mishap);
        long struckNs = System.nanoTime();
        Await.until("the arm stops", () -> !home.isArmMoving());
        long stopMs = Math.max(0, home.lastSeenMovingNs - struckNs) / MS;
        if (!mishap.disarms) {
            home.carer.publish(BOX + "armed/set", "OFF");
        }
        long stoppedNs = System.nanoTime();
        home.lookAt(LAMP_HZ);
        pause(durationMs);
        home.lookAway();

        repair.run();
        long repairedNs = System.nanoTime();
        home.awaitDecodingAndDisarmed();
        long recoveryMs = (System.nanoTime() - repairedNs) / MS;
        home.select(ARM_HZ);
        switchLamp();
        assertThat(home.lastSeenMovingNs - stoppedNs)
                .as("motion after the stop, while disarmed")
                .isNegative();
        assertThat(home.daemon.isAlive()).isTrue();
        assertEveryCommandHasItsOwnRecentSelection();
        return new Result(mishap, stopMs, recoveryMs);
    }

    private void prepare(Mishap mishap) throws IOException {
        // An empty message clears what an earlier fault left retained.
        home.carer.retain(BOX + "exoskeleton/command", "");
        if (mishap == Mishap.RETAINED_MESSAGE) {
            home.carer.retain(BOX + "armed/set", "ON");
        } else {
            home.carer.retain(BOX + "armed/set", "");
        }
    }

    /** On a busy machine a lease can run out by itself. The person then tries again, as a real one would. */
    private void startMotion(int delayMs) {
        Await.until("the arm moves", () -> {
            home.carer.publish(BOX + "armed/set", "ON");
            home.select(ARM_HZ);
            pause(200 + delayMs);
            return !home.lastMotionCommand().isEmpty() && home.isArmMoving();
        });
    }

    private void switchLamp() {
        Await.until("the lamp switches", () -> {
            int before = home.lampCommandsNs.size();
            home.select(LAMP_HZ);
            long selectedNs = System.nanoTime();
            Await.until(
                    "the command is due",
                    () -> home.lampCommandsNs.size() > before || System.nanoTime() - selectedNs > ACTION_WITHIN_NS);
            return home.lampCommandsNs.size() > before;
        });
    }

    private Repair strike(Mishap mishap) throws IOException {
        return switch (mishap) {
            case BROKER_KILLED -> {
                home.broker.kill();
                yield home.broker::start;
            }
            case BROKER_FROZEN -> {
                home.broker.freeze();
                yield home.broker::thaw;
            }
            case BROKER_STARTED_LATE -> {
                home.broker.kill();
                yield () -> {
                    restartDaemon();
                    home.select(LAMP_HZ);
                    pause(2000);
                    home.broker.start();
                };
            }
            case DAEMON_KILLED -> {
                home.daemon.kill();
                yield home.daemon::start;
            }
            case DAEMON_FROZEN -> {
                home.daemon.signal("STOP");
                yield () -> home.daemon.signal("CONT");
            }
            case AMPLIFIER_UNPLUGGED -> amplifier(Fault.UNPLUGGED);
            case AMPLIFIER_SILENT -> amplifier(Fault.SILENCE);
            case AMPLIFIER_GARBLED -> amplifier(Fault.NOISE);
            case ELECTRODES_NOISY -> {
                home.noiseMicrovolts = 200;
                yield () -> home.noiseMicrovolts = 0;
            }
            case CLOCK_JUMPED -> jumpClock();
            case DUPLICATE_MESSAGE -> {
                home.carer.publish(BOX + "exoskeleton/command", home.lastMotionCommand());
                yield () -> {};
            }
            case RETAINED_MESSAGE -> {
                home.carer.retain(BOX + "exoskeleton/command", home.lastMotionCommand());
                yield this::restartDaemon;
            }
            case MALFORMED_MESSAGE -> everywhere(JUNK.get(random.nextInt(JUNK.size())));
            case OVERSIZED_MESSAGE -> everywhere("ON" + " ".repeat(20_000 + random.nextInt(1_000_000)));
        };
    }

    private Repair amplifier(Fault fault) {
        home.amplifier.setFault(fault);
        return () -> home.amplifier.setFault(Fault.NONE);
    }

    /** Up to a year either way.  */
    private Repair jumpClock() throws IOException {
        home.daemon.setClockOffset(random.nextInt(-31_536_000, 31_536_000));
        return amplifier(Fault.SILENCE);
    }

    private Repair everywhere(String payload) {
        TOPICS.forEach(topic -> home.carer.publish(topic, payload));
        return () -> {};
    }

    private void restartDaemon() throws IOException {
        home.daemon.kill();
        home.daemon.start();
    }

    private void assertEveryCommandHasItsOwnRecentSelection() {
        List<Long> commandsNs = List.copyOf(home.lampCommandsNs);
        Deque<Long> unusedNs = home.daemon.selections().stream()
                .filter(selected -> selected.hertz() == LAMP_HZ)
                .map(DaemonProcess.Selected::timeNs)
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (long commandNs : commandsNs) {
            unusedNs.removeIf(selectedNs -> commandNs - selectedNs > ACTION_WITHIN_NS);
            assertThat(unusedNs).as("a lamp command is stale or doubled").isNotEmpty();
            // The log can be read a moment after the command has arrived.
            assertThat(unusedNs.remove() - commandNs)
                    .as("a lamp command is stale or doubled")
                    .isLessThan(1000 * MS);
        }
    }

    /** Here the passing of time is the fault itself. */
    private static void pause(long millis) {
        long endNs = System.nanoTime() + millis * MS;
        Await.until("the time has passed", () -> System.nanoTime() - endNs >= 0);
    }
}
