package org.occipi.edge.mqtt.internal;

import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;

/**
 * Tells which messages may be older than a stop made at the box. At the stop it sends a ping through the broker:
 * whatever the broker had by then arrives before that ping does, however slow the broker is.
 */
public final class StopFence {
    private final Bus bus;
    private final String topic;
    private @Nullable String awaited;
    private long marginNs;
    private long openNs;

    public StopFence(Bus bus, String prefix, LongSupplier clockNs) {
        this.bus = bus;
        topic = prefix + "/ping";
        openNs = clockNs.getAsLong();
        bus.subscribe(topic, this::returned);
        bus.onConnect(this::ping);
    }

    /**
     * Marks a stop.
     *
     * @param marginNs how long to stay shut after the ping is back. MQTT orders nothing between two senders, so a
     *     broker that wakes from a stall may read the ping before an older message of another client
     */
    public void raise(long marginNs) {
        this.marginNs = awaited == null ? marginNs : Math.max(this.marginNs, marginNs);
        awaited = UUID.randomUUID().toString();
        ping();
    }

    /** Whether the message is known to follow the last stop. If the ping is still out it goes again, in case it is lost. */
    public boolean admits(Bus.Message message) {
        boolean follows = awaited == null && message.receivedNs() - openNs >= 0;
        ping();
        return follows;
    }

    private void ping() {
        if (awaited != null) {
            bus.publish(topic, awaited, Bus.Delivery.AT_MOST_ONCE);
        }
    }

    private void returned(Bus.Message ping) {
        if (ping.payload().equals(awaited)) {
            awaited = null;
            openNs += Math.max(0, ping.receivedNs() + marginNs - openNs);
        }
    }
}
