package org.occipi.edge.settings.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.edge.switches.SwitchConfig;

/** What the page may change in a configuration. Everything else, and the exoskeleton above all, is out of its reach. */
final class Reach {
    private static final String TARGETS = "control.targets";
    private static final String MENUS = "control.menus";
    private static final List<String> TABLES = List.of("switches", TARGETS, MENUS);
    private static final List<String> WORDS = List.of(
            "control.menu_layout",
            "control.two_looks",
            "control.idle_seconds",
            "stimulus.asleep",
            "decoder.sensitivity",
            "call.bell",
            "call.unheard_seconds",
            "voice",
            "language");

    private Reach() {}

    /** Each key within reach, by its path. An absent one is an empty table or an empty text. */
    static Map<String, Object> values(YamlDocument document) {
        Map<String, Object> values = new LinkedHashMap<>();
        TABLES.forEach(path -> values.put(path, document.map(path)));
        WORDS.forEach(path -> values.put(path, document.text(path)));
        return values;
    }

    /** Keys that are not named stay as they are, and an empty text removes one. */
    static YamlDocument with(YamlDocument document, Map<String, Object> values) {
        YamlDocument changed = document;
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            String path = entry.getKey();
            Object value = entry.getValue();
            if (TABLES.contains(path) && value instanceof Map && hasNoNull(value)) {
                changed = changed.withEntries(path, YamlDocument.asMap(value));
            } else if (WORDS.contains(path) && isWord(value)) {
                changed = value.equals("") ? changed.without(path) : changed.with(path, value);
            } else if (TABLES.contains(path) || WORDS.contains(path)) {
                throw new ConfigException("'" + path + "' must be " + (TABLES.contains(path) ? "a table." : "a word."));
            } else {
                throw new ConfigException("'" + path + "' cannot be changed from the page. Run 'sudo occipi setup'.");
            }
        }
        return changed;
    }

    /** Whether the two agree in all that the page cannot change. */
    static boolean agreeBeyond(YamlDocument one, YamlDocument other) {
        YamlDocument aligned = with(one, values(other));
        return exoskeleton(one).equals(exoskeleton(other))
                && Stream.of(aligned, other)
                        .flatMap(document -> document.root().keys().stream())
                        .allMatch(key -> aligned.get(key).equals(other.get(key)));
    }

    /** Refuses a change that gets at the exoskeleton, directly or by a message. Both must be valid configurations. */
    static void check(YamlDocument before, YamlDocument after) {
        if (!exoskeleton(before).equals(exoskeleton(after))) {
            throw new ConfigException("The exoskeleton's motions and its stop cannot be changed from the page.");
        }
        String prefix = MqttConfig.read(after.root().section("mqtt")).prefix();
        Set<String> known = sentTopics(before);
        for (String topic : sentTopics(after)) {
            if (!known.contains(topic) && BoxTopics.isReserved(topic, prefix)) {
                throw new ConfigException(
                        "The topic '" + topic + "' steers Occipi itself or its broker. Choose another.");
            }
        }
    }

    /** Its motions and stops, in their order, by the light or the menu that holds them. */
    private static Map<String, List<Map<String, Object>>> exoskeleton(YamlDocument document) {
        Map<String, List<Map<String, Object>>> motions = new LinkedHashMap<>();
        actions(document)
                .forEach((place, actions) -> actions.stream()
                        .filter(action -> action.containsKey("exoskeleton"))
                        .forEach(action -> motions.computeIfAbsent(place, key -> new ArrayList<>())
                                .add(action)));
        return motions;
    }

    private static Set<String> sentTopics(YamlDocument document) {
        List<Map<String, Object>> all =
                actions(document).values().stream().flatMap(List::stream).toList();
        Stream<String> published = all.stream()
                .flatMap(action -> Stream.ofNullable(
                        YamlDocument.asMap(action.get("publish")).get("topic")))
                .map(topic -> topic.toString().strip());
        Set<String> dimmed = all.stream()
                .filter(action -> action.containsKey("level") || action.containsKey("step"))
                .map(action -> String.valueOf(action.get("switch")))
                .collect(Collectors.toSet());
        Stream<String> commanded = SwitchConfig.read(document.root().section("switches"), dimmed).stream()
                .flatMap(entry -> entry.protocol().sentTopics().stream());
        return Stream.concat(published, commanded).collect(Collectors.toSet());
    }

    private static Map<String, List<Map<String, Object>>> actions(YamlDocument document) {
        Map<String, List<Map<String, Object>>> actions = new LinkedHashMap<>();
        for (String table : List.of(TARGETS, MENUS)) {
            document.map(table).forEach((name, value) -> {
                List<?> items = value instanceof List<?> list ? list : List.of(value);
                actions.put(
                        table + "." + name,
                        items.stream().map(YamlDocument::asMap).toList());
            });
        }
        return actions;
    }

    private static boolean isWord(@Nullable Object value) {
        return value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    private static boolean hasNoNull(@Nullable Object value) {
        Object items = value instanceof Map<?, ?> map ? map.values() : value;
        return items instanceof Collection<?> all ? all.stream().allMatch(Reach::hasNoNull) : value != null;
    }
}
