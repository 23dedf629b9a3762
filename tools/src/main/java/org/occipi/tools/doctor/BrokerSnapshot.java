package org.occipi.tools.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;
import org.occipi.hal.io.Json;

/** A few seconds of the messages from this box and its switches. It publishes only requests for their state. */
record BrokerSnapshot(String healthTopic, List<Bus.Message> messages) {
    /** A running daemon reports once a second, and two reports tell one box from two. */
    private static final long LISTEN_NS = 2_500_000_000L;

    private static final long POLL_MS = 50;
    private static final int CONNECT_POLLS = 200;
    private static final int MAX_MESSAGES = 2000;

    static BrokerSnapshot capture(MqttConfig mqtt, List<SwitchConfig> switches) throws InterruptedException {
        return capture(mqtt, switches, snapshot -> false);
    }

    /** Stops listening early once it has heard enough. */
    static BrokerSnapshot capture(MqttConfig mqtt, List<SwitchConfig> switches, Predicate<BrokerSnapshot> enough)
            throws InterruptedException {
        BlockingQueue<Bus.Message> messages = new ArrayBlockingQueue<>(MAX_MESSAGES);
        try (PahoBus bus = new PahoBus(mqtt.broker(), null, Runnable::run, System::nanoTime)) {
            Stream.concat(Stream.of(mqtt.topic("health")), switches.stream().flatMap(entry -> topics(entry.protocol())))
                    .distinct()
                    .forEach(topic -> bus.subscribe(topic, messages::offer));
            bus.start();
            for (int poll = 0; poll < CONNECT_POLLS && !bus.isConnected(); poll++) {
                Thread.sleep(POLL_MS);
            }
            for (SwitchConfig entry : switches) {
                entry.protocol()
                        .queries()
                        .forEach(query -> bus.publish(query.topic(), query.payload(), Bus.Delivery.AT_MOST_ONCE));
            }
            long startNs = System.nanoTime();
            do {
                Thread.sleep(POLL_MS);
            } while (System.nanoTime() - startNs < LISTEN_NS
                    && !enough.test(new BrokerSnapshot(mqtt.topic("health"), List.copyOf(messages))));
        }
        return new BrokerSnapshot(mqtt.topic("health"), List.copyOf(messages));
    }

    static BrokerSnapshot empty() {
        return new BrokerSnapshot("", List.of());
    }

    /** The reports of a daemon that is running now, oldest first. */
    List<Map<String, Object>> health() {
        return messagesOn(healthTopic)
                .filter(message -> !message.retained())
                .flatMap(message -> Json.readObject(message.payload()).stream())
                .toList();
    }

    Stream<Bus.Message> messagesOn(String topic) {
        return messages.stream().filter(message -> message.topic().equals(topic));
    }

    boolean saysOffline(String availabilityTopic) {
        return messagesOn(availabilityTopic)
                .reduce((earlier, later) -> later)
                .filter(message -> SwitchProtocol.saysOffline(message.payload()))
                .isPresent();
    }

    /** Whether Zigbee2MQTT lists it among its groups. */
    boolean isZigbeeGroup(SwitchProtocol protocol) {
        List<String> commandTopics = new ArrayList<>();
        groupsTopic(protocol)
                .flatMap(this::messagesOn)
                .forEach(groups -> Json.forEachObject(
                        groups.payload(),
                        group -> commandTopics.add(groups.topic().replaceFirst("bridge/groups$", "")
                                + group.get("friendly_name") + "/set")));
        return commandTopics.contains(protocol.commandTopic());
    }

    private static Stream<String> groupsTopic(SwitchProtocol protocol) {
        return protocol.availabilityTopic().stream()
                .filter(topic -> topic.endsWith("/bridge/state"))
                .map(topic -> topic.replaceFirst("state$", "groups"));
    }

    /** The states last, so that whatever else is retained has arrived once they have. */
    private static Stream<String> topics(SwitchProtocol protocol) {
        return Stream.of(
                        protocol.commandTopics().stream(),
                        protocol.availabilityTopics().stream(),
                        groupsTopic(protocol),
                        protocol.stateTopics().stream())
                .flatMap(topics -> topics);
    }
}
