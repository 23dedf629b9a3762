package org.occipi.edge.mqtt;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a connection to the broker for as long as it runs, and hands what happens to one executor, in order. */
public final class PahoBus implements Bus, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PahoBus.class);
    private static final long RETRY_MS = 1000;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);
    /** Every time-out of one attempt, and a name server that does not answer. */
    private static final Duration MAX_CONNECT_TIME = Duration.ofSeconds(60);

    private static final long SHORT_SESSION_NS = 5_000_000_000L;
    private static final int SHORT_SESSIONS_TO_WARN = 3;

    private record Subscription(String filter, Consumer<Message> handler) {}

    private final Broker broker;
    private final @Nullable String statusTopic;
    private final @Nullable String pingTopic;
    private final String clientId;
    private final AccessWatch access;
    private final Executor handlers;
    private final LongSupplier nanoClock;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Runnable> connectHandlers = new CopyOnWriteArrayList<>();
    private final List<Runnable> disconnectHandlers = new CopyOnWriteArrayList<>();
    private final Worker worker = new Worker("occipi-mqtt", new Reconnection());
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong losses = new AtomicLong();
    private volatile @Nullable Session latest;
    private volatile @Nullable Session active;
    private volatile @Nullable String problem;
    private volatile boolean brokerExpected = true;
    private int maxPacketBytes = PacketLimit.MAX_PACKET_BYTES;

    /**
     * Connects only at {@link #start}.
     *
     * @param statusTopic where {@code online} and {@code offline} are retained; null for a client that has no status.
     *     A client with one counts as connected only once a message on {@code ping} beside it has come back
     * @param handlers runs the handlers, one at a time and in order
     */
    public PahoBus(Broker broker, @Nullable String statusTopic, Executor handlers, LongSupplier nanoClock) {
        this.broker = broker;
        this.statusTopic = statusTopic;
        this.handlers = handlers;
        this.nanoClock = nanoClock;
        pingTopic = statusTopic == null ? null : statusTopic.replaceFirst("[^/]*$", "ping");
        access = new AccessWatch(broker, pingTopic, this::isConnected);
        // A fixed id makes the broker drop the previous session, whose will would otherwise follow the new "online".
        clientId = statusTopic == null
                ? Connection.uniqueClientId()
                : Connection.clientId(UUID.nameUUIDFromBytes(statusTopic.getBytes(StandardCharsets.UTF_8)));
    }

    /** The bus of a box, with its status under the prefix. */
    public static PahoBus ofBox(MqttConfig mqtt, Executor handlers, LongSupplier nanoClock) {
        PahoBus bus = new PahoBus(mqtt.broker(), mqtt.topic("status"), handlers, nanoClock);
        bus.brokerExpected = mqtt.named();
        return bus;
    }

    /** Raises the size above which a message counts as empty. Call it before {@link #start}. */
    public void acceptMessagesUpTo(int bytes) {
        maxPacketBytes = Math.max(bytes, PacketLimit.MAX_PACKET_BYTES);
    }

    public void start() {
        worker.start();
    }

    @Override
    public boolean isConnected() {
        Session session = active;
        return session != null && !session.denied && session.connection.isOpen();
    }

    @Override
    public boolean publish(String topic, String payload, Delivery delivery) {
        Session session = active;
        if (session != null && session.connection.publish(topic, payload, delivery)) {
            return true;
        }
        if (session != null) {
            // A link that refuses a message cannot be trusted with a stop.
            session.end();
        }
        dropped.incrementAndGet();
        return false;
    }

    @Override
    public void subscribe(String filter, Consumer<Message> handler) {
        MqttTopic.validate(filter, true);
        subscriptions.add(new Subscription(filter, handler));
        Session session = latest;
        if (session != null && session.subscribing) {
            session.connection.subscribeWithoutWaiting(filter);
        }
    }

    @Override
    public void unsubscribe(String filter, Consumer<Message> handler) {
        subscriptions.remove(new Subscription(filter, handler));
        Session session = latest;
        if (session != null
                && !filter.equals(pingTopic)
                && subscriptions.stream().noneMatch(other -> other.filter().equals(filter))) {
            session.connection.unsubscribe(filter);
        }
    }

    @Override
    public void onConnect(Runnable handler) {
        connectHandlers.add(handler);
    }

    @Override
    public void onDisconnect(Runnable handler) {
        disconnectHandlers.add(handler);
    }

    @Override
    public void removeHandler(Runnable handler) {
        connectHandlers.remove(handler);
        disconnectHandlers.remove(handler);
    }

    @Override
    public void watchAccess(String topic) {
        access.add(topic);
    }

    @Override
    public void unwatchAccess(String topic) {
        access.remove(topic);
    }

    @Override
    public Optional<String> forbidden(String topic) {
        return access.problem(topic);
    }

    /** As {@link #forbidden}, for all watched topics. */
    public Optional<String> accessProblem() {
        return access.problem();
    }

    public long droppedMessages() {
        return dropped.get();
    }

    public long connectionLosses() {
        return losses.get();
    }

    /** Why the box is not connected, and what to do. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /**
     * The thread that connects, for a supervisor.
     *
     * @deprecated names an internal type, and is for the daemon alone. Use {@link #isConnected} and {@link #problem}
     */
    @Deprecated
    public Worker worker() {
        return worker;
    }

    /** Sends what is queued, then {@code offline}, and disconnects. */
    @Override
    public void close() {
        worker.askToStop();
        closed.countDown();
        access.close();
        Session session = latest;
        // Only an attempt to connect is broken off. Breaking off a clean disconnection would set off the will.
        if (session != null && !session.connectReported) {
            session.connection.abort();
        }
        worker.stop(CLOSE_TIMEOUT);
    }

    private boolean isClosed() {
        return closed.getCount() == 0;
    }

    private void warnOnce(String text) {
        if (!isClosed() && !text.equals(problem)) {
            LOG.warn("{} Trying again every second.", text);
        }
        problem = text;
    }

    /** Connects, and connects again whenever the session has ended. */
    private final class Reconnection implements Worker.Task {
        private int shortSessions;

        @Override
        public long poll() {
            Session session = latest;
            try {
                if (session == null) {
                    connect();
                } else if (session.ended) {
                    discard(session);
                } else if (!session.denied) {
                    return Worker.UNTIL_WOKEN;
                } else if (pingTopic != null && session.connection.ping(pingTopic, RETRY_MS)) {
                    // A new session brings the retained messages that were withheld, in both directions.
                    session.end();
                }
            } catch (InterruptedException e) {
                worker.askToStop();
            }
            return 0;
        }

        private void connect() throws InterruptedException {
            Session session = new Session(new Connection(broker, clientId, maxPacketBytes));
            latest = session;
            try {
                session.open();
            } catch (DeviceException e) {
                if (brokerExpected || session.connection.wasReached()) {
                    warnOnce(String.valueOf(e.getMessage()));
                } else if (problem == null) {
                    problem = MqttConfig.NONE_NAMED;
                    LOG.info(problem);
                }
                session.end();
            }
        }

        private void discard(Session session) throws InterruptedException {
            if (session.connectReported) {
                shortSessions = nanoClock.getAsLong() - session.startNs < SHORT_SESSION_NS ? shortSessions + 1 : 0;
                if (shortSessions == SHORT_SESSIONS_TO_WARN) {
                    LOG.warn(
                            "The broker keeps dropping this box. If another box has the same mqtt.prefix, give each its own.");
                }
            }
            session.reportDisconnected();
            session.connection.close();
            latest = null;
            if (closed.await(RETRY_MS, TimeUnit.MILLISECONDS)) {
                worker.askToStop();
            }
        }

        @Override
        public void finish() {
            active = null;
            Session session = latest;
            if (session != null) {
                try (Connection connection = session.connection) {
                    if (connection.isOpen()
                            && (statusTopic == null || connection.publish(statusTopic, "offline", Delivery.RETAINED))) {
                        connection.disconnect();
                    }
                }
            }
        }

        @Override
        public Duration maxBlocking() {
            return MAX_CONNECT_TIME;
        }
    }

    /** One connection as the handlers see it: its start, its messages and its end, always in that order. */
    private final class Session {
        private final Connection connection;
        private final long startNs = nanoClock.getAsLong();
        private volatile boolean denied;
        private volatile boolean subscribing;
        private volatile boolean connectReported;
        private volatile boolean ended;
        private boolean disconnectReported;

        Session(Connection connection) {
            this.connection = connection;
        }

        void open() throws DeviceException, InterruptedException {
            connection.setHandlers(this::onMessage, this::end);
            connection.open(statusTopic);
            if (pingTopic != null) {
                connection.subscribe(List.of(pingTopic));
                denied = !connection.ping(pingTopic, Connection.PING_TIMEOUT_MS);
            }
            // Also when denied: whatever the access list does let through may be a stop.
            subscribing = true;
            connection.subscribe(
                    subscriptions.stream().map(Subscription::filter).distinct().toList());
            reportConnected();
        }

        void end() {
            ended = true;
            worker.wake();
        }

        /** A retained message can overtake the subscription's acknowledgement, so either may report the connection. */
        synchronized void reportConnected() {
            if (connectReported || disconnectReported) {
                return;
            }
            connectReported = true;
            brokerExpected = true;
            if (denied && pingTopic != null) {
                warnOnce(connection.explainDenial(pingTopic));
            } else {
                problem = null;
                LOG.info("Connected to the broker {}.", broker);
            }
            post(() -> {
                active = this;
                access.checkSoon();
                connectHandlers.forEach(Runnable::run);
                // Last, so that whoever sees "online" also sees current states.
                if (statusTopic != null && !isClosed()) {
                    publish(statusTopic, "online", Delivery.RETAINED);
                }
            });
        }

        synchronized void reportDisconnected() {
            disconnectReported = true;
            if (connectReported) {
                losses.incrementAndGet();
                LOG.warn("Lost the broker {}.", broker);
                post(() -> {
                    active = null;
                    disconnectHandlers.forEach(Runnable::run);
                });
            }
        }

        private synchronized void onMessage(String topic, MqttMessage received) {
            if (!subscribing || disconnectReported) {
                return;
            }
            reportConnected();
            Message message = new Message(
                    topic,
                    new String(received.getPayload(), StandardCharsets.UTF_8),
                    received.isRetained(),
                    nanoClock.getAsLong());
            post(() -> {
                for (Subscription subscription : subscriptions) {
                    if (Topics.matches(subscription.filter(), topic)) {
                        subscription.handler().accept(message);
                    }
                }
            });
        }

        private void post(Runnable task) {
            try {
                handlers.execute(task);
            } catch (RejectedExecutionException stopped) {
                LOG.debug("The handlers have been shut down", stopped);
            }
        }
    }
}
