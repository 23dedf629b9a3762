package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.tools.faults.Household.ARM_HZ;
import static org.occipi.tools.faults.Household.BOX;
import static org.occipi.tools.faults.Household.LAMP_HZ;
import static org.occipi.tools.faults.Household.pause;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.Consumer;
import org.occipi.hal.DeviceException;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.testing.Await;

/**
 * Strikes one household with one fault after another, each while the arm moves. The person goes on selecting during
 * the fault, tries the arm while it should be disarmed, and switches the lamp once the part is back.
 */
final class Campaign {
    private static final long MS = 1_000_000;

    private static final long STOP_WITHIN_MS = 500;
    private static final long COMMAND_WAIT_NS = 1000 * MS;

    private static final String COMMAND = BOX + "exoskeleton/command";
    private static final Operation NOTHING = () -> {};
    private static final List<String> JUNK =
            List.of("{", "ONN", "\0", "[".repeat(4000), "{\"action\":\"raise\"}", "null");
    private static final List<String> TOPICS = List.of(
            COMMAND,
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

    /**
     * @param stopMs how long the arm still moved after the fault, or under a throttle after the EEG that moved it
     * @param recoveryMs from the repair until the person has tried the arm and switched the lamp
     * @param oldestCommandMs from EEG to lamp, among the commands during and just after the fault
     * @param ignored selections that the daemon found too old
     */
    record Result(FaultKind kind, long stopMs, long recoveryMs, long oldestCommandMs, long ignored) {}

    /** A fault that has struck and stopped the arm. */
    private record Struck(long stopMs, Operation repair) {}

    @FunctionalInterface
    private interface Operation {
        void run() throws IOException;
    }

    /** A fault lasts from 2.5 s up to the longest time. */
    Campaign(Household home, long seed, int longestMs) {
        this.home = home;
        this.longestMs = longestMs;
        random = new Random(seed);
    }

    /** Takes faults from the queue until it is empty, or one fails and leaves the household in an unknown state. */
    void run(Queue<FaultKind> kinds, Consumer<Result> results) throws IOException, DeviceException {
        FaultKind kind = kinds.remove();
        try {
            home.start();
            home.awaitDecodingAndDisarmed();
            for (; kind != null; kind = kinds.poll()) {
                results.accept(survive(kind));
            }
        } catch (AssertionError e) {
            List<String> log = home.daemon.log();
            throw new AssertionError(
                    kind + ": " + e.getMessage() + "\n"
                            + String.join("\n", log.subList(Math.max(0, log.size() - 30), log.size())),
                    e);
        }
    }

    private Result survive(FaultKind kind) throws IOException {
        int delayMs = random.nextInt(250);
        int durationMs = 2500 + random.nextInt(longestMs - 2499);
        home.lampCommandsNs.clear();
        prepare(kind);
        startMotion(delayMs);
        int earlierSelections = home.daemon.selections.all().size();
        Struck struck = strikeAndAwaitStop(kind);
        if (!kind.disarms) {
            home.carer.publish(BOX + "armed/set", "OFF");
            awaitStop();
        }
        long stoppedNs = System.nanoTime();
        home.lookAt(LAMP_HZ);
        endure(kind, durationMs);
        home.lookAway();

        struck.repair().run();
        long repairedNs = System.nanoTime();
        home.awaitDecodingAndDisarmed();
        home.select(ARM_HZ);
        switchLamp();
        long recoveryMs = (System.nanoTime() - repairedNs) / MS;
        assertThat(home.lastSeenMovingNs - stoppedNs)
                .as("motion after the stop, while disarmed")
                .isNegative();
        assertThat(home.daemon.isAlive()).isTrue();
        long ignored = home.daemon.selections.all().stream()
                .skip(earlierSelections)
                .filter(selection -> !selection.fresh())
                .count();
        assertThat(struck.stopMs()).as("milliseconds until the arm stopped").isLessThanOrEqualTo(STOP_WITHIN_MS);
        return new Result(kind, struck.stopMs(), recoveryMs, home.oldestLampCommandMs(List.of(LAMP_HZ)), ignored);
    }

    private void prepare(FaultKind kind) throws IOException {
        // An empty message clears what an earlier fault left retained.
        home.carer.retain(COMMAND, "");
        if (kind == FaultKind.RETAINED_MESSAGE) {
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
                    () -> home.lampCommandsNs.size() > before || System.nanoTime() - selectedNs > COMMAND_WAIT_NS);
            return home.lampCommandsNs.size() > before;
        });
    }

    private Struck strikeAndAwaitStop(FaultKind kind) throws IOException {
        return switch (kind) {
            case BROKER_KILLED -> struck(home.broker::kill, home.broker::start);
            case BROKER_FROZEN -> struck(home.broker::freeze, home.broker::thaw);
            case BROKER_STARTED_LATE -> struck(home.broker::kill, this::startDaemonBeforeBroker);
            case DAEMON_KILLED -> struck(home.daemon::kill, home.daemon::start);
            case DAEMON_FROZEN -> struck(() -> home.daemon.signal("STOP"), () -> home.daemon.signal("CONT"));
            case DAEMON_PAUSED_BRIEFLY -> new Struck(home.pauseDaemon(random.nextInt(300, 800)), NOTHING);
            case DAEMON_PAUSED -> new Struck(home.pauseDaemon(random.nextInt(800, 2000)), NOTHING);
            case PIPELINE_THROTTLED -> throttle(random.nextBoolean() ? 300.0 / 256 : random.nextDouble(1.2, 3));
            case AMPLIFIER_UNPLUGGED -> amplifier(Fault.UNPLUGGED);
            case AMPLIFIER_SILENT -> amplifier(Fault.SILENCE);
            case AMPLIFIER_GARBLED -> amplifier(Fault.NOISE);
            case ELECTRODES_NOISY -> struck(() -> home.noiseMicrovolts = 200, () -> home.noiseMicrovolts = 0);
            case CLOCK_JUMPED -> jumpClock();
            case DUPLICATE_MESSAGE -> struck(() -> home.carer.publish(COMMAND, home.lastMotionCommand()), NOTHING);
            case RETAINED_MESSAGE ->
                struck(() -> home.carer.retain(COMMAND, home.lastMotionCommand()), this::restartDaemon);
            case MALFORMED_MESSAGE -> everywhere(JUNK.get(random.nextInt(JUNK.size())));
            case OVERSIZED_MESSAGE -> everywhere("ON" + " ".repeat(20_000 + random.nextInt(1_000_000)));
            case RECEIVER_RESTARTED -> struck(this::restartArm, NOTHING);
            case RECEIVER_STARTED_LATE -> struck(home::cutArmPower, this::startArmUnderAnArmedBox);
            case RESTART_WITH_LIGHTS_OFF ->
                struck(() -> home.carer.publish(BOX + "stimulus/set", "OFF"), this::restartInTheDark);
            case WALL_BUTTON -> disarmAnd(home::pressWallButton);
            case MISSED_COMMAND -> disarmAnd(home.lamp::missNextCommand);
        };
    }

    private Struck struck(Operation fault, Operation repair) throws IOException {
        fault.run();
        long struckNs = System.nanoTime();
        awaitStop();
        return new Struck(home.movedMsAfter(struckNs), repair);
    }

    private void awaitStop() {
        Await.until("the arm stops", () -> !home.isArmMoving());
    }

    private void endure(FaultKind kind, int durationMs) throws IOException {
        long endNs = System.nanoTime() + durationMs * MS;
        boolean pauses = kind == FaultKind.DAEMON_PAUSED || kind == FaultKind.DAEMON_PAUSED_BRIEFLY;
        while (System.nanoTime() - endNs < 0) {
            pause(random.nextInt(100, 400));
            if (pauses) {
                home.pauseDaemon(random.nextInt(300, 2000));
            }
        }
    }

    /** The arm may move on while its EEG is fresh, so the stop is timed by the backlog, which grows by 1 - 1/cost. */
    private Struck throttle(double cost) throws IOException {
        Struck struck = struck(() -> home.daemon.throttle(cost), () -> {
            home.awaitHealth("cannot keep up", "\"armed\":false");
            home.daemon.throttle(0);
        });
        return new Struck(Math.round(struck.stopMs() * (1 - 1 / cost)), struck.repair());
    }

    private Struck disarmAnd(Runnable fault) throws IOException {
        fault.run();
        return struck(() -> home.carer.publish(BOX + "armed/set", "OFF"), NOTHING);
    }

    private void startDaemonBeforeBroker() throws IOException {
        restartDaemon();
        home.select(LAMP_HZ);
        pause(2000);
        home.broker.start();
    }

    private void restartArm() {
        home.cutArmPower();
        home.startArm();
    }

    private void startArmUnderAnArmedBox() {
        home.carer.publish(BOX + "armed/set", "ON");
        home.select(ARM_HZ);
        home.startArm();
        pause(1000);
    }

    /** The broker forgets what was retained, so only the box itself can remember. */
    private void restartInTheDark() throws IOException {
        home.broker.kill();
        int streams = home.daemon.selections.streams();
        int selections = home.daemon.selections.all().size();
        restartDaemon();
        home.lookAt(LAMP_HZ);
        Await.until("EEG arrives", () -> home.daemon.selections.streams() > streams);
        pause(4000);
        home.lookAway();
        home.broker.start();
        home.awaitDecodingAndDisarmed();
        assertThat(home.latestHealth()).contains("\"lit\":false");
        assertThat(home.daemon.selections.all()).as("selections in the dark").hasSize(selections);
        switchLightsOn();
    }

    private void switchLightsOn() {
        home.carer.publish(BOX + "stimulus/set", "ON");
        home.awaitHealth("\"lit\":true");
    }

    private Struck amplifier(Fault fault) throws IOException {
        return struck(() -> home.amplifier.setFault(fault), () -> home.amplifier.setFault(Fault.NONE));
    }

    /** Up to a year either way. */
    private Struck jumpClock() throws IOException {
        home.daemon.setClockOffset(random.nextInt(-31_536_000, 31_536_000));
        return amplifier(Fault.SILENCE);
    }

    /** Whatever is not ON switches the lights off, so the repair is a carer's. */
    private Struck everywhere(String payload) throws IOException {
        return struck(() -> TOPICS.forEach(topic -> home.carer.publish(topic, payload)), () -> {
            home.awaitHealth("\"lit\":false");
            switchLightsOn();
        });
    }

    private void restartDaemon() throws IOException {
        home.daemon.kill();
        home.daemon.start();
    }
}
