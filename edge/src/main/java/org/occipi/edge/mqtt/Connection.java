package org.occipi.edge.mqtt;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.BrokerFault.Kind;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One clean session with a Paho client of its own, so that nothing unsent can outlive it. */
final class Connection implements AutoCloseable {
    static final long PING_TIMEOUT_MS = 3000;

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    /** Paho reports a lost link in raw lines of its own. Held here, since an unreferenced logger forgets its level. */
    private static final java.util.logging.Logger PAHO_LOG =
            java.util.logging.Logger.getLogger("org.eclipse.paho.client.mqttv3");

    private static final int TIMEOUT_MS = 5000;
    private static final int DISCONNECT_TIMEOUT_MS = 1000;
    private static final int KEEP_ALIVE_S = 5;
    // At Paho's default of 10, even a QoS 0 stop is refused behind a few unacknowledged states.
    private static final int MAX_IN_FLIGHT = 500;
    private static final int SUBSCRIPTION_REFUSED = 0x80;

    private final Broker broker;
    private final Transport transport;
    // Paho's own ping timer follows the wall clock, which jumps on a Pi.
    private final ScheduledExecutorService pings =
            Executors.newSingleThreadScheduledExecutor(Worker.threads("occipi-mqtt-keepalive"));
    private final MqttAsyncClient client;
    private final int maxPacketBytes;
    private final String pingToken = UUID.randomUUID().toString();
    private final CountDownLatch pingReturned = new CountDownLatch(1);
    private volatile boolean warnedOfSize;

    Connection(Broker broker, String clientId, int maxPacketBytes) {
        this.broker = broker;
        this.maxPacketBytes = maxPacketBytes;
        PAHO_LOG.setLevel(Level.OFF);
        transport = new Transport(broker, TIMEOUT_MS, maxPacketBytes, this::warnOfSize);
        try {
            // The transport knows the real address.
            client =
                    new MqttAsyncClient(
                            "tcp://broker", clientId, new MemoryPersistence(), new ScheduledExecutorPingSender(pings)) {
                        @Override
                        protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                            return new NetworkModule[] {transport};
                        }
                    };
        } catch (MqttException e) {
            throw new IllegalStateException("a client in memory cannot fail to start", e);
        }
    }

    static String uniqueClientId() {
        return clientId(UUID.randomUUID());
    }

    /** 23 characters, the most that every broker must accept. */
    static String clientId(UUID identity) {
        return "occipi-" + HexFormat.of().toHexDigits(identity.getLeastSignificantBits());
    }

    /** The handlers run on Paho's threads, and never see this connection's own pings. */
    void setHandlers(BiConsumer<String, MqttMessage> onMessage, Runnable onLost) {
        client.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) {
                if (Arrays.equals(message.getPayload(), pingToken.getBytes(StandardCharsets.UTF_8))) {
                    pingReturned.countDown();
                } else {
                    onMessage.accept(PacketLimit.originalTopic(topic), message);
                }
            }

            @Override
            public void connectionLost(Throwable cause) {
                onLost.run();
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
    }

    /**
     * Whether a message on this topic, which must be subscribed, comes back in time. Nothing else shows what an access
     * list allows: Mosquitto grants every subscription and drops forbidden messages in silence.
     */
    boolean ping(String topic, long timeoutMs) throws InterruptedException {
        return publish(topic, pingToken, Bus.Delivery.AT_MOST_ONCE)
                && pingReturned.await(timeoutMs, TimeUnit.MILLISECONDS);
    }

    /** What to tell the user when a ping does not come back. */
    String explainDenial(String pingTopic) {
        return "The broker " + broker + " accepts the login but does not pass this box's messages on " + pingTopic
                + ", so nothing can be switched. Check mqtt.prefix, and give "
                + (broker.username() == null ? "anonymous clients" : "the user " + broker.username())
                + " the line 'topic readwrite " + pingTopic.replaceFirst("[^/]*$", "#")
                + "' in the broker's access list.";
    }

    /** Connects, leaving {@code offline} as the will if there is a status topic. */
    void open(@Nullable String statusTopic) throws DeviceException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        options.setMaxInflight(MAX_IN_FLIGHT);
        if (statusTopic != null) {
            options.setWill(statusTopic, "offline".getBytes(StandardCharsets.UTF_8), 1, true);
        }
        if (broker.username() != null) {
            options.setUserName(broker.username());
        }
        if (broker.password() != null) {
            options.setPassword(broker.password().toCharArray());
        }
        try {
            client.connect(options).waitForCompletion(2L * TIMEOUT_MS);
        } catch (MqttException e) {
            throw new DeviceException(explain(e).message(), e);
        }
    }

    /** At QoS 0, so that the broker repeats nothing and an oversized message needs no acknowledgement. */
    void subscribe(List<String> filters) throws DeviceException {
        if (filters.isEmpty()) {
            return;
        }
        try {
            IMqttToken token = client.subscribe(filters.toArray(String[]::new), new int[filters.size()]);
            token.waitForCompletion(TIMEOUT_MS);
            int[] granted = token.getGrantedQos();
            for (int i = 0; i < granted.length; i++) {
                if (granted[i] == SUBSCRIPTION_REFUSED) {
                    LOG.warn(
                            "The broker does not let this box read {}. Allow it in the broker's access list.",
                            filters.get(i));
                }
            }
        } catch (MqttException e) {
            throw new DeviceException(explain(e).message(), e);
        }
    }

    /** It leaves before any message that is published afterwards. */
    void subscribeWithoutWaiting(String filter) {
        try {
            client.subscribe(filter, 0);
        } catch (MqttException e) {
            LOG.debug("The subscription to {} waits for the next connection", filter, e);
        }
    }

    void unsubscribe(String filter) {
        try {
            client.unsubscribe(filter);
        } catch (MqttException e) {
            LOG.debug("The subscription to {} has ended with its connection", filter, e);
        }
    }

    boolean publish(String topic, String payload, Bus.Delivery delivery) {
        try {
            int qos = delivery == Bus.Delivery.AT_MOST_ONCE ? 0 : 1;
            client.publish(topic, payload.getBytes(StandardCharsets.UTF_8), qos, delivery == Bus.Delivery.RETAINED);
            return true;
        } catch (MqttException e) {
            LOG.debug("Could not publish on {}", topic, e);
            return false;
        }
    }

    boolean wasReached() {
        return transport.wasReached();
    }

    boolean isOpen() {
        return client.isConnected();
    }

    /** Sends what is queued and disconnects cleanly, which cancels the will. */
    void disconnect() {
        try {
            client.disconnect(DISCONNECT_TIMEOUT_MS).waitForCompletion(2L * DISCONNECT_TIMEOUT_MS);
            // Gently, unlike an abort, so that the last messages still leave.
            transport.stop();
        } catch (MqttException | IOException e) {
            LOG.debug("The clean disconnection failed", e);
        }
    }

    /** Breaks the connection from any thread; the broker then publishes the will. */
    void abort() {
        try {
            transport.abort();
        } catch (IOException e) {
            LOG.debug("The socket was already gone", e);
        }
    }

    @Override
    public void close() {
        abort();
        try {
            // Paho reads a time-out of 0 as "for ever".
            client.disconnectForcibly(0, 1, false);
            client.close(true);
        } catch (MqttException e) {
            LOG.debug("The client had not stopped yet", e);
        } finally {
            pings.shutdownNow();
        }
    }

    private void warnOfSize() {
        if (!warnedOfSize) {
            warnedOfSize = true;
            LOG.warn("An MQTT message larger than {} bytes arrived. Such messages count as empty.", maxPacketBytes);
        }
    }

    /** A peer that knows TLS sends a certificate or an alert. Any other hangs up, stays silent or sends plain text. */
    private static boolean isTlsAnswer(@Nullable Throwable failure) {
        return failure instanceof SSLException
                && !(failure.getCause() instanceof IOException)
                && !String.valueOf(failure.getMessage()).contains("unrecognized SSL message");
    }

    /** For a failure of {@link #open} or {@link #subscribe}. */
    BrokerFault diagnose(DeviceException failure) {
        return explain((MqttException) Objects.requireNonNull(failure.getCause()));
    }

    private BrokerFault explain(MqttException problem) {
        Throwable cause = problem.getCause();
        int reason = problem.getReasonCode();
        if (reason == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || reason == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new BrokerFault(
                    Kind.LOGIN,
                    "The broker " + broker + " refused the login. Check mqtt.username and mqtt.password_file.");
        }
        if (transport.wasReached() && broker.address().tls() && !transport.speaksTls() && !isTlsAnswer(cause)) {
            return new BrokerFault(
                    Kind.OTHER,
                    "There is no TLS at " + broker
                            + ". Start mqtt.url with tcp://, or name the broker's TLS port, which is usually 8883.");
        }
        if (cause instanceof SSLException) {
            return new BrokerFault(
                    Kind.CERTIFICATE,
                    "TLS with the broker " + broker + " failed (" + cause.getMessage()
                            + "). Check mqtt.ca_file, that the certificate names this host, and this computer's clock.");
        }
        return new BrokerFault(Kind.OTHER, explainSilence(problem));
    }

    private String explainSilence(MqttException problem) {
        Throwable cause = problem.getCause();
        if (cause instanceof UnknownHostException) {
            return "The broker's name in " + broker + " is unknown. Check mqtt.url and the network.";
        }
        String detail = cause != null && cause.getMessage() != null ? cause.getMessage() : problem.getMessage();
        if (transport.wasReached()) {
            return "No MQTT broker answers at " + broker + ", although the port is open (" + detail
                    + "). Check the port in mqtt.url, and start it with ssl:// if the broker wants TLS there.";
        }
        return "No MQTT broker answers at " + broker + " (" + detail
                + "). Start it (sudo systemctl start mosquitto) or correct mqtt.url.";
    }
}
