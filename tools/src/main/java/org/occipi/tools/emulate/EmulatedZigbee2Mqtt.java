package org.occipi.tools.emulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;

/** A device behind Zigbee2MQTT, after the bridge's publish.ts and bridge.ts. */
final class EmulatedZigbee2Mqtt extends EmulatedFirmware {
    private static final double FULL_BRIGHTNESS = 254;
    private static final int READ_SET_GET = 7;
    /** Time for the retained messages of a real bridge to arrive. */
    private static final long LISTEN_FIRST_NS = 300_000_000;

    private final String device = partOfCommand("(.+)/set", 1);
    private final String base = protocol.availabilityTopic().orElseThrow().replaceFirst("/bridge/state$", "");
    private final String friendlyName = device.substring(base.length() + 1);
    private final String stateKey = Json.readObject(protocol.onPayload())
            .orElseThrow()
            .keySet()
            .iterator()
            .next();
    private final String levelKey = (load.isBlind() ? "position" : "brightness") + stateKey.replaceFirst("^state", "");
    private List<EmulatedZigbee2Mqtt> toAnnounce = List.of();
    private OptionalLong connectedNs = OptionalLong.empty();
    private boolean bridgeIsReal;

    EmulatedZigbee2Mqtt(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    @Override
    void listen() {
        on(device + "/get", payload -> reportState());
        on(
                device + "/set",
                payload -> Json.readObject(payload)
                        .filter(json -> json.containsKey(stateKey) || json.containsKey(levelKey))
                        .ifPresent(json -> obey(() -> set(json))));
    }

    private void set(Map<String, Object> json) {
        String state = String.valueOf(json.get(stateKey));
        if (json.get(levelKey) instanceof Integer level && load.isBlind()) {
            load.moveTo(level);
        } else if (load.isBlind() && state.matches("OPEN|CLOSE")) {
            load.moveTo(load.upright(state.equals("OPEN") ? 100 : 0));
        } else if (json.get(levelKey) instanceof Integer level && load.isDimmer() && !state.equals("OFF")) {
            load.dimTo((int) Math.round(100 * level / FULL_BRIGHTNESS));
        } else {
            onOrOff(state).ifPresent(load::switchTo);
        }
        reportState();
    }

    @Override
    void reportState() {
        if (load.isBlind()) {
            send(device, Json.object(levelKey, load.level(), stateKey, load.isOn() ? "OPEN" : "CLOSE"));
            return;
        }
        Map<String, Object> json = Json.object("linkquality", 120, stateKey, load.isOn() ? "ON" : "OFF");
        if (load.isDimmer()) {
            json.put(levelKey, Math.round(FULL_BRIGHTNESS * load.level() / 100));
        }
        send(device, json);
    }

    @Override
    void reportRestart() {
        send(
                base + "/bridge/event",
                Json.object("type", "device_announce", "data", Map.of("friendly_name", friendlyName)));
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        List<EmulatedZigbee2Mqtt> network = room.stream()
                .filter(other -> other instanceof EmulatedZigbee2Mqtt zigbee && zigbee.base.equals(base))
                .map(EmulatedZigbee2Mqtt.class::cast)
                .toList();
        if (network.indexOf(this) == 0) {
            on(base + "/bridge/info", info -> bridgeIsReal = true);
            bus.onConnect(() -> {
                toAnnounce = network;
                connectedNs = OptionalLong.empty();
            });
        }
    }

    /** A real bridge's list of devices is never overwritten. */
    @Override
    void tick(long nowNs) {
        if (toAnnounce.isEmpty() || bridgeIsReal) {
            return;
        }
        connectedNs = OptionalLong.of(connectedNs.orElse(nowNs));
        if (nowNs - connectedNs.getAsLong() >= LISTEN_FIRST_NS) {
            Map<String, List<Object>> exposes = toAnnounce.stream()
                    .collect(Collectors.groupingBy(
                            gang -> gang.friendlyName,
                            LinkedHashMap::new,
                            Collectors.mapping(EmulatedZigbee2Mqtt::exposed, Collectors.toList())));
            List<Object> devices = new ArrayList<>();
            exposes.forEach((each, gangs) -> devices.add(Json.object(
                    "ieee_address",
                    "0x0000" + macAddress(each),
                    "friendly_name",
                    each,
                    "definition",
                    Json.object("description", "Emulated", "exposes", gangs))));
            announce(base + "/bridge/state", Map.of("state", "online"));
            announce(base + "/bridge/devices", devices);
            toAnnounce = List.of();
        }
    }

    private Object exposed() {
        Map<String, Object> state = Json.object("name", "state", "property", stateKey, "access", READ_SET_GET);
        state.putAll(
                load.isBlind()
                        ? Json.object("type", "enum", "values", List.of("OPEN", "CLOSE", "STOP"))
                        : Json.object("type", "binary", "value_on", "ON", "value_off", "OFF"));
        Map<String, Object> level = Json.object("type", "numeric", "property", levelKey, "access", READ_SET_GET);
        return protocol.takesLevel()
                ? Json.object("type", load.isBlind() ? "cover" : "light", "features", List.of(state, level))
                : Json.object("type", "switch", "features", List.of(state));
    }
}
