package org.occipi.edge.web;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code health} report in Prometheus' text format. */
final class Metrics {
    /** Maps whose keys are data, often the user's own words, and the label that each key becomes. */
    private static final Map<String, String> LABELS =
            Map.of("electrodes", "electrode", "switches", "switch", "actions", "outcome", "remotes_online", "remote");

    /** Entries that only ever grow. */
    private static final Pattern COUNTER = Pattern.compile(
            "(.*_)?(steps|selections|actions|gaps|frames|samples|losses|messages|deadlines|reconnections|edges|stops)");

    /** Text with few values; sentences and people's names stay out of the metrics. */
    private static final Set<String> STATES = Set.of("state", "signal", "broker", "model", "electrodes", "switches");

    private final Map<String, StringBuilder> families = new TreeMap<>();

    private Metrics() {}

    static String of(Map<String, Object> health) {
        Metrics metrics = new Metrics();
        health.forEach((key, value) -> metrics.add("occipi", key, List.of(), value));
        return String.join("", metrics.families.values());
    }

    private void add(String parent, String key, List<String> labels, @Nullable Object value) {
        String label = LABELS.get(key);
        if (label != null && value instanceof Map<?, ?> entries) {
            entries.forEach((name, entry) -> addValue(parent, key, with(labels, label, String.valueOf(name)), entry));
        } else {
            addValue(parent, key, labels, value);
        }
    }

    private void addValue(String parent, String key, List<String> labels, @Nullable Object value) {
        String name = parent + "_" + key.replaceAll("\\W", "_");
        if (value instanceof Map<?, ?> entries) {
            entries.forEach((inner, entry) -> add(name, String.valueOf(inner), labels, entry));
        } else if (value instanceof Boolean flag) {
            sample(name, "gauge", labels, flag ? "1" : "0");
        } else if (value instanceof Number number) {
            boolean counts = COUNTER.matcher(key).matches();
            sample(counts ? name + "_total" : name, counts ? "counter" : "gauge", labels, number.toString());
        } else if (value instanceof String word && STATES.contains(key)) {
            sample(name, "gauge", with(labels, "state", word), "1");
        }
    }

    private void sample(String name, String type, List<String> labels, String value) {
        families.computeIfAbsent(name, key -> new StringBuilder("# TYPE " + name + " " + type + "\n"))
                .append(name)
                .append(labels.isEmpty() ? "" : "{" + String.join(",", labels) + "}")
                .append(' ')
                .append(value)
                .append('\n');
    }

    private static List<String> with(List<String> labels, String label, String value) {
        String escaped = value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        return Stream.concat(labels.stream(), Stream.of(label + "=\"" + escaped + "\""))
                .toList();
    }
}
