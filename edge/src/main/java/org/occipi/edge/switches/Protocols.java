package org.occipi.edge.switches;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.occipi.edge.switches.SwitchProtocol.Level;
import org.occipi.edge.switches.SwitchProtocol.Query;
import org.occipi.edge.switches.SwitchProtocol.RestartNotice;
import org.occipi.edge.switches.SwitchProtocol.StateTopic;
import org.occipi.hal.io.Json;

/** The topics and payloads of each firmware. A blind's level counts from 0, closed, to 100, open. */
final class Protocols {
    private static final int PERCENT = 100;
    private static final int ZIGBEE_BRIGHTNESS = 254;
    private static final int ESPHOME_BRIGHTNESS = 255;

    private Protocols() {}

    /** What comes before the last level in each of a Tasmota's three groups of topics. */
    record TasmotaTopics(String command, String state, String telemetry) {
        static TasmotaTopics of(String fullTopic, String topic, List<String> prefixes) {
            List<String> starts = prefixes.stream()
                    .map(prefix -> fullTopic
                            .replaceFirst("/?$", "/")
                            .replace("%prefix%", prefix)
                            .replace("%topic%", topic))
                    .toList();
            return new TasmotaTopics(starts.get(0), starts.get(1), starts.get(2));
        }

        static TasmotaTopics usual(String topic) {
            return new TasmotaTopics("cmnd/" + topic + "/", "stat/" + topic + "/", "tele/" + topic + "/");
        }
    }

    static SwitchProtocol tasmotaRelay(TasmotaTopics topics, OptionalInt channel, String on, String off) {
        String power = channel.isPresent() ? "POWER" + channel.getAsInt() : "POWER";
        // A first relay answers as POWER or as POWER1, whichever way it was asked.
        List<String> names = channel.orElse(1) == 1 ? List.of("POWER", "POWER1") : List.of(power);
        List<StateTopic> states = new ArrayList<>();
        names.forEach(name -> states.add(bare(topics.state() + name)));
        states.add(new StateTopic(topics.state() + "RESULT", names));
        return new SwitchProtocol(
                topics.command() + power,
                on,
                off,
                List.copyOf(states),
                Optional.of(new Query(topics.command() + power, "", false)),
                Optional.of(topics.telemetry() + "LWT"));
    }

    /** The command is {@code Dimmer}, or one such as {@code Channel2} where a device has several lights. */
    static Level tasmotaDimmer(TasmotaTopics topics, String command) {
        return new Level(
                topics.command() + command,
                Level.VALUE,
                0,
                PERCENT,
                List.of(json(topics.state() + "RESULT", command)),
                Optional.of(new Query(topics.command() + command, "", false)));
    }

    /**
     * The answer to a command repeats the target, so only a report under {@code Shutter1} tells the position. An empty
     * command is no safe request: it resumes the way to an earlier target.
     */
    static SwitchProtocol tasmotaShutter(TasmotaTopics topics, int number, boolean inverted) {
        String command = topics.command() + "ShutterPosition" + number;
        String position = "/Shutter" + number + "/Position";
        return blind(
                command,
                inverted ? "0" : "100",
                inverted ? "100" : "0",
                Optional.of(new Query(topics.command() + "STATUS", "10", false)),
                topics.telemetry() + "LWT",
                position(
                        command,
                        Level.VALUE,
                        inverted,
                        json(topics.state() + "RESULT", position),
                        json(topics.state() + "STATUS10", "/StatusSNS" + position)));
    }

    /** The component is {@code relay}, {@code light}, {@code color} or {@code white}. */
    static SwitchProtocol shellyGen1(String id, String component, int channel) {
        String output = "shellies/" + id + "/" + component + "/" + channel;
        return new SwitchProtocol(
                output + "/command",
                "on",
                "off",
                component.equals("relay")
                        ? List.of(bare(output))
                        : List.of(bare(output), json(output + "/status", "ison")),
                shellyGen1Query(id),
                Optional.of("shellies/" + id + "/online"));
    }

    /** A colour bulb goes by {@code gain}, and by {@code brightness} while it is set to white. */
    static Level shellyGen1Dimmer(String id, String component, int channel) {
        String output = "shellies/" + id + "/" + component + "/" + channel;
        boolean colour = component.equals("color");
        return brightness(
                output + "/set",
                "{\"turn\":\"on\"," + (colour ? "\"gain\":" + Level.VALUE + "," : "") + "\"brightness\":" + Level.VALUE
                        + "}",
                PERCENT,
                new StateTopic(output + "/status", colour ? List.of("gain", "brightness") : List.of("brightness")));
    }

    static SwitchProtocol shellyGen1Roller(String id, int channel, boolean inverted) {
        String roller = "shellies/" + id + "/roller/" + channel;
        return blind(
                roller + "/command",
                inverted ? "close" : "open",
                inverted ? "open" : "close",
                shellyGen1Query(id),
                "shellies/" + id + "/online",
                position(roller + "/command/pos", Level.VALUE, inverted, bare(roller + "/pos")));
    }

    private static Optional<Query> shellyGen1Query(String id) {
        return Optional.of(new Query("shellies/" + id + "/command", "update", false));
    }

    static SwitchProtocol shellyGen2(String prefix, DeviceType type, int channel, boolean inverted) {
        String component =
                switch (type) {
                            case SWITCH -> "switch:";
                            case LIGHT, DIMMER -> "light:";
                            case BLIND -> "cover:";
                        }
                        + channel;
        String command = prefix + "/command/" + component;
        Optional<Query> query = Optional.of(new Query(command, "status_update", true));
        if (type == DeviceType.BLIND) {
            return blind(
                    command,
                    inverted ? "close" : "open",
                    inverted ? "open" : "close",
                    query,
                    prefix + "/online",
                    position(
                            command,
                            "pos," + Level.VALUE,
                            inverted,
                            shellyGen2States(prefix, component, "current_pos")));
        }
        SwitchProtocol output = new SwitchProtocol(
                command,
                type == DeviceType.SWITCH ? "on" : "set,true",
                type == DeviceType.SWITCH ? "off" : "set,false",
                List.of(shellyGen2States(prefix, component, "output")),
                query,
                Optional.of(prefix + "/online"));
        return type == DeviceType.DIMMER
                ? output.with(brightness(
                        command, "set,true," + Level.VALUE, PERCENT, shellyGen2States(prefix, component, "brightness")))
                : output;
    }

    /** As it leaves the factory, it reports a change only among its events. */
    private static StateTopic[] shellyGen2States(String prefix, String component, String key) {
        return new StateTopic[] {
            json(prefix + "/status/" + component, key),
            json(prefix + SwitchProtocol.SHELLY_EVENTS, "/params/" + component + "/" + key)
        };
    }

    /** One gang of several ends its properties alike: {@code state_l1}, {@code brightness_l1}. */
    static SwitchProtocol zigbee2mqtt(String base, String name, DeviceType type, String property, boolean inverted) {
        String device = base + "/" + name;
        boolean blind = type == DeviceType.BLIND;
        String amount = (blind ? "position" : "brightness") + property.replaceFirst("^state", "");
        String setAmount = Json.write(amount) + ":" + Level.VALUE + "}";
        Optional<Level> level =
                switch (type) {
                    case SWITCH, LIGHT -> Optional.empty();
                    case DIMMER ->
                        Optional.of(new Level(
                                device + "/set",
                                "{" + Json.write(property) + ":\"ON\"," + setAmount,
                                0,
                                ZIGBEE_BRIGHTNESS,
                                List.of(zigbeeStates(device, amount)),
                                zigbeeQuery(device, amount)));
                    case BLIND ->
                        Optional.of(position(device + "/set", "{" + setAmount, inverted, zigbeeStates(device, amount)));
                };
        return new SwitchProtocol(
                device + "/set",
                Json.write(Map.of(property, blind ? "OPEN" : "ON")),
                Json.write(Map.of(property, blind ? "CLOSE" : "OFF")),
                blind ? List.of() : List.of(zigbeeStates(device, property)),
                zigbeeQuery(device, blind ? amount : property),
                Optional.of(base + "/bridge/state"),
                Optional.of(device + "/availability"),
                level,
                Optional.of(new RestartNotice(
                        base + "/bridge/event", Map.of("type", "device_announce", "/data/friendly_name", name))));
    }

    /** With {@code output: attribute} the bridge gives each property a topic of its own. */
    private static StateTopic[] zigbeeStates(String device, String property) {
        return new StateTopic[] {json(device, property), bare(device + "/" + property)};
    }

    private static Optional<Query> zigbeeQuery(String device, String property) {
        return Optional.of(new Query(device + "/get", Json.write(Map.of(property, "")), false));
    }

    static SwitchProtocol esphome(
            String node, DeviceType type, String objectId, String availability, boolean inverted) {
        if (type == DeviceType.BLIND) {
            String cover = node + "/cover/" + objectId;
            return blind(
                    cover + "/command",
                    inverted ? "CLOSE" : "OPEN",
                    inverted ? "OPEN" : "CLOSE",
                    Optional.empty(),
                    availability,
                    position(cover + "/position/command", Level.VALUE, inverted, bare(cover + "/position/state")));
        }
        boolean light = type != DeviceType.SWITCH;
        String entity = node + (light ? "/light/" : "/switch/") + objectId;
        SwitchProtocol output = new SwitchProtocol(
                entity + "/command",
                light ? "{\"state\":\"ON\"}" : "ON",
                light ? "{\"state\":\"OFF\"}" : "OFF",
                List.of(light ? json(entity + "/state", "state") : bare(entity + "/state")),
                Optional.empty(),
                Optional.of(availability));
        return type == DeviceType.DIMMER
                ? output.with(brightness(
                        entity + "/command",
                        "{\"state\":\"ON\",\"brightness\":" + Level.VALUE + "}",
                        ESPHOME_BRIGHTNESS,
                        json(entity + "/state", "brightness")))
                : output;
    }

    private static SwitchProtocol blind(
            String topic, String open, String close, Optional<Query> query, String availability, Level position) {
        return new SwitchProtocol(topic, open, close, List.of(), query, Optional.of(availability)).with(position);
    }

    private static Level brightness(String topic, String payload, int full, StateTopic... states) {
        return new Level(topic, payload, 0, full, List.of(states), Optional.empty());
    }

    private static Level position(String topic, String payload, boolean inverted, StateTopic... states) {
        return new Level(
                topic, payload, inverted ? PERCENT : 0, inverted ? 0 : PERCENT, List.of(states), Optional.empty());
    }

    private static StateTopic bare(String topic) {
        return new StateTopic(topic, List.of());
    }

    private static StateTopic json(String topic, String key) {
        return new StateTopic(topic, List.of(key));
    }
}
