package org.occipi.edge.switches.internal;

import static org.occipi.edge.switches.internal.Announcements.field;
import static org.occipi.edge.switches.internal.Announcements.firstNotBlank;
import static org.occipi.edge.switches.internal.Announcements.list;
import static org.occipi.edge.switches.internal.Announcements.text;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.occipi.hal.io.Json;

/** ESPHome's discovery messages for Home Assistant, as its mqtt_component.cpp builds them, or else its retained states. */
final class Esphome implements Firmware {
    private static final String NAME = "ESPHome";
    private static final String DISCOVERY = "homeassistant/(switch|light|cover)/[^/]+/[^/]+/config";
    private static final Pattern USUAL_COMMAND = Pattern.compile("(.+)/(switch|light|cover)/([^/]+)/command");
    /** The other classes are garage, gate, door, window and damper. */
    private static final String BLIND_CLASSES = "|blind|shade|shutter|curtain|awning";

    @Override
    public Stream<String> filters(Announcements heard) {
        return Stream.of(
                "homeassistant/switch/+/+/config",
                "homeassistant/light/+/+/config",
                "homeassistant/cover/+/+/config",
                "+/switch/+/state",
                "+/light/+/state",
                "+/status");
    }

    /** A cover without discovery does not say what it moves, so it is not offered. */
    @Override
    public Stream<Candidate> candidates(Announcements heard) {
        Set<String> described = heard.matching(DISCOVERY)
                .map(message -> text(message.json(), "stat_t", "state_topic"))
                .collect(Collectors.toSet());
        return Stream.concat(
                heard.matching(DISCOVERY).flatMap(message -> entity(message.group(1), message.json()).stream()),
                heard.matching("(([^/]+)/(switch|light)/([^/]+)/state)")
                        .filter(state -> !described.contains(state.group(1)))
                        .flatMap(state -> undescribed(state).stream()));
    }

    private static Optional<Candidate> undescribed(Announcements.Match state) {
        boolean light = state.group(3).equals("light");
        Map<String, Object> entry = usual(state.group(2), state.group(4));
        if (light) {
            entry.put("device", state.json().containsKey("brightness") ? "dimmer" : "light");
        }
        return Optional.of(new Candidate(state.group(2) + " " + state.group(4), NAME, entry))
                .filter(candidate -> (light ? text(state.json(), "state") : state.payload()).matches("ON|OFF"));
    }

    private static Optional<Candidate> entity(String component, Map<String, Object> config) {
        String command = text(config, "cmd_t", "command_topic");
        String state = text(config, "stat_t", "state_topic");
        Matcher usual = USUAL_COMMAND.matcher(command);
        boolean isUsual = usual.matches()
                && usual.group(2).equals(component)
                && state.equals(command.replaceFirst("command$", "state"));
        boolean isEsphome = isUsual || text(config, "uniq_id", "unique_id").startsWith("ESP" + component);
        boolean cover = component.equals("cover");
        boolean positioned = text(config, "set_pos_t", "set_position_topic")
                .equals(command.replaceFirst("command$", "position/command"));
        // An entity with a category restarts or configures the device.
        if (!isEsphome || field(config, "ent_cat", "entity_category") != null || (cover && !(isUsual && positioned))) {
            return Optional.empty();
        }
        Map<String, Object> entry = isUsual
                ? usual(usual.group(1), usual.group(3))
                : Json.object("kind", "plain", "topic", command, "state_topic", state);
        if (cover) {
            entry.put("device", "blind");
        } else if (component.equals("light") && isUsual) {
            entry.put("device", dims(config) ? "dimmer" : "light");
        } else if (component.equals("light")) {
            entry.putAll(Json.object("payload_on", "{\"state\":\"ON\"}", "payload_off", "{\"state\":\"OFF\"}"));
        }
        String availability = text(config, "avty_t", "availability_topic");
        if (!availability.isEmpty() && !(isUsual && availability.equals(usual.group(1) + "/status"))) {
            entry.put("availability_topic", availability);
        }
        boolean wayIn = (cover && !text(config, "dev_cla", "device_class").matches(BLIND_CLASSES))
                || (!component.equals("light") && Candidate.namesWayIn(text(config, "ic", "icon")));
        String name = firstNotBlank(text(config, "name"), text(field(config, "dev", "device"), "name"), command);
        return Optional.of(new Candidate(name, NAME, entry, wayIn));
    }

    private static boolean dims(Map<String, Object> config) {
        return Boolean.TRUE.equals(config.get("brightness"))
                || Stream.of("supported_color_modes", "sup_clrm")
                        .flatMap(key -> list(config, key).stream())
                        .anyMatch(mode -> !"onoff".equals(mode));
    }

    private static Map<String, Object> usual(String node, String objectId) {
        return Json.object("kind", "esphome", "topic", node, "entity", objectId);
    }
}
