package org.occipi.edge.exoskeleton;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sending end of the protocol: it numbers the commands and echoes the receiver's counter. */
final class CommandLink {
    static final long LEASE_NS = ExoskeletonReceiver.LEASE_MILLIS * 1_000_000;

    private static final Logger LOG = LoggerFactory.getLogger(CommandLink.class);
    private static final long RECEIVER_LOST_NS = 1_000_000_000L;
    private static final long PROBLEM_SHOWN_NS = 10_000_000_000L;
    private static final Pattern RECEIVER_ID = Pattern.compile("[\\w-]{1,64}");

    private final Bus bus;
    private final String topic;
    private final Consumer<String> onReceiverChange;
    private final String start = UUID.randomUUID().toString();
    private final Deque<Beat> recent = new ArrayDeque<>();
    private long seq;
    private long motion;
    private @Nullable Beat beat;
    private @Nullable Ignored ignored;
    private String silentReceiver = "";
    private @Nullable Beat resumed;

    private record Ignored(String why, long receivedNs) {}

    private record Beat(String receiver, long counter, boolean still, long receivedNs) {}

    /** The listener is told, as a reason to disarm, that a receiver has come, gone or restarted. */
    CommandLink(Bus bus, String prefix, Consumer<String> onReceiverChange) {
        this.bus = bus;
        this.onReceiverChange = onReceiverChange;
        topic = prefix + "/exoskeleton/command";
        bus.subscribe(prefix + "/exoskeleton/counter", this::onBeat);
    }

    boolean hasReceiver() {
        return beat != null;
    }

    /** Whether a receiver that had fallen silent was heard again so recently that a backlog may still be arriving. */
    boolean hasJustResumed(long nowNs) {
        return resumed != null && nowNs - resumed.receivedNs() < RECEIVER_LOST_NS;
    }

    /** Whether the newest counter is too old for any command to be valid. */
    boolean isCounterOverdue(long nowNs) {
        return beat != null && nowNs - beat.receivedNs() >= LEASE_NS;
    }

    /** Whether the receiver says that it stands still, although a motion begun at this time has had time to reach it. */
    boolean isRefused(long beganNs) {
        return beat != null && beat.still() && beat.receivedNs() - beganNs > 2 * LEASE_NS;
    }

    void tick(long nowNs) {
        if (beat != null && nowNs - beat.receivedNs() >= RECEIVER_LOST_NS) {
            silentReceiver = beat.receiver();
            beat = null;
            recent.clear();
            onReceiverChange.accept("the exoskeleton or the broker has fallen silent");
        }
        if (ignored != null && nowNs - ignored.receivedNs() >= PROBLEM_SHOWN_NS) {
            ignored = null;
        }
    }

    /** Until the receiver counts as lost. */
    long idleNs(long nowNs) {
        return beat == null ? Long.MAX_VALUE : beat.receivedNs() + RECEIVER_LOST_NS - nowNs;
    }

    void report(HealthReport report) {
        report.flag("receiver_online", "Whether an exoskeleton's counter is heard.", beat != null)
                .text("receiver", beat == null ? null : beat.receiver())
                .text("receiver_problem", ignored == null ? null : ignored.why());
    }

    void beginMotion() {
        motion++;
    }

    void stop() {
        send(ExoskeletonReceiver.STOP, beat);
    }

    /** Echoes a counter so old that the lease ends before the EEG taken then is stale, even if the box freezes. */
    boolean renew(String action, long takenNs) {
        Beat echo = null;
        for (Beat past : recent) {
            echo = EegAge.isStale(takenNs, past.receivedNs() + LEASE_NS) ? echo : past;
        }
        return send(action, echo);
    }

    /** Without a receiver the echo is null: someone watching the topic sees the command, and no device obeys it. */
    private boolean send(String action, @Nullable Beat echo) {
        Map<String, Object> command = Json.object(
                "v", ExoskeletonReceiver.VERSION, "action", action, "start", start, "seq", ++seq, "motion", motion);
        command.put("receiver", echo == null ? null : echo.receiver());
        command.put("counter", echo == null ? null : echo.counter());
        return bus.publish(topic, Json.write(command), Bus.Delivery.AT_MOST_ONCE);
    }

    private void onBeat(Bus.Message message) {
        Map<String, Object> json = Json.readObject(message.payload()).orElse(Map.of());
        if (message.retained()) {
            ignore(message, "it is retained; publish it without the retain flag");
        } else if (!Objects.equals(json.get("v"), ExoskeletonReceiver.VERSION)) {
            ignore(message, "it is not a JSON object with \"v\":" + ExoskeletonReceiver.VERSION);
        } else if (!(json.get("receiver") instanceof String receiver)
                || !RECEIVER_ID.matcher(receiver).matches()) {
            ignore(message, "\"receiver\" must be 1 to 64 letters, digits, _ and -, without colons or spaces");
        } else if (!(json.get("counter") instanceof Number counter)) {
            ignore(message, "\"counter\" must be a whole number of milliseconds, without quotes");
        } else {
            boolean still = ExoskeletonReceiver.STOP.equals(json.get("action"));
            keepNewest(new Beat(receiver, counter.longValue(), still, message.receivedNs()));
        }
    }

    private void ignore(Bus.Message message, String why) {
        if (ignored == null) {
            LOG.warn("A message on {} is ignored: {}.", message.topic(), why);
        }
        ignored = new Ignored("The exoskeleton's counter is ignored: " + why + ".", message.receivedNs());
    }

    private void keepNewest(Beat next) {
        Beat previous = beat;
        // A counter that runs backwards is a restart under a fixed id, or a wrap-around.
        boolean sameRun =
                previous != null && previous.receiver().equals(next.receiver()) && next.counter() >= previous.counter();
        if (sameRun && previous != null && next.counter() == previous.counter()) {
            return;
        }
        recent.removeIf(past -> !sameRun || EegAge.isStale(past.receivedNs(), next.receivedNs()));
        recent.add(next);
        beat = next;
        if (previous == null && next.receiver().equals(silentReceiver)) {
            resumed = next;
        }
        if (!sameRun) {
            onReceiverChange.accept(
                    previous == null
                            ? "the exoskeleton has only now connected"
                            : "the exoskeleton has restarted, or two are answering");
        }
    }
}
