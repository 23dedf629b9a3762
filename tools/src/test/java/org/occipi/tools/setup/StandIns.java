package org.occipi.tools.setup;

import static org.occipi.edge.testing.Announced.esphomeDiscovery;
import static org.occipi.edge.testing.Announced.tasmotaDiscovery;
import static org.occipi.edge.testing.Announced.zigbeeDevice;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Await;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedSwitch;

/** Plugs that announce themselves as their firmware does, and obey. */
final class StandIns implements AutoCloseable {
    /** A line for each command that one of them obeyed. */
    final List<String> log = new CopyOnWriteArrayList<>();

    private final DeviceLoop loop;
    private final Bus bus;

    StandIns(Broker broker) {
        loop = new DeviceLoop(broker, System::nanoTime);
        bus = loop.bus();
    }

    StandIns tasmota(String topic, String name) {
        retain("tasmota/discovery/" + Integer.toHexString(topic.hashCode()) + "/config", tasmotaDiscovery(topic, name));
        retain("tele/" + topic + "/LWT", "Online");
        return obeying(Json.object("kind", "tasmota", "topic", topic));
    }

    /** The lamp, and one device of every other kind. */
    StandIns everyKind() {
        tasmota("tasmota_4A1B2C", "Lamp");

        retain("shellies/shellyplug-s-7C87/online", "true");
        answer(
                "shellies/command",
                "announce",
                "shellies/announce",
                "{\"id\":\"shellyplug-s-7C87\",\"model\":\"SHPLG-S\"}");
        obeying(Json.object("kind", "shelly-gen1", "topic", "shellyplug-s-7C87"));

        retain("shellyplusplugs-e86b/online", "true");
        answer(
                "shellies/command",
                "announce",
                "shellyplusplugs-e86b/announce",
                "{\"name\":\"Fan\",\"id\":\"shellyplusplugs-e86b\",\"gen\":2}");
        answer(
                "shellies/command",
                "status_update",
                "shellyplusplugs-e86b/status",
                "{\"sys\":{},\"switch:0\":{\"id\":0,\"output\":false}}");
        obeying(Json.object("kind", "shelly-gen2", "topic", "shellyplusplugs-e86b"));

        // In a real home this list is far beyond the size of message that the daemon accepts.
        String locks = ("," + zigbeeDevice("front door", "lock", "state", "LOCK")).repeat(100);
        retain("zigbee2mqtt/bridge/devices", "[" + zigbeeDevice("hall/radio", "switch", "state", "ON") + locks + "]");
        retain("zigbee2mqtt/bridge/state", "{\"state\":\"online\"}");
        obeying(Json.object("kind", "zigbee2mqtt", "topic", "hall/radio"));

        retain("homeassistant/switch/kitchen/relay/config", esphomeDiscovery("relay", "Kettle"));
        retain("kitchen/status", "online");
        return obeying(Json.object("kind", "esphome", "topic", "kitchen", "entity", "relay"));
    }

    /** Returns once the broker has all that they retain. */
    StandIns start() {
        CountDownLatch echoed = new CountDownLatch(1);
        bus.subscribe("zigbee2mqtt/ready", message -> echoed.countDown());
        bus.onConnect(() -> bus.publish("zigbee2mqtt/ready", "", Bus.Delivery.AT_LEAST_ONCE));
        loop.start(List.of());
        Await.until("the stand-ins are on the broker", () -> echoed.getCount() == 0);
        return this;
    }

    private StandIns obeying(Map<String, Object> entry) {
        String yaml = Json.write(Map.of(entry.get("kind").toString(), entry));
        new EmulatedSwitch(
                SwitchConfig.read(YamlFile.parse(yaml, Path.of("stand-in"))).get(0), bus, log::add);
        return this;
    }

    private void retain(String topic, String payload) {
        bus.onConnect(() -> bus.publish(topic, payload, Bus.Delivery.RETAINED));
    }

    private void answer(String topic, String request, String replyTopic, String reply) {
        bus.subscribe(topic, message -> {
            if (message.payload().equals(request)) {
                bus.publish(replyTopic, reply, Bus.Delivery.AT_MOST_ONCE);
            }
        });
    }

    @Override
    public void close() {
        loop.close();
    }
}
