package org.occipi.edge.switches.internal;

import static org.occipi.edge.switches.internal.Announcements.field;
import static org.occipi.edge.switches.internal.Announcements.firstNotBlank;
import static org.occipi.edge.switches.internal.Announcements.list;
import static org.occipi.edge.switches.internal.Announcements.number;
import static org.occipi.edge.switches.internal.Announcements.text;
import static org.occipi.edge.switches.internal.Announcements.textAt;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.edge.mqtt.Topics;
import org.occipi.hal.io.Json;

/** Tasmota's retained discovery message, as its xdrv_12_discovery.ino builds it, or else its will and its answer. */
final class Tasmota implements Firmware {
    private static final String NAME = "Tasmota";
    private static final String USUAL_LAYOUT = "%prefix%/%topic%/";
    private static final List<String> USUAL_PREFIXES = List.of("cmnd", "stat", "tele");
    // The kinds in the list "rl". A shutter takes two places in it.
    private static final String RELAY = "1";
    private static final String LIGHT = "2";
    private static final String SHUTTER = "3";

    private static final int GARAGE_MODE = 3;
    private static final int MAX_RELAYS = 32;

    @Override
    public Stream<String> filters(Announcements heard) {
        return Stream.concat(
                Stream.of("tasmota/discovery/+/config", "tele/+/LWT", "+/tele/LWT", "stat/+/+", "+/stat/+"),
                described(heard)
                        .filter(device -> device.shutters() > 0)
                        .flatMap(
                                device -> Stream.of(device.state("RESULT"), device.state("SHUTTERMODE"), device.will()))
                        .filter(topic -> Topics.problem(topic).isEmpty()));
    }

    /** Where SetOption4 would put it. */
    @Override
    public String fileUnder(String topic, String payload) {
        return payload.startsWith("{\"ShutterMode\"") ? topic.replaceFirst("/RESULT$", "/SHUTTERMODE") : topic;
    }

    /** Small builds have no discovery, and the others send it only some seconds after they start. */
    @Override
    public Stream<Map.Entry<String, String>> requests(Announcements heard) {
        return Stream.concat(
                        undescribed(heard)
                                .flatMap(device -> Stream.of(device.command("POWER"), device.command("STATE"))),
                        described(heard)
                                .filter(device -> device.shutters() > 0)
                                .map(device -> device.command("ShutterMode")))
                .map(topic -> Map.entry(topic, ""));
    }

    @Override
    public Stream<Candidate> candidates(Announcements heard) {
        return Stream.concat(
                described(heard).flatMap(device -> Stream.concat(outputs(device), shutters(device, heard))),
                undescribed(heard).flatMap(device -> answered(device, heard)));
    }

    private static Stream<Device> described(Announcements heard) {
        return heard.matching("tasmota/discovery/[^/]+/config").map(message -> new Device(message.json()));
    }

    private static Stream<Device> undescribed(Announcements heard) {
        Set<String> wills = described(heard).map(Device::will).collect(Collectors.toSet());
        return Stream.concat(
                        heard.matching("tele/([^/]+)/LWT").map(will -> Json.object("t", will.group(1))),
                        heard.matching("([^/]+)/tele/LWT")
                                .map(will -> Json.object("t", will.group(1), "ft", "%topic%/%prefix%/")))
                .map(Device::new)
                .filter(device -> !wills.contains(device.will()));
    }

    private static Stream<Candidate> answered(Device device, Announcements heard) {
        String result = heard.on(device.state("RESULT")).orElse("");
        if (!result.contains("\"POWER")
                && Stream.of("POWER", "POWER1")
                        .allMatch(key -> heard.on(device.state(key)).isEmpty())) {
            return Stream.empty();
        }
        Map<String, Object> entry = device.entry();
        if (result.contains("\"Dimmer\"") && !result.contains("\"POWER2\"")) {
            entry.put("device", "dimmer");
        }
        return Stream.of(new Candidate(device.topic(), NAME, entry));
    }

    private static Stream<Candidate> outputs(Device device) {
        List<String> kinds = device.kinds();
        boolean several = kinds.stream().skip(1).anyMatch(kind -> !kind.equals("0"));
        return IntStream.range(0, kinds.size())
                .filter(index -> Set.of(RELAY, LIGHT).contains(kinds.get(index)))
                .mapToObj(index -> output(device, index, several ? String.valueOf(index + 1) : ""));
    }

    private static Candidate output(Device device, int index, String channel) {
        Map<String, Object> entry = device.entry();
        if (!channel.isEmpty()) {
            entry.put("channel", channel);
        }
        String off = firstNotBlank(textAt(list(device.json(), "state"), 0), "OFF");
        String on = firstNotBlank(textAt(list(device.json(), "state"), 1), "ON");
        if (!on.equalsIgnoreCase("ON") || !off.equalsIgnoreCase("OFF")) {
            entry.put("state_text", List.of(off, on));
        }
        if (device.kinds().get(index).equals(LIGHT) && number(device.json(), "lt_st") > 0) {
            // With SetOption68 each channel is a light. Colour and white that are split have no common dimmer.
            if (number(field(device.json(), "so"), "68") == 1) {
                entry.putAll(Json.object("device", "dimmer", "entity", "Channel" + (index + 1)));
            } else if (Collections.frequency(device.kinds(), LIGHT) == 1) {
                entry.put("device", "dimmer");
            }
        }
        return new Candidate(device.name(index, channel), NAME, entry);
    }

    /** Only its answer tells a garage motor from a blind, so one that is offline must wait. */
    private static Stream<Candidate> shutters(Device device, Announcements heard) {
        boolean garage = heard.on(device.state("SHUTTERMODE"))
                .flatMap(Json::readObject)
                .filter(answer -> number(answer, "ShutterMode") == GARAGE_MODE)
                .isPresent();
        List<?> options = list(device.json(), "sho");
        return IntStream.range(0, heard.saysOffline(device.will()) ? 0 : device.shutters())
                .mapToObj(index -> {
                    Map<String, Object> entry = device.entry();
                    entry.put("device", "blind");
                    String channel = device.shutters() > 1 ? String.valueOf(index + 1) : "";
                    if (!channel.isEmpty()) {
                        entry.put("channel", channel);
                    }
                    if (index < options.size() && options.get(index) instanceof Integer bits && (bits & 1) != 0) {
                        entry.put("invert", true);
                    }
                    return new Candidate(
                            device.name(device.kinds().indexOf(SHUTTER) + 2 * index, channel), NAME, entry, garage);
                });
    }

    /** One discovery message. */
    private record Device(Map<String, Object> json) {
        String topic() {
            return text(json, "t");
        }

        String name(int relay, String number) {
            return firstNotBlank(
                    textAt(list(json, "fn"), relay), firstNotBlank(text(json, "dn"), topic()) + " " + number);
        }

        List<String> kinds() {
            return list(json, "rl").stream()
                    .limit(MAX_RELAYS)
                    .map(String::valueOf)
                    .toList();
        }

        int shutters() {
            return Collections.frequency(kinds(), SHUTTER) / 2;
        }

        String command(String last) {
            return start(0) + last;
        }

        String state(String last) {
            return start(1) + last;
        }

        String will() {
            return start(2) + "LWT";
        }

        Map<String, Object> entry() {
            Map<String, Object> entry = Json.object("kind", "tasmota", "topic", topic());
            if (!layout().equals(USUAL_LAYOUT)) {
                entry.put("full_topic", layout());
            }
            if (!prefixes().equals(USUAL_PREFIXES)) {
                entry.put("prefixes", prefixes());
            }
            return entry;
        }

        private String start(int prefix) {
            return layout().replace("%prefix%", prefixes().get(prefix)).replace("%topic%", topic());
        }

        private List<String> prefixes() {
            return IntStream.range(0, USUAL_PREFIXES.size())
                    .mapToObj(i -> firstNotBlank(textAt(list(json, "tp"), i), USUAL_PREFIXES.get(i)))
                    .toList();
        }

        private String layout() {
            String mac = text(json, "mac");
            return firstNotBlank(text(json, "ft"), USUAL_LAYOUT)
                    .replaceFirst("/?$", "/")
                    .replace("%hostname%", text(json, "hn"))
                    .replace("%id%", mac.substring(Math.max(0, mac.length() - 6)));
        }
    }
}
