package org.occipi.tools.setup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Topics;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;

/** The lines of Mosquitto's access list for the box and for the plugs. A plug cannot reach the box's own topics. */
final class AccessRules {
    /**
     * What the box publishes and plugs read, as each firmware leaves the factory, so that the page can add a device
     * without a change to the list. None may match a box's command: '+/+/command' would move an exoskeleton.
     */
    private static final List<String> COMMANDS = List.of(
            "cmnd/+/+",
            "+/cmnd/+",
            "shellies/+/relay/+/command",
            "shellies/+/light/+/command",
            "shellies/+/color/+/command",
            "shellies/+/white/+/command",
            "shellies/+/light/+/set",
            "shellies/+/color/+/set",
            "shellies/+/white/+/set",
            "shellies/+/roller/+/command/#",
            "shellies/+/command",
            "shellies/+/command/+",
            "+/command",
            "+/command/+",
            "+/switch/+/command",
            "+/light/+/command",
            "+/cover/+/command",
            "+/cover/+/position/command");

    /** What plugs publish and the box reads. */
    private static final List<String> REPORTS = List.of(
            "stat/+/+",
            "+/stat/+",
            "tele/+/+",
            "+/tele/+",
            "tasmota/discovery/#",
            "shellies/+/relay/+",
            "shellies/+/light/+",
            "shellies/+/color/+",
            "shellies/+/white/+",
            "shellies/+/roller/+",
            "shellies/+/+/+/status",
            "shellies/+/roller/+/pos",
            "shellies/+/online",
            "shellies/+/announce",
            "shellies/+/status",
            "shellies/+/status/+",
            "shellies/+/events/rpc",
            "+/announce",
            "+/online",
            "+/status",
            "+/status/+",
            "+/events/rpc",
            "+/switch/+/state",
            "+/light/+/state",
            "+/cover/+/state",
            "+/cover/+/position/state",
            "homeassistant/+/+/+/config");

    /** The bridge's names may hold slashes, so its commands and reports cannot be told apart by a filter. */
    private static final String ZIGBEE2MQTT = "zigbee2mqtt/#";

    private static final String MARK = "# Added by 'occipi setup'.";

    private AccessRules() {}

    static List<String> forBox(Config config) {
        List<String> rules = new ArrayList<>(
                List.of("topic readwrite " + config.mqtt().topic("#"), "topic readwrite " + ZIGBEE2MQTT));
        rules.addAll(rules("write", COMMANDS, commandTopics(config)));
        rules.addAll(rules("read", REPORTS, reportTopics(config)));
        rules.addAll(List.of("topic write homeassistant/+/+/+/config", "topic read homeassistant/status"));
        for (String remote : config.stimulus().remotes()) {
            rules.addAll(List.of("topic write " + remote + "/stimulus/lease", "topic read " + remote + "/status"));
        }
        return rules;
    }

    static List<String> forPlugs(Config config) {
        List<String> rules = new ArrayList<>();
        // Where 'setup' puts every box, and wherever else one is known to be.
        Stream.concat(Stream.of("occipi", config.mqtt().prefix()), config.stimulus().remotes().stream())
                .distinct()
                .forEach(prefix -> rules.add("topic deny " + prefix + "/#"));
        rules.add("topic readwrite " + ZIGBEE2MQTT);
        rules.addAll(rules("read", COMMANDS, commandTopics(config)));
        Stream<String> reports = reportTopics(config)
                .filter(topic -> BoxTopics.isReport(topic, config.mqtt().prefix()));
        rules.addAll(rules("write", REPORTS, reports));
        return rules;
    }

    /** The lines to append so that the user has these rules; empty if it has them. Mosquitto joins a user's blocks. */
    static String missing(String accessList, String user, List<String> rules) {
        Set<String> present = new HashSet<>();
        boolean applies = false;
        for (String line : accessList.lines().map(String::strip).toList()) {
            if (line.matches("user\\s.*")) {
                applies = line.substring("user".length()).strip().equals(user);
            } else if (applies) {
                present.add(line);
            }
        }
        String lines =
                rules.stream().filter(present::add).map(rule -> rule + "\n").collect(Collectors.joining());
        return lines.isEmpty() ? "" : heading(user) + lines;
    }

    /** Whether the set-up has given this user rules before, or only someone else has. */
    static boolean isManaged(String accessList, String user) {
        return accessList.contains(heading(user));
    }

    /** Whether the set-up has added to this list before. */
    static boolean isManaged(String accessList) {
        return accessList.contains(MARK);
    }

    private static String heading(String user) {
        return "\n" + MARK + "\nuser " + user + "\n";
    }

    /** The start of a first access list: whoever could get in before keeps every right that they had. */
    static String keepingRights(List<String> users, boolean anonymous) {
        String everything = "topic readwrite #\ntopic readwrite $SYS/#\n";
        return "# Who may publish and read what. A login that is not listed here can do nothing.\n"
                + (anonymous ? everything : "")
                + users.stream()
                        .map(user -> "\nuser " + user + "\n" + everything)
                        .collect(Collectors.joining());
    }

    /** The configuration has refused every topic with a wildcard or a line break, so each stays one literal rule. */
    private static List<String> rules(String access, List<String> filters, Stream<String> topics) {
        Stream<String> others = topics.filter(topic -> Stream.concat(filters.stream(), Stream.of(ZIGBEE2MQTT))
                .noneMatch(filter -> Topics.matches(filter, topic)));
        return Stream.concat(filters.stream(), others)
                .map(topic -> "topic " + access + " " + topic)
                .toList();
    }

    private static Stream<String> commandTopics(Config config) {
        return Stream.concat(
                protocols(config).flatMap(protocol -> protocol.sentTopics().stream()),
                config.decoding().stream().flatMap(sections -> sections.control().publishedTopics().stream()));
    }

    private static Stream<String> reportTopics(Config config) {
        return protocols(config).flatMap(protocol -> protocol.heardTopics().stream());
    }

    private static Stream<SwitchProtocol> protocols(Config config) {
        return config.decoding().stream()
                .flatMap(sections -> sections.control().switches().stream())
                .map(SwitchConfig::protocol);
    }
}
