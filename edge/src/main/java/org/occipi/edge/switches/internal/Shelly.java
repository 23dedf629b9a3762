package org.occipi.edge.switches.internal;

import static org.occipi.edge.switches.internal.Announcements.firstNotBlank;
import static org.occipi.edge.switches.internal.Announcements.number;
import static org.occipi.edge.switches.internal.Announcements.text;

import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.occipi.hal.io.Json;

/** Shellies of both generations answer {@code announce}, and name their outputs when asked for their status. */
final class Shelly implements Firmware {
    private static final String EVERY_SHELLY = "shellies/command";
    private static final String GEN1_WITH_ONE_RELAY = "SHSW-(1|PM|L)|SHPLG.*";
    private static final String FACTORY_PREFIX = "(?i)shellies/[^/]+|shelly[a-z\\d]+-\\p{XDigit}{12}";
    private static final String GEN2_OUTPUT = "(?:switch|light|cover):\\d{1,2}";
    private static final String GEN2_ANNOUNCEMENT = "(?!shellies/announce)(.+)/announce";

    /** All answer on one common topic too, older ones only there. That answer is filed under the device's own topic. */
    @Override
    public String fileUnder(String topic, String payload) {
        Map<String, Object> device =
                topic.equals("shellies/announce") ? Json.readObject(payload).orElse(Map.of()) : Map.of();
        return text(device, "id").isEmpty()
                ? topic
                : (number(device, "gen") >= 2 ? "" : "shellies/") + text(device, "id") + "/announce";
    }

    @Override
    public Stream<String> filters(Announcements heard) {
        // A Gen2's prefix is its id, unless its owner has chosen one, which may have several levels.
        return Stream.concat(
                Stream.of("relay", "light", "color", "white", "roller").map(output -> "shellies/+/" + output + "/#"),
                Stream.of("+", "+/+", "+/+/+")
                        .flatMap(prefix -> Stream.of("/announce", "/online", "/status", "/status/+")
                                .map(prefix::concat)));
    }

    @Override
    public Stream<Map.Entry<String, String>> requests(Announcements heard) {
        Stream<Map.Entry<String, String>> all =
                Stream.of("announce", "update", "status_update").map(command -> Map.entry(EVERY_SHELLY, command));
        Stream<Map.Entry<String, String>> each = heard.matching("(?!shellies/announce)(.+)/(?:announce|online)")
                .filter(Shelly::isFromShelly)
                .map(message -> message.group(1))
                .flatMap(prefix -> Stream.concat(
                        Stream.of(
                                Map.entry(prefix + "/command", "status_update"),
                                Map.entry(prefix + "/command/switch:0", "status_update")),
                        prefix.startsWith("shellies/")
                                ? Stream.of(Map.entry(prefix + "/command", "update"))
                                : Stream.empty()));
        return Stream.concat(all, each);
    }

    @Override
    public Stream<Candidate> candidates(Announcements heard) {
        Map<String, SortedSet<String>> gen1 = new TreeMap<>();
        heard.matching("shellies/([^/]+)/(relay|light|color|white|roller)/(\\d{1,2})(?:/status|/pos)?")
                .forEach(state -> add(gen1, state.group(1), state.group(2) + ":" + state.group(3)));
        heard.matching("shellies/([^/]+)/announce")
                .filter(message -> text(message.json(), "model").matches(GEN1_WITH_ONE_RELAY))
                .forEach(message -> add(gen1, message.group(1), "relay:0"));
        // The relays of a roller drive its motor.
        gen1.values().stream()
                .filter(outputs -> outputs.contains("roller:0"))
                .forEach(outputs -> outputs.removeIf(output -> output.startsWith("relay")));
        Map<String, SortedSet<String>> gen2 = new TreeMap<>();
        heard.matching("(.+)/status/(" + GEN2_OUTPUT + ")").forEach(state -> add(gen2, state.group(1), state.group(2)));
        heard.matching("(.+)/status")
                .forEach(status -> status.json().keySet().stream()
                        .filter(key -> key.matches(GEN2_OUTPUT))
                        .forEach(key -> add(gen2, status.group(1), key)));
        Map<String, String> names = heard.matching(GEN2_ANNOUNCEMENT)
                .filter(message -> number(message.json(), "gen") >= 2)
                .collect(Collectors.toMap(message -> message.group(1), message -> text(message.json(), "name")));
        return Stream.concat(candidates("shelly-gen1", gen1, Map.of()), candidates("shelly-gen2", gen2, names));
    }

    /** A home-made device may say {@code online} too, and act on whatever reaches its {@code command}. */
    private static boolean isFromShelly(Announcements.Match message) {
        Map<String, Object> device = message.json();
        return message.group(1).matches(FACTORY_PREFIX)
                ? message.payload().equals("true") || device.containsKey("id")
                : text(device, "id").matches("(?i)shelly.*") && number(device, "gen") >= 2;
    }

    /** An output is a component and a channel, such as {@code light:0}. */
    private static void add(Map<String, SortedSet<String>> outputs, String device, String output) {
        outputs.computeIfAbsent(device, key -> new TreeSet<>()).add(output);
    }

    private static Stream<Candidate> candidates(
            String kind, Map<String, SortedSet<String>> devices, Map<String, String> names) {
        return devices.entrySet().stream()
                .flatMap(device -> device.getValue().stream().map(output -> {
                    String component = output.substring(0, output.indexOf(':'));
                    String channel = output.substring(output.indexOf(':') + 1);
                    String name = firstNotBlank(names.getOrDefault(device.getKey(), ""), device.getKey());
                    Map<String, Object> entry = Json.object("kind", kind, "topic", device.getKey());
                    if (component.matches("roller|cover")) {
                        entry.put("device", "blind");
                    } else if (component.matches("light|color|white")) {
                        entry.put("device", "dimmer");
                    }
                    if (component.matches("color|white")) {
                        entry.put("entity", component);
                    }
                    if (device.getValue().size() > 1 || !channel.equals("0")) {
                        entry.put("channel", channel);
                        name += " " + channel;
                    }
                    return new Candidate(name, "Shelly", entry);
                }));
    }
}
