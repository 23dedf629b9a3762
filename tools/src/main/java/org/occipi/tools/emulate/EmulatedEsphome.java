package org.occipi.tools.emulate;

import java.util.List;
import java.util.Map;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;
import org.occipi.hal.io.Json;

/** An ESPHome entity, after mqtt_switch.cpp, mqtt_light.cpp and mqtt_cover.cpp. It retains its state. */
final class EmulatedEsphome extends EmulatedFirmware {
    private static final String COMMAND = "((.+)/(switch|light|cover)/([^/]+))/command";
    private static final double FULL_BRIGHTNESS = 255;

    private final String entity = partOfCommand(COMMAND, 1);
    private final String component = partOfCommand(COMMAND, 3);
    private final String availability = protocol.availabilityTopic().orElseThrow();

    EmulatedEsphome(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    static boolean speaks(SwitchProtocol protocol) {
        return protocol.commandTopic().matches(COMMAND)
                && protocol.availabilityTopic().isPresent();
    }

    @Override
    void listen() {
        if (load.isBlind()) {
            answer(entity + "/command", "OPEN", () -> move(100));
            answer(entity + "/command", "CLOSE", () -> move(0));
            on(entity + "/position/command", payload -> number(payload).ifPresent(this::move));
        } else if (component.equals("light")) {
            on(entity + "/command", payload -> Json.readObject(payload).ifPresent(json -> obey(() -> setLight(json))));
        } else {
            on(entity + "/command", payload -> onOrOff(payload).ifPresent(wanted -> obey(() -> setSwitch(wanted))));
        }
    }

    /** A switch does not repeat a state. */
    private void setSwitch(boolean wanted) {
        boolean changes = wanted != load.isOn();
        load.switchTo(wanted);
        if (changes) {
            reportState();
        }
    }

    private void setLight(Map<String, Object> json) {
        boolean on = onOrOff(String.valueOf(json.get("state"))).orElse(load.isOn());
        if (on && load.isDimmer() && json.get("brightness") instanceof Integer brightness) {
            load.dimTo((int) Math.round(100 * brightness / FULL_BRIGHTNESS));
        } else {
            load.switchTo(on);
        }
        reportState();
    }

    private void move(int position) {
        obey(() -> {
            load.moveTo(position);
            reportState();
        });
    }

    @Override
    void reportState() {
        String word = load.isOn() ? "ON" : "OFF";
        if (load.isBlind()) {
            announce(entity + "/position/state", load.level());
            announce(
                    entity + "/state",
                    List.of("closing", load.level() > 0 ? "open" : "closed", "opening")
                            .get(load.direction() + 1));
        } else if (load.isDimmer()) {
            announce(
                    entity + "/state",
                    Json.object("state", word, "brightness", Math.round(FULL_BRIGHTNESS * load.level() / 100)));
        } else {
            announce(entity + "/state", component.equals("light") ? Map.of("state", word) : word);
        }
    }

    @Override
    void reportRestart() {
        announce(availability, "online");
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        String node = partOfCommand(COMMAND, 2).replaceAll("[^\\w-]", "_");
        String objectId = partOfCommand(COMMAND, 4);
        Map<String, Object> config = Json.object("name", name, "uniq_id", "ESP" + component + objectId);
        config.putAll(Json.object("stat_t", entity + "/state", "cmd_t", entity + "/command", "avty_t", availability));
        config.put("dev", Json.object("ids", macAddress(node), "name", node));
        if (load.isBlind()) {
            config.putAll(Json.object("pos_t", entity + "/position/state", "set_pos_t", entity + "/position/command"));
            config.put("dev_cla", "blind");
        } else if (component.equals("light")) {
            config.put("schema", "json");
            config.put("supported_color_modes", List.of(load.isDimmer() ? "brightness" : "onoff"));
        }
        bus.onConnect(() -> {
            reportRestart();
            announce(String.join("/", "homeassistant", component, node, objectId, "config"), config);
        });
    }
}
