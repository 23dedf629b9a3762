package org.occipi.edge.exoskeleton;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The receiving end of Occipi's exoskeleton protocol, version 1. It needs only the JDK, so this one file can be copied
 * into a controller's program. Any thread may call it.
 *
 * <ol>
 *   <li>Publish {@link #beat()} on {@code <prefix>/exoskeleton/counter} every {@link #BEAT_MILLIS}, QoS 0, not retained.
 *   <li>Hand every message on {@code <prefix>/exoskeleton/command} to {@link #accept}.
 *   <li>In every cycle of the motor loop, do what {@link #action()} says.
 * </ol>
 *
 * <p>This is no emergency stop. The controller must have a wired one, and its own limits of range, speed and force.
 */
public final class ExoskeletonReceiver {
    /** The action whenever no motion holds a lease. */
    public static final String STOP = "stop";

    /** How often to publish {@link #beat()}. */
    public static final long BEAT_MILLIS = 50;

    /** A lease ends this long after the counter that its command echoes was issued. */
    public static final long LEASE_MILLIS = 400;

    static final int VERSION = 1;
    static final Pattern MOTION_NAME = Pattern.compile("[a-z][a-z0-9_-]{0,31}");

    private static final int MAX_PAYLOAD = 512;
    private static final Pattern MEMBER =
            Pattern.compile("\\G\\s*\"(\\w+)\"\\s*:\\s*(\"[\\w-]*\"|\\d{1,18}|null|true|false)\\s*(,|}$)");

    private final Set<String> motions;
    private final LongSupplier nanoClock;
    private final long originNs;
    private final String id = UUID.randomUUID().toString();
    private long issued = -1;
    private long voidUpTo = -1;
    private Command last = new Command(STOP, "", 0, 0, "", 0);
    private boolean moving;

    /** What became of a message. Every verdict but {@link #MOVE} stops the motion in progress. */
    public enum Verdict {
        /** A motion began, or its lease was renewed. */
        MOVE,
        /** The sender asked for a stop. */
        STOP,
        /** Not a command of this version, or a motion that this device does not have. */
        MALFORMED,
        /** Kept by the broker, or without a recent counter of this receiver. */
        STALE,
        /** Seen before, out of order, or part of a motion that has ended. */
        REPEATED
    }

    private record Command(String action, String start, long seq, long motion, String receiver, long counter) {}

    /**
     * Creates a receiver that stands still.
     *
     * @param motions the motions that the device has: lower-case letters, digits, _ and -
     * @param nanoClock a monotonic clock, such as {@code System::nanoTime}
     */
    public ExoskeletonReceiver(Set<String> motions, LongSupplier nanoClock) {
        for (String motion : motions) {
            if (motion.equals(STOP) || !MOTION_NAME.matcher(motion).matches()) {
                throw new IllegalArgumentException("'" + motion + "' cannot name a motion. Use up to 32 lower-case"
                        + " letters, digits, _ and -, beginning with a letter; 'stop' is built in.");
            }
        }
        this.motions = Set.copyOf(motions);
        this.nanoClock = nanoClock;
        originNs = nanoClock.getAsLong();
    }

    /** Issues the next counter and returns the payload that announces it. */
    public synchronized String beat() {
        String action = action();
        issued = nowMillis();
        return "{\"v\":" + VERSION + ",\"receiver\":\"" + id + "\",\"counter\":" + issued + ",\"action\":\"" + action
                + "\"}";
    }

    /** Judges one message. It never throws, whatever the text. */
    public synchronized Verdict accept(String payload, boolean retained) {
        expire();
        Optional<Command> command = parse(payload);
        Verdict verdict = command.map(parsed -> judge(parsed, retained)).orElse(Verdict.MALFORMED);
        if (verdict == Verdict.MOVE) {
            last = command.orElseThrow();
            moving = true;
        } else {
            stop();
        }
        return verdict;
    }

    /** The motion to carry out at this instant, or {@link #STOP}. */
    public synchronized String action() {
        expire();
        return moving ? last.action() : STOP;
    }

    /** Ends the motion, for a limit switch or a lost connection. Only a new selection starts another. */
    public synchronized void stop() {
        moving = false;
        // Whatever was sent before this moment and is still on its way must not undo the stop.
        voidUpTo = issued;
    }

    private Verdict judge(Command command, boolean retained) {
        if (command.action().equals(STOP)) {
            return Verdict.STOP;
        }
        if (!motions.contains(command.action())
                || command.start().isEmpty()
                || command.seq() < 0
                || command.motion() < 0) {
            return Verdict.MALFORMED;
        }
        if (retained || !command.receiver().equals(id) || !isRecent(command.counter())) {
            return Verdict.STALE;
        }
        return follows(command) ? Verdict.MOVE : Verdict.REPEATED;
    }

    private boolean isRecent(long counter) {
        return counter > voidUpTo && counter <= issued && nowMillis() - counter < LEASE_MILLIS;
    }

    private boolean follows(Command command) {
        if (!command.start().equals(last.start())) {
            return !moving;
        }
        boolean renews =
                moving && command.motion() == last.motion() && command.action().equals(last.action());
        return command.seq() > last.seq() && (renews || command.motion() > last.motion());
    }

    private void expire() {
        if (moving && nowMillis() - last.counter() >= LEASE_MILLIS) {
            stop();
        }
    }

    private long nowMillis() {
        return (nanoClock.getAsLong() - originNs) / 1_000_000;
    }

    /** Commands are flat JSON objects of words and whole numbers, so anything else is refused unread. */
    private static Optional<Command> parse(String payload) {
        if (payload.length() > MAX_PAYLOAD || !payload.strip().startsWith("{")) {
            return Optional.empty();
        }
        Map<String, String> fields = new HashMap<>();
        Matcher member = MEMBER.matcher(payload.strip().substring(1));
        while (member.find() && fields.put(member.group(1), member.group(2)) == null) {
            if (member.group(3).equals("}")) {
                return command(fields);
            }
        }
        return Optional.empty();
    }

    private static Optional<Command> command(Map<String, String> fields) {
        String action = word(fields, "action");
        return action.equals(STOP) || number(fields, "v") == VERSION
                ? Optional.of(new Command(
                        action,
                        word(fields, "start"),
                        number(fields, "seq"),
                        number(fields, "motion"),
                        word(fields, "receiver"),
                        number(fields, "counter")))
                : Optional.empty();
    }

    private static String word(Map<String, String> fields, String key) {
        String value = fields.getOrDefault(key, "null");
        return value.startsWith("\"") ? value.substring(1, value.length() - 1) : "";
    }

    private static long number(Map<String, String> fields, String key) {
        String value = fields.getOrDefault(key, "null");
        return Character.isDigit(value.charAt(0)) ? Long.parseLong(value) : -1;
    }
}
