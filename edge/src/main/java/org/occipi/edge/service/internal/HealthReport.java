package org.occipi.edge.service.internal;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code health} object, filled with typed entries. Each is declared once, with its help text, and appears both in
 * the JSON and among the metrics. It is a map because the released {@code Service.report} takes one.
 */
public final class HealthReport extends AbstractMap<String, Object> {
    private final Map<String, Object> json;
    private final String metricPrefix;
    private final List<Declared> declared;

    private HealthReport(Map<String, Object> json, String metricPrefix, List<Declared> declared) {
        this.json = json;
        this.metricPrefix = metricPrefix;
        this.declared = declared;
    }

    public static HealthReport empty() {
        return of(new LinkedHashMap<>());
    }

    /** The map itself if it is a report, and otherwise a report that writes into it. */
    public static HealthReport of(Map<String, Object> health) {
        return health instanceof HealthReport report ? report : new HealthReport(health, "occipi_", new ArrayList<>());
    }

    /** A new nested object, whose key becomes part of its metrics' names. */
    public HealthReport section(String key) {
        Map<String, Object> nested = new LinkedHashMap<>();
        json.put(key, nested);
        return new HealthReport(nested, metricPrefix + key + "_", declared);
    }

    /** A count since the start. Its metric ends in {@code _total}. */
    public HealthReport counter(String key, String help, long count) {
        return add(key, Metric.Type.COUNTER, help, null, count);
    }

    public HealthReport gauge(String key, String help, Number value) {
        return add(key, Metric.Type.GAUGE, help, null, value);
    }

    /** A boolean in the JSON, and a gauge of 0 or 1. */
    public HealthReport flag(String key, String help, boolean value) {
        return add(key, Metric.Type.GAUGE, help, null, value);
    }

    /** One of a few words: a gauge of 1 with the label {@code state}. */
    public HealthReport state(String key, String help, String word) {
        return add(key, Metric.Type.GAUGE, help, null, word);
    }

    /** Counters by name, which is the label's value. */
    public HealthReport counters(String key, String help, String label, Map<String, ? extends Number> counts) {
        return add(key, Metric.Type.COUNTER, help, label, new LinkedHashMap<>(counts));
    }

    /** Flags by name, which is the label's value. */
    public HealthReport flags(String key, String help, String label, Map<String, Boolean> values) {
        return add(key, Metric.Type.GAUGE, help, label, new LinkedHashMap<>(values));
    }

    /** States by name, which is the label's value. */
    public HealthReport states(String key, String help, String label, Map<String, String> words) {
        return add(key, Metric.Type.GAUGE, help, label, new LinkedHashMap<>(words));
    }

    /** For the JSON only: sentences, people's names and lists stay out of the metrics. Null is left out. */
    public HealthReport text(String key, @Nullable Object value) {
        if (value != null) {
            json.put(key, value);
        }
        return this;
    }

    /** Those of the whole report, in the order declared. */
    public List<Metric> metrics() {
        return declared.stream().flatMap(Declared::metrics).toList();
    }

    @Override
    public @Nullable Object put(String key, Object value) {
        return json.put(key, value);
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return json.entrySet();
    }

    private HealthReport add(String key, Metric.Type type, String help, @Nullable String label, Object value) {
        declared.add(new Declared(metricPrefix, key, type, help, label, value));
        return text(key, value);
    }

    /** An entry whose metrics are worked out only when asked for, which most reports never are. */
    private record Declared(
            String prefix,
            String key,
            Metric.Type type,
            String help,
            @Nullable String label,
            Object value) {
        Stream<Metric> metrics() {
            String by = label;
            return by != null && value instanceof Map<?, ?> values
                    ? values.entrySet().stream()
                            .map(entry -> metric(Map.of(by, String.valueOf(entry.getKey())), entry.getValue()))
                    : Stream.of(metric(Map.of(), value));
        }

        private Metric metric(Map<String, String> named, Object sample) {
            Map<String, String> labels = new LinkedHashMap<>(named);
            if (sample instanceof String word) {
                labels.put("state", word);
            }
            Number number = sample instanceof Number given ? given : Integer.valueOf(sample.equals(false) ? 0 : 1);
            return new Metric(prefix + key + (type == Metric.Type.COUNTER ? "_total" : ""), type, help, labels, number);
        }
    }
}
