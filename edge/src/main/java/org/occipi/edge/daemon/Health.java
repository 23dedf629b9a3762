package org.occipi.edge.daemon;

import java.util.Map;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.io.Json;

/** Gathers every service's report and publishes it once a second. */
final class Health implements Service {
    private static final String STIMULUS_ONLY = "stimulus-only";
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
        // The state comes first. A box without an amplifier has no service that reports another.
        HealthReport health = HealthReport.empty().text("state", STIMULUS_ONLY);
        services.report(health);
        if (STIMULUS_ONLY.equals(health.get("state"))) {
            health.state("state", SignalHealth.STATE_HELP, STIMULUS_ONLY);
        }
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
    public long idleNs(long nowNs) {
        return bus.isConnected() ? dueNs - nowNs : MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        HealthReport.of(health)
                .state("broker", "The link to the MQTT broker.", bus.isConnected() ? "connected" : "disconnected")
                .text("broker_problem", bus.problem().orElse(null))
                .text("access_problem", bus.accessProblem().orElse(null))
                .counter("broker_losses", "Connections to the broker that were lost.", bus.connectionLosses())
                .counter("dropped_messages", "Messages not sent because the broker was away.", bus.droppedMessages())
                .gauge("uptime_s", "Seconds since the start.", (nanoClock.getAsLong() - startNs) / 1_000_000_000L);
    }
}
