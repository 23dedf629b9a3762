package org.occipi.edge.mqtt;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows which of a client's topics the broker forbids. Its thread exists only while a check is due. */
final class AccessWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AccessWatch.class);
    /** Gathers the topics of one configuration into one check. */
    private static final long GATHER_MS = 100;
    /** Mosquitto rereads its access list without dropping a connection. */
    private static final long WHILE_FORBIDDEN_MS = 30_000;

    private static final int MAX_LOSSES = 2;

    private final Broker broker;
    private final @Nullable String pingTopic;
    private final BooleanSupplier connected;
    private final List<String> topics = new CopyOnWriteArrayList<>();
    private final ScheduledThreadPoolExecutor checks = new ScheduledThreadPoolExecutor(
            1, Worker.threads("occipi-mqtt-access"), new ThreadPoolExecutor.DiscardPolicy());
    private @Nullable Future<?> next;
    private int lossesRunning;
    private volatile Set<String> forbidden = Set.of();

    /** Without a ping topic nothing can be checked. */
    AccessWatch(Broker broker, @Nullable String pingTopic, BooleanSupplier connected) {
        this.broker = broker;
        this.pingTopic = pingTopic;
        this.connected = connected;
        checks.setRemoveOnCancelPolicy(true);
        checks.setKeepAliveTime(WHILE_FORBIDDEN_MS, TimeUnit.MILLISECONDS);
        checks.allowCoreThreadTimeOut(true);
    }

    void add(String topic) {
        topics.add(topic);
        checkSoon();
    }

    void remove(String topic) {
        topics.remove(topic);
    }

    synchronized void checkSoon() {
        if (next != null) {
            next.cancel(false);
        }
        next = null;
        checkAfter(GATHER_MS);
    }

    Optional<String> problem(String topic) {
        return forbidden.contains(topic) ? Optional.of(AccessProbe.explain(broker, List.of(topic))) : Optional.empty();
    }

    Optional<String> problem() {
        List<String> watched = forbidden.stream().filter(topics::contains).toList();
        return watched.isEmpty() ? Optional.empty() : Optional.of(AccessProbe.explain(broker, watched));
    }

    @Override
    public void close() {
        checks.shutdownNow();
    }

    private synchronized void checkAfter(long delayMs) {
        String ping = pingTopic;
        if (next == null
                && ping != null
                && !topics.isEmpty()
                && connected.getAsBoolean()
                && lossesRunning < MAX_LOSSES) {
            next = checks.schedule(() -> check(ping), delayMs, TimeUnit.MILLISECONDS);
        }
    }

    /** A broker that allows a login one connection drops the box for the check, and would do so after every return. */
    private void countLoss() {
        try {
            Thread.sleep(GATHER_MS);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
            return;
        }
        synchronized (this) {
            lossesRunning = connected.getAsBoolean() ? 0 : lossesRunning + 1;
            if (lossesRunning == MAX_LOSSES) {
                LOG.info("The broker allows this login only one connection, so it is not asked what it forbids.");
            }
        }
    }

    private void check(String ping) {
        synchronized (this) {
            next = null;
        }
        Set<String> before = forbidden;
        forbidden = AccessProbe.forbidden(broker, ping, topics);
        countLoss();
        if (!before.containsAll(forbidden)) {
            problem().ifPresent(LOG::warn);
        }
        if (!forbidden.isEmpty()) {
            checkAfter(WHILE_FORBIDDEN_MS);
        }
    }
}
