package org.occipi.edge.testing;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.occipi.edge.mqtt.Bus;

/** A bus that the test drives by hand. It starts disconnected. */
public final class FakeBus implements Bus {
    public record Sent(String topic, String payload, Delivery delivery) {}

    private final LongSupplier nanoClock;
    private final List<Sent> sent = new CopyOnWriteArrayList<>();
    private final List<Map.Entry<String, Consumer<Message>>> subscriptions = new CopyOnWriteArrayList<>();
    private final List<Runnable> connectHandlers = new CopyOnWriteArrayList<>();
    private final List<Runnable> disconnectHandlers = new CopyOnWriteArrayList<>();
    private final Set<String> forbidden = new HashSet<>();
    private final Queue<Sent> unechoed = new ConcurrentLinkedQueue<>();
    private volatile boolean connected;

    public FakeBus(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    public void connect() {
        connected = true;
        connectHandlers.forEach(Runnable::run);
    }

    public void disconnect() {
        connected = false;
        unechoed.clear();
        disconnectHandlers.forEach(Runnable::run);
    }

    public void deliver(String topic, String payload) {
        deliver(topic, payload, false);
    }

    public void deliver(String topic, String payload, boolean retained) {
        Message message = new Message(topic, payload, retained, nanoClock.getAsLong());
        subscriptions.stream()
                .filter(subscription -> MqttTopic.isMatched(subscription.getKey(), topic))
                .forEach(subscription -> subscription.getValue().accept(message));
    }

    /** Delivers what was published since the last call to its own subscriptions, as a live broker would. */
    public void echo() {
        for (Sent message = unechoed.poll(); message != null; message = unechoed.poll()) {
            deliver(message.topic(), message.payload());
        }
    }

    /** Everything published so far; a test may clear it. */
    public List<Sent> sent() {
        return sent;
    }

    public List<String> payloads(String topic) {
        return sent.stream()
                .filter(message -> message.topic().equals(topic))
                .map(Sent::payload)
                .toList();
    }

    @Override
    public boolean isConnected() {
        return connected;
    }

    @Override
    public boolean publish(String topic, String payload, Delivery delivery) {
        MqttTopic.validate(topic, false);
        Sent message = new Sent(topic, payload, delivery);
        return connected && sent.add(message) && (forbidden.contains(topic) || unechoed.add(message));
    }

    @Override
    public void subscribe(String filter, Consumer<Message> handler) {
        subscriptions.add(Map.entry(filter, handler));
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
    public void unsubscribe(String filter, Consumer<Message> handler) {
        subscriptions.remove(Map.entry(filter, handler));
    }

    @Override
    public void removeHandler(Runnable handler) {
        connectHandlers.remove(handler);
        disconnectHandlers.remove(handler);
    }

    /** From now on the broker's access list drops what is published there. */
    public void forbid(String topic) {
        forbidden.add(topic);
    }

    @Override
    public Optional<String> forbidden(String topic) {
        return forbidden.contains(topic) ? Optional.of("The access list drops " + topic + ".") : Optional.empty();
    }
}
