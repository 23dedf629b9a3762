package org.occipi.edge.switches.internal;

import static org.occipi.edge.switches.internal.Announcements.list;
import static org.occipi.edge.switches.internal.Announcements.number;
import static org.occipi.edge.switches.internal.Announcements.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.Json;

/** The bridge's retained lists of devices and groups. Only what it exposes as a switch, a light or a cover counts. */
final class Zigbee2Mqtt implements Firmware {
    private static final int ACCESS_SET = 0b010;
    private static final String SWITCH = "switch";
    private static final String DIMMER = "dimmer";
    private static final String BLIND = "blind";

    /** What a group needs to know of a member. */
    private record Member(Set<String> types, boolean opensWayIn) {}

    @Override
    public Stream<String> filters(Announcements heard) {
        return Stream.of(
                "+/bridge/devices",
                "+/+/bridge/devices",
                "+/bridge/groups",
                "+/+/bridge/groups",
                "+/bridge/state",
                "+/+/availability",
                "+/+/+/availability");
    }

    @Override
    public Stream<Candidate> candidates(Announcements heard) {
        return heard.matching("(.+)/bridge/(?:devices|groups)")
                .map(message -> message.group(1))
                .distinct()
                .flatMap(base -> behindBridge(base, heard).stream());
    }

    /** One device at a time: the whole list as maps would not fit the daemon's heap. */
    private static List<Candidate> behindBridge(String base, Announcements heard) {
        List<Candidate> all = new ArrayList<>();
        Map<String, Member> members = new HashMap<>();
        Json.forEachObject(heard.on(base + "/bridge/devices").orElse(""), device -> {
            List<Candidate> gangs = gangs(base, device);
            Set<String> types = gangs.stream()
                    .map(gang -> String.valueOf(gang.entry().getOrDefault("device", SWITCH)))
                    .collect(Collectors.toSet());
            boolean lock = gangs.isEmpty()
                    && exposes(device).anyMatch(exposed -> text(exposed, "type").matches("lock|cover"));
            members.put(
                    text(device, "ieee_address"),
                    new Member(types, lock || gangs.stream().anyMatch(Candidate::mayOpenWayIn)));
            if (!Boolean.TRUE.equals(device.get("disabled"))) {
                all.addAll(gangs);
            }
        });
        Json.forEachObject(
                heard.on(base + "/bridge/groups").orElse(""),
                group -> group(base, group, members).ifPresent(all::add));
        return all;
    }

    private static Stream<?> exposes(Map<String, Object> device) {
        return list(device.get("definition"), "exposes").stream();
    }

    private static List<Candidate> gangs(String base, Map<String, Object> device) {
        String name = text(device, "friendly_name");
        // Many a plug is described as having a "child lock", and many a motor as one for curtains and doors.
        boolean wayIn = text(device.get("definition"), "description").matches("(?is).*(garage|\\bgate\\b).*");
        List<Candidate> gangs = new ArrayList<>();
        exposes(device)
                .forEach(exposed -> settable(exposed)
                        // Child locks and the like are exposed as switches too, under a property of their own.
                        .filter(feature -> text(feature, "property").matches("state(_\\w+)?"))
                        .forEach(state -> type(exposed, state)
                                .ifPresent(type ->
                                        gangs.add(candidate(base, name, text(state, "property"), type, wayIn)))));
        return gangs;
    }

    private static Stream<?> settable(@Nullable Object exposed) {
        return list(exposed, "features").stream().filter(feature -> (number(feature, "access") & ACCESS_SET) != 0);
    }

    private static Optional<String> type(@Nullable Object exposed, @Nullable Object state) {
        String gang = text(state, "property").substring("state".length());
        Set<String> properties =
                settable(exposed).map(feature -> text(feature, "property")).collect(Collectors.toSet());
        return switch (text(exposed, "type")) {
            case "switch", "light" ->
                Optional.of(properties.contains("brightness" + gang) ? DIMMER : SWITCH)
                        .filter(type -> text(state, "value_on").equals("ON"));
            case "cover" -> Optional.of(BLIND).filter(type -> properties.contains("position" + gang));
            default -> Optional.empty();
        };
    }

    /** A group is what all its members are. One command cannot serve both blinds and lamps. */
    private static Optional<Candidate> group(String base, Map<String, Object> group, Map<String, Member> known) {
        String name = text(group, "friendly_name");
        List<Member> members = list(group, "members").stream()
                .map(member -> known.get(text(member, "ieee_address")))
                .filter(Objects::nonNull)
                .toList();
        Set<String> types =
                members.stream().flatMap(member -> member.types().stream()).collect(Collectors.toSet());
        if (list(group, "members").isEmpty()
                || name.equals("default_bind_group")
                || (types.contains(BLIND) && types.size() > 1)) {
            return Optional.empty();
        }
        String type = types.size() == 1 ? types.iterator().next() : SWITCH;
        return Optional.of(candidate(base, name, "state", type, members.stream().anyMatch(Member::opensWayIn)));
    }

    private static Candidate candidate(String base, String name, String property, String type, boolean opensWayIn) {
        Map<String, Object> entry = Json.object("kind", "zigbee2mqtt", "topic", name);
        if (!type.equals(SWITCH)) {
            entry.put("device", type);
        }
        if (!property.equals("state")) {
            entry.put("entity", property);
        }
        if (!base.equals("zigbee2mqtt")) {
            entry.put("base_topic", base);
        }
        return new Candidate(name + property.replaceFirst("state_?", " "), "Zigbee2MQTT", entry, opensWayIn);
    }
}
