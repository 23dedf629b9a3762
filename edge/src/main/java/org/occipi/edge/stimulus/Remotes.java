package org.occipi.edge.stimulus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.HealthReport;

/** Keeps the stimulus-only boxes showing and ringing as this box does, and knows which of them are online. */
final class Remotes {
    private final StimulusConfig config;
    private final Bus bus;
    private final String prefix;
    private final Map<String, Boolean> online = new LinkedHashMap<>();
    private final Ring ring = new Ring();
    private boolean hasRung;
    private Light sent = Light.DARK;
    private List<Double> sentHz;
    private long sentNs;

    Remotes(StimulusConfig config, Bus bus, String prefix) {
        this.config = config;
        this.bus = bus;
        this.prefix = prefix;
        sentHz = config.frequenciesHz();
        for (String remote : config.remotes()) {
            online.put(remote, false);
            bus.subscribe(remote + "/status", status -> {
                online.put(remote, status.payload().equals("online"));
                catchUp();
            });
        }
        bus.onConnect(this::catchUp);
        bus.onDisconnect(() -> online.replaceAll((remote, was) -> false));
    }

    void show(Light light, List<Double> flickerHz, boolean ringing, long nowNs) {
        boolean changed = ring.set(ringing, nowNs) || !light.equals(sent) || !flickerHz.equals(sentHz);
        boolean burst = ring.takeBurst(nowNs);
        hasRung |= ringing;
        if (changed || burst || (!light.equals(Light.DARK) && nowNs - sentNs >= Lease.RENEWAL_NS)) {
            sent = light;
            sentHz = flickerHz;
            sentNs = nowNs;
            send(burst ? Ring.BEEPS : 0);
        }
    }

    /** Until the lease must be renewed, or the next burst sent. */
    long idleNs(long nowNs) {
        boolean renews = !online.isEmpty() && !sent.equals(Light.DARK);
        return Math.min(ring.idleNs(nowNs), renews ? sentNs + Lease.RENEWAL_NS - nowNs : Long.MAX_VALUE);
    }

    void beep(int times) {
        if (!ring.isOn()) {
            send(times);
        }
    }

    void report(HealthReport report) {
        if (!online.isEmpty()) {
            report.flags("remotes_online", "Whether a stimulus-only box is online.", "remote", online);
        }
    }

    /** A remote that was out of reach when a call ended is still ringing. */
    private void catchUp() {
        if (hasRung) {
            send(0);
        }
    }

    private void send(int beeps) {
        if (online.isEmpty()) {
            return;
        }
        String lease = new Lease(prefix, sent, sentHz, beeps, ring.isOn()).write(config.frequenciesHz());
        for (String remote : config.remotes()) {
            bus.publish(remote + Lease.TOPIC, lease, Bus.Delivery.AT_MOST_ONCE);
        }
    }
}
