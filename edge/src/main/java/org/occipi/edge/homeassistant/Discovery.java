package org.occipi.edge.homeassistant;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.occipi.edge.mqtt.Bus;
import org.occipi.hal.io.Json;

/** The retained messages that describe one box to Home Assistant. */
public final class Discovery {
    private final String root;
    private final String prefix;
    private final String node;
    private final Map<String, String> payloads = new LinkedHashMap<>();

    /** Describes the state, the signal quality and the LED switch, which every box that decodes has. */
    public Discovery(HomeAssistantConfig config, String prefix) {
        this.prefix = prefix;
        root = config.discoveryPrefix();
        node = id(prefix);
        addSensor("state", "State", "health", "{{ value_json.state }}");
        addSensor("signal", "Signal quality", "health", "{{ value_json.signal }}");
        addSensor("control", "Control", "control", "{{ value_json.state }}");
        addSensor("prompt", "Prompt", "control", "{{ value_json.prompt[:255] }}");
        addSwitch("stimulus", "LEDs");
    }

    /** A trigger that fires when the target's frequency is published on {@code target}. */
    public void addTarget(double frequencyHz) {
        String hertz = Json.hertz(frequencyHz).toString();
        addTrigger("target_" + hertz.replace('.', '_'), "target", hertz + " Hz", hertz);
    }

    /** A trigger that fires when the person has chosen and confirmed the event. */
    public void addEvent(String name) {
        addTrigger("event_" + id(name), "event", name, name);
    }

    public void addArming() {
        addSwitch("armed", "Exoskeleton armed");
    }

    /** A sensor that is on while a call rings, and a button that answers it. */
    public void addCall() {
        String topic = prefix + "/call";
        // Without an availability topic: a box that dies in mid-call must not end Home Assistant's alert.
        add(
                "binary_sensor",
                "call",
                Json.object(
                        "name",
                        "Call",
                        "unique_id",
                        node + "_call",
                        "state_topic",
                        topic,
                        "value_template",
                        "{{ 'ON' if value_json.state == 'ringing' else 'OFF' }}",
                        "json_attributes_topic",
                        topic));
        addEntity(
                "button",
                "answer",
                Json.object(
                        "name",
                        "Answer the call",
                        "command_topic",
                        topic + "/set",
                        "payload_press",
                        "ANSWER",
                        "retain",
                        false));
    }

    /** Publishes now, after every connection, and whenever Home Assistant starts. */
    public void announceOn(Bus bus) {
        Runnable announce = () -> payloads.forEach((topic, json) -> bus.publish(topic, json, Bus.Delivery.RETAINED));
        if (bus.isConnected()) {
            announce.run();
        }
        bus.onConnect(announce);
        bus.subscribe(root + "/status", status -> {
            if (!status.retained() && status.payload().equals("online")) {
                announce.run();
            }
        });
    }

    private void addTrigger(String object, String type, String subtype, String payload) {
        add(
                "device_automation",
                object,
                Json.object(
                        "automation_type",
                        "trigger",
                        "topic",
                        prefix + "/" + type,
                        "type",
                        type,
                        "subtype",
                        subtype,
                        "payload",
                        payload));
    }

    private void addSensor(String object, String name, String topic, String template) {
        addEntity(
                "sensor",
                object,
                Json.object("name", name, "state_topic", prefix + "/" + topic, "value_template", template));
    }

    /** The category keeps it out of "turn on everything in this room" and away from voice assistants. */
    private void addSwitch(String topic, String name) {
        String state = prefix + "/" + topic;
        addEntity(
                "switch",
                topic,
                Json.object(
                        "name",
                        name,
                        "state_topic",
                        state,
                        "command_topic",
                        state + "/set",
                        "retain",
                        false,
                        "entity_category",
                        "config"));
    }

    private void addEntity(String component, String object, Map<String, Object> json) {
        json.put("unique_id", node + "_" + object);
        json.put("availability_topic", prefix + "/status");
        add(component, object, json);
    }

    private void add(String component, String object, Map<String, Object> json) {
        json.put("device", Json.object("identifiers", List.of(node), "name", prefix, "manufacturer", "Occipi"));
        payloads.put(root + "/" + component + "/" + node + "/" + object + "/config", Json.write(json));
    }

    /** Ids take few characters. The checksum keeps apart texts that differ only in the others. */
    private static String id(String text) {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        return text.replaceAll("[^a-zA-Z0-9-]", "_") + "_" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }
}
