package org.occipi.edge.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.EegAge;

/**
 * Holds a command back until the broker has just returned a ping. A frozen broker keeps its
 * connections open, and would otherwise switch the lamp whenever it resumes.
 */
final class BrokerProbe {
    private final Bus bus;
    private final String topic;
    private final LongSupplier clockNs;
    private final Map<String, Waiting> waiting = new LinkedHashMap<>();

    private record Waiting(long takenNs, Runnable send, Runnable drop) {}

    BrokerProbe(Bus bus, String prefix, LongSupplier clockNs) {
        this.bus = bus;
        this.clockNs = clockNs;
        topic = prefix + "/ping";
        bus.subscribe(topic, this::returned);
    }

    /** Runs exactly one of the two, once: {@code send} only while the EEG behind the command is still fresh. */
    void ifAlive(long takenNs, Runnable send, Runnable drop) {
        String token = UUID.randomUUID().toString();
        waiting.put(token, new Waiting(takenNs, send, drop));
        if (!bus.publish(topic, token, Bus.Delivery.AT_MOST_ONCE)) {
            waiting.remove(token);
            drop.run();
        }
    }

    boolean isWaiting() {
        return !waiting.isEmpty();
    }

    void tick(long nowNs) {
        while (!waiting.isEmpty()) {
            Map.Entry<String, Waiting> first = waiting.entrySet().iterator().next();
            Waiting oldest = first.getValue();
            if (!EegAge.isStale(oldest.takenNs(), nowNs)) {
                return;
            }
            waiting.remove(first.getKey());
            oldest.drop().run();
        }
    }

    void dropAll() {
        List<Waiting> dropped = List.copyOf(waiting.values());
        waiting.clear();
        dropped.forEach(command -> command.drop().run());
    }

    private void returned(Bus.Message ping) {
        tick(clockNs.getAsLong());
        Waiting command = waiting.remove(ping.payload());
        if (command != null) {
            command.send().run();
        }
    }
}
