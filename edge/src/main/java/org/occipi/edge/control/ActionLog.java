package org.occipi.edge.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Bus;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log, the {@code action} topic and the status page what became of each action. */
final class ActionLog {
    private static final Logger LOG = LoggerFactory.getLogger(ActionLog.class);
    private static final int KEPT = 20;

    private final Bus bus;
    private final String topic;
    private final LongSupplier clockNs;
    private final Deque<ActionReport> recent = new ArrayDeque<>();
    private final Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
    private long seq;

    enum Outcome {
        SENT,
        CONFIRMED,
        UNCONFIRMED,
        DROPPED,
        STARTED,
        STOPPED,
        REFUSED;

        String word() {
            return Words.of(this);
        }

        boolean isFailure() {
            return this == UNCONFIRMED || this == DROPPED || this == REFUSED;
        }
    }

    ActionLog(Bus bus, String prefix, LongSupplier clockNs) {
        this.bus = bus;
        this.clockNs = clockNs;
        topic = prefix + "/action";
    }

    void add(String action, Outcome outcome, String detail) {
        add(action, action, outcome, detail);
    }

    /** The topic and the log name the device, and the page gives the label that the person knows. */
    void add(String action, String label, Outcome outcome, String detail) {
        String line = action + ": " + outcome.word() + (detail.isEmpty() ? "" : " (" + detail + ")");
        if (outcome.isFailure()) {
            LOG.warn("{}", line);
        } else {
            LOG.info("{}", line);
        }
        counts.merge(outcome, 1L, Long::sum);
        recent.addLast(new ActionReport(clockNs.getAsLong(), action, outcome.word(), detail, label));
        if (recent.size() > KEPT) {
            recent.removeFirst();
        }
        String json =
                Json.write(Json.object("seq", ++seq, "action", action, "outcome", outcome.word(), "detail", detail));
        bus.publish(topic, json, Bus.Delivery.AT_MOST_ONCE);
    }

    List<ActionReport> recent() {
        return List.copyOf(recent);
    }

    Map<String, Long> counts() {
        Map<String, Long> byWord = new LinkedHashMap<>();
        for (Outcome outcome : Outcome.values()) {
            byWord.put(outcome.word(), counts.getOrDefault(outcome, 0L));
        }
        return byWord;
    }
}
