package org.occipi.edge.switches;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.occipi.edge.config.Section;
import org.occipi.edge.mqtt.Topics;
import org.occipi.edge.switches.Protocols.TasmotaTopics;

/** One entry of the {@code switches} section. */
public record SwitchConfig(String name, SwitchProtocol protocol) {
    private static final int MAX_SWITCHES = 64;
    private static final int MAX_PAYLOAD = 1024;
    private static final int MAX_CHANNEL = 32;

    /** The whole section, in the file's order. */
    public static List<SwitchConfig> read(Section switches) {
        return read(switches, Set.of());
    }

    /** The same, where the switches in {@code dimmed} are dimmers unless they say what they are. */
    public static List<SwitchConfig> read(Section switches, Set<String> dimmed) {
        List<String> names = switches.keys();
        if (names.size() > MAX_SWITCHES) {
            throw switches.error(
                    names.get(MAX_SWITCHES), "is one too many: a box takes " + MAX_SWITCHES + " switches.");
        }
        return names.stream()
                .map(name -> new SwitchConfig(name, protocol(switches.section(name), dimmed.contains(name))))
                .toList();
    }

    private static SwitchProtocol protocol(Section entry, boolean isDimmed) {
        allow(
                entry,
                "device",
                "channel",
                "entity",
                "invert",
                "base_topic",
                "full_topic",
                "prefixes",
                "state_text",
                "state_topic",
                "state_key",
                "availability_topic",
                "payload_on",
                "payload_off");
        SwitchKind kind = entry.choice("kind", SwitchKind.class);
        String topic = Topics.read(entry, "topic");
        DeviceType type = entry.choice("device", isDimmed ? DeviceType.DIMMER : DeviceType.SWITCH);
        if (entry.has("invert") && type != DeviceType.BLIND) {
            throw entry.error("invert", "needs 'device: blind' beside it.");
        }
        boolean inverted = entry.flag("invert", false);
        return switch (kind) {
            case TASMOTA -> tasmota(entry, device(entry, topic, "cmnd", "stat", "tele"), type, inverted);
            case SHELLY_GEN1 -> shellyGen1(entry, device(entry, topic, "shellies"), type, inverted);
            case SHELLY_GEN2 ->
                Protocols.shellyGen2(topic, type, shellyChannel(allow(entry, "device", "invert", "channel")), inverted);
            case ZIGBEE2MQTT -> zigbee2mqtt(entry, topic, type, inverted);
            case ESPHOME ->
                Protocols.esphome(
                        topic,
                        type,
                        objectId(allow(entry, "device", "invert", "entity", "availability_topic")),
                        optionalTopic(entry, "availability_topic").orElse(topic + "/status"),
                        inverted);
            case PLAIN -> plain(entry, topic);
        };
    }

    private static Section allow(Section entry, String... furtherKeys) {
        return entry.allow(Stream.concat(Stream.of("kind", "topic"), Stream.of(furtherKeys))
                .toArray(String[]::new));
    }

    /** A whole topic pasted in place of the device's name would give a switch that never answers. */
    private static String device(Section entry, String topic, String... addedLevels) {
        for (String level : addedLevels) {
            if (topic.startsWith(level + "/")) {
                throw entry.error(
                        "topic",
                        "must be the device's own name alone, without '" + level
                                + "/' and what follows the name. For whole topics use 'kind: plain'.");
            }
        }
        return topic;
    }

    private static SwitchProtocol tasmota(Section entry, String topic, DeviceType type, boolean inverted) {
        int channel = entry.integer("channel", 1, 1, MAX_CHANNEL);
        if (type == DeviceType.BLIND) {
            allow(entry, "device", "invert", "channel", "full_topic", "prefixes");
            return Protocols.tasmotaShutter(tasmotaTopics(entry, topic), channel, inverted);
        }
        allow(entry, "device", "channel", "entity", "full_topic", "prefixes", "state_text");
        List<String> words = entry.has("state_text") ? entry.texts("state_text") : List.of("OFF", "ON");
        if (words.size() != 2 || words.get(0).equals(words.get(1)) || words.contains("")) {
            throw entry.error("state_text", "must be the device's two words for off and on, such as [AUS, AN].");
        }
        TasmotaTopics topics = tasmotaTopics(entry, topic);
        SwitchProtocol relay = Protocols.tasmotaRelay(
                topics,
                entry.has("channel") ? OptionalInt.of(channel) : OptionalInt.empty(),
                words.get(1),
                words.get(0));
        String command = entry.text("entity", "Dimmer");
        if (entry.has("entity") && (type != DeviceType.DIMMER || !command.matches("Dimmer|Channel\\d{1,2}"))) {
            throw entry.error("entity", "names the command of a 'device: dimmer', such as Channel3. Else remove it.");
        }
        return type == DeviceType.DIMMER ? relay.with(Protocols.tasmotaDimmer(topics, command)) : relay;
    }

    private static TasmotaTopics tasmotaTopics(Section entry, String topic) {
        String layout = Topics.check(
                entry,
                "full_topic",
                entry.text("full_topic", "%prefix%/%topic%").replaceFirst("/$", ""));
        if (!layout.contains("%prefix%")
                || layout.replaceAll("%prefix%|%topic%", "").contains("%")) {
            throw entry.error(
                    "full_topic",
                    "must be the device's FullTopic, such as '%topic%/%prefix%/', with %hostname% and %id% filled in.");
        }
        List<String> prefixes = entry.has("prefixes") ? entry.texts("prefixes") : List.of("cmnd", "stat", "tele");
        if (prefixes.size() != 3 || prefixes.get(0).equals(prefixes.get(1))) {
            throw entry.error(
                    "prefixes",
                    "must be Prefix1 to Prefix3, such as [cmnd, stat, tele], and the first two must differ.");
        }
        prefixes.forEach(prefix -> Topics.check(entry, "prefixes", prefix));
        return TasmotaTopics.of(layout, topic, prefixes);
    }

    private static SwitchProtocol shellyGen1(Section entry, String id, DeviceType type, boolean inverted) {
        if (type == DeviceType.BLIND) {
            return Protocols.shellyGen1Roller(id, shellyChannel(allow(entry, "device", "invert", "channel")), inverted);
        }
        if (type == DeviceType.SWITCH) {
            return Protocols.shellyGen1(id, "relay", shellyChannel(allow(entry, "device", "channel")));
        }
        int channel = shellyChannel(allow(entry, "device", "channel", "entity"));
        String component = entry.text("entity", "light");
        if (!component.matches("light|color|white")) {
            throw entry.error("entity", "must be light, color or white, as in shellies/" + id + "/light/0.");
        }
        SwitchProtocol light = Protocols.shellyGen1(id, component, channel);
        return type == DeviceType.DIMMER ? light.with(Protocols.shellyGen1Dimmer(id, component, channel)) : light;
    }

    private static int shellyChannel(Section entry) {
        return entry.integer("channel", 0, 0, MAX_CHANNEL);
    }

    private static SwitchProtocol zigbee2mqtt(Section entry, String topic, DeviceType type, boolean inverted) {
        allow(entry, "device", "invert", "entity", "base_topic");
        String base = optionalTopic(entry, "base_topic").orElse("zigbee2mqtt");
        String property = optionalTopic(entry, "entity").orElse("state");
        return Protocols.zigbee2mqtt(base, device(entry, topic, base), type, property, inverted);
    }

    private static String objectId(Section entry) {
        if (!entry.has("entity")) {
            throw entry.error(
                    "entity", "is missing. Give the switch's object id: 'relay' for <node>/switch/relay/state.");
        }
        String id = Topics.read(entry, "entity");
        if (id.contains("/")) {
            throw entry.error("entity", "must be the switch's object id alone, without /.");
        }
        return id;
    }

    private static SwitchProtocol plain(Section entry, String topic) {
        if (entry.has("device")) {
            throw entry.error("device", "needs the 'kind' of a firmware: a plain switch is only on or off.");
        }
        allow(entry, "state_topic", "state_key", "availability_topic", "payload_on", "payload_off");
        Optional<String> state = optionalTopic(entry, "state_topic");
        if (state.equals(Optional.of(topic))) {
            throw entry.error("state_topic", "must differ from 'topic', or every command would confirm itself.");
        }
        if (entry.has("state_key") && state.isEmpty()) {
            throw entry.error("state_key", "needs a 'state_topic' beside it.");
        }
        List<String> jsonKeys = entry.optionalText("state_key").stream().toList();
        return new SwitchProtocol(
                topic,
                payload(entry, "payload_on", "ON"),
                offPayload(entry),
                state.stream()
                        .map(each -> new SwitchProtocol.StateTopic(each, jsonKeys))
                        .toList(),
                Optional.empty(),
                optionalTopic(entry, "availability_topic"));
    }

    private static Optional<String> optionalTopic(Section entry, String key) {
        return entry.optionalText(key).map(topic -> Topics.check(entry, key, topic));
    }

    private static String offPayload(Section entry) {
        String off = payload(entry, "payload_off", "OFF");
        if (off.equals(payload(entry, "payload_on", "ON"))) {
            throw entry.error("payload_off", "must differ from 'payload_on': a toggle is undone by a duplicate.");
        }
        return off;
    }

    private static String payload(Section entry, String key, String otherwise) {
        String payload = entry.text(key, otherwise);
        if (payload.length() > MAX_PAYLOAD) {
            throw entry.error(key, "is longer than " + MAX_PAYLOAD + " characters. Shorten it.");
        }
        return payload;
    }
}
