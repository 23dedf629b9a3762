package org.occipi.edge.web;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** A leaky bucket for each recent client. Any thread may use it. */
final class RateLimit {
    static final int BURST = 100;
    static final long INTERVAL_NS = 25_000_000;

    private static final int MAX_CLIENTS = 256;

    private final LongSupplier clockNs;
    /** When each client's bucket will be empty again, least recently seen first. */
    private final Map<InetAddress, Long> emptyNs = new LinkedHashMap<>(16, 0.75f, true);

    RateLimit(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    synchronized boolean admits(InetAddress client) {
        long nowNs = clockNs.getAsLong();
        long backlogNs = Math.max(0, emptyNs.getOrDefault(client, nowNs) - nowNs);
        if (backlogNs >= BURST * INTERVAL_NS) {
            return false;
        }
        emptyNs.put(client, nowNs + backlogNs + INTERVAL_NS);
        if (emptyNs.size() > MAX_CLIENTS) {
            emptyNs.remove(emptyNs.keySet().iterator().next());
        }
        return true;
    }
}
