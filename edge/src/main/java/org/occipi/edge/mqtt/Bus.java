package org.occipi.edge.mqtt;

import java.util.Optional;
import java.util.function.Consumer;

/** MQTT as the services see it. Topics are absolute. Nothing blocks, and handlers run on the control thread. */
public interface Bus {
    /** How a message travels. None is ever queued for a later connection. */
    enum Delivery {
        /** QoS 0: telemetry, and anything that must not be repeated. */
        AT_MOST_ONCE,
        /** QoS 1. */
        AT_LEAST_ONCE,
        /** QoS 1, kept by the broker: states, never commands. */
        RETAINED
    }

    /** An incoming message. A retained one was stored by the broker, and may be old. */
    record Message(String topic, String payload, boolean retained, long receivedNs) {}

    boolean isConnected();

    /** False if the message was dropped because the broker is away. */
    boolean publish(String topic, String payload, Delivery delivery);

    /** Lasts over reconnections. On a standing connection it brings the filter's retained messages again. */
    void subscribe(String filter, Consumer<Message> handler);

    /** Undoes one {@link #subscribe} with this very handler. */
    default void unsubscribe(String filter, Consumer<Message> handler) {}

    /** Runs after every connection, once the subscriptions stand. */
    void onConnect(Runnable handler);

    /** Runs whenever a connection is lost. */
    void onDisconnect(Runnable handler);

    /** Undoes {@link #onConnect} and {@link #onDisconnect} for this very handler. */
    default void removeHandler(Runnable handler) {}

    /** Finds out, now and after every connection, whether the broker lets this client publish there. Sends nothing. */
    default void watchAccess(String topic) {}

    /** Undoes one {@link #watchAccess}. */
    default void unwatchAccess(String topic) {}

    /** The cause and its remedy, if the broker is known to drop what this client publishes on a watched topic. */
    default Optional<String> forbidden(String topic) {
        return Optional.empty();
    }
}
