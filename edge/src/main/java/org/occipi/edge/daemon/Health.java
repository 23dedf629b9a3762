package org.occipi.edge.daemon;

import java.util.Map;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.service.Service;
import org.occipi.hal.io.Json;

/** Gathers every service's report and publishes it once a second. */
final class Health implements Service {
    private static final long INTERVAL_NS = 1_000_000_000L;

    private final Service services;
    private final PahoBus bus;
    private final String topic;
    private final LongSupplier nanoClock;
    private final long startNs;
    private long dueNs;

    Health(Service services, PahoBus bus, String topic, LongSupplier nanoClock) {
        this.services = services;
        this.bus = bus;
        this.topic = topic;
        this.nanoClock = nanoClock;
        startNs = nanoClock.getAsLong();
        dueNs = startNs;
    }

    Map<String, Object> snapshot() {
        // A box without an amplifier has no other state to report.
        Map<String, Object> health = Json.object("state", "stimulus-only");
        services.report(health);
        return health;
    }

    @Override
    public void tick(long nowNs) {
        if (nowNs - dueNs >= 0 && bus.isConnected()) {
            dueNs = nowNs + INTERVAL_NS;
            bus.publish(topic, Json.write(snapshot()), Bus.Delivery.AT_MOST_ONCE);
        }
    }

    @Override
    public void report(Map<String, Object> health) {
        health.put("broker", bus.isConnected() ? "connected" : "disconnected");
        health.put("broker_losses", bus.connectionLosses());
        health.put("dropped_messages", bus.droppedMessages());
        health.put("uptime_s", (nanoClock.getAsLong() - startNs) / 1_000_000_000L);
    }
}
