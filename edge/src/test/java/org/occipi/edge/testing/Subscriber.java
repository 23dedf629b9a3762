package org.occipi.edge.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Await;

/** A client that notes every message under its filters, reconnects by itself, and can publish. */
public final class Subscriber implements AutoCloseable {
    private final List<Bus.Message> messages = Collections.synchronizedList(new ArrayList<>());
    private final PahoBus bus;

    /** Returns once it is subscribed. */
    public Subscriber(String url, String... filters) {
        this(Broker.at(url), filters);
    }

    public Subscriber(Broker broker, String... filters) {
        bus = new PahoBus(broker, null, Runnable::run, System::nanoTime);
        Stream.of(filters).forEach(filter -> bus.subscribe(filter, messages::add));
        bus.start();
        awaitConnection();
    }

    public void awaitConnection() {
        Await.until("the subscriber is connected", bus::isConnected);
    }

    public List<Bus.Message> messages() {
        return new ArrayList<>(messages);
    }

    public List<String> payloads(String topic) {
        return messages().stream()
                .filter(message -> message.topic().equals(topic))
                .map(Bus.Message::payload)
                .toList();
    }

    /** The payloads on a topic, each a JSON object. */
    public List<Map<String, Object>> objects(String topic) {
        return payloads(topic).stream()
                .map(payload -> Json.readObject(payload).orElseThrow())
                .toList();
    }

    /** Waits until the latest payload on a topic contains the text. */
    public void awaitLatest(String topic, String text) {
        Await.until(topic + " says " + text, () -> {
            List<String> seen = payloads(topic);
            return !seen.isEmpty() && seen.get(seen.size() - 1).contains(text);
        });
    }

    public boolean publish(String topic, String payload) {
        return bus.publish(topic, payload, Bus.Delivery.AT_LEAST_ONCE);
    }

    public boolean retain(String topic, String payload) {
        return bus.publish(topic, payload, Bus.Delivery.RETAINED);
    }

    @Override
    public void close() {
        bus.close();
    }
}
