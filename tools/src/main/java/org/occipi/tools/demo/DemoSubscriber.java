package org.occipi.tools.demo;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.hal.io.Json;

/** An ordinary subscriber that logs what it receives. As a carer would, it arms the exoskeleton and answers calls. */
final class DemoSubscriber {
    private static final long ANSWER_NS = 4_000_000_000L;

    private final Bus bus;
    private final MqttConfig mqtt;
    private final BooleanSupplier steered;
    private final BiConsumer<String, String> log;

    /** What only asks a device for its state, as the box does every few seconds. */
    private final Set<String> queries = new HashSet<>(Set.of(""));

    private String motion = "stop";
    private boolean asleep;
    private boolean leavesArmAlone;
    private OptionalLong calledNs = OptionalLong.empty();

    /** Whoever steers the person answers their calls too. The log takes a speaker and a line. */
    DemoSubscriber(Bus bus, MqttConfig mqtt, BooleanSupplier steered, BiConsumer<String, String> log) {
        this.bus = bus;
        this.mqtt = mqtt;
        this.steered = steered;
        this.log = log;
    }

    void subscribe(ControlConfig control) {
        Stream.of(
                        Stream.of("status", "selection", "say", "armed", "event")
                                .map(mqtt::topic),
                        control.switches().stream().flatMap(device -> device.protocol().commandTopics().stream()),
                        control.publishedTopics().stream())
                .flatMap(topics -> topics)
                .distinct()
                .forEach(topic -> bus.subscribe(topic, this::logMessage));
        control.switches()
                .forEach(device -> device.protocol().queries().forEach(query -> queries.add(query.payload())));
        bus.subscribe(mqtt.topic("control"), this::logSleep);
        bus.subscribe(mqtt.topic("call"), this::noteCall);
        bus.subscribe(mqtt.topic("health"), health -> {
            armWhenReady(health);
            answerWhenDue(health.receivedNs());
        });
        bus.subscribe(mqtt.topic("exoskeleton/command"), this::logChangeOfMotion);
    }

    private void noteCall(Bus.Message call) {
        String state = field(call, "state");
        calledNs = state.equals("ringing") ? OptionalLong.of(call.receivedNs()) : OptionalLong.empty();
        if (!state.equals("idle")) {
            logMessage(call);
        }
    }

    private void answerWhenDue(long nowNs) {
        if (calledNs.isPresent() && nowNs - calledNs.getAsLong() >= ANSWER_NS && !steered.getAsBoolean()) {
            log.accept("carer", "answers the call");
            bus.publish(mqtt.topic("call/set"), "ANSWER", Bus.Delivery.AT_MOST_ONCE);
        }
    }

    private void logMessage(Bus.Message message) {
        if (!queries.contains(message.payload())) {
            log.accept("mqtt", message.topic() + " " + message.payload());
        }
    }

    private void logSleep(Bus.Message control) {
        // A request from sleep has not woken the box yet.
        if (field(control, "state").equals(asleep ? "awake" : "asleep")) {
            asleep = !asleep;
            log.accept("box", asleep ? "is asleep" : "is awake");
        }
    }

    /** Also after a busy computer has made the box disarm itself, but not once someone on the page has had a say. */
    private void armWhenReady(Bus.Message health) {
        String disarmedBecause = field(health, "exoskeleton", "disarmed_because");
        leavesArmAlone |= field(health, "stimulus", "enabled").equals("false")
                || disarmedBecause.matches(".*(switched off|practice).*");
        if (!leavesArmAlone
                && field(health, "state").equals("decoding")
                && field(health, "stimulus", "lit").equals("true")
                && field(health, "exoskeleton", "receiver_online").equals("true")
                && !field(health, "control", "state").equals("suspended")
                && !disarmedBecause.isEmpty()) {
            log.accept("carer", "arms the exoskeleton");
            bus.publish(mqtt.topic("armed/set"), "ON", Bus.Delivery.AT_MOST_ONCE);
        }
    }

    /** A motion's lease is renewed several times a second; its first command stands for all. */
    private void logChangeOfMotion(Bus.Message command) {
        String action = field(command, "action");
        if (!action.equals(motion)) {
            motion = action;
            logMessage(command);
        }
    }

    private static String field(Bus.Message message, String... path) {
        Object value = Json.readObject(message.payload()).orElse(null);
        for (String key : path) {
            value = value instanceof Map<?, ?> object ? object.get(key) : null;
        }
        return Objects.toString(value, "");
    }
}
