package org.occipi.edge.config.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A configuration's text, in which values can be changed while the other lines and the comments stay. It is immutable.
 * Values are maps, lists and texts; a path names a key, such as {@code mqtt.url}.
 */
public final class YamlDocument {
    private final Path file;
    private final String text;
    private final @Nullable Node top;
    private final Map<String, Object> values;

    /** Parses text as if it stood in this file. */
    public YamlDocument(String text, Path file) {
        this.file = file;
        this.text = YamlNodes.normalise(text);
        top = YamlNodes.compose(this.text, file).orElse(null);
        values = asMap(top == null ? null : valueOf(top));
    }

    public Path file() {
        return file;
    }

    public String text() {
        return text;
    }

    public Section root() {
        return YamlFile.parse(text, file);
    }

    public Optional<Object> get(String path) {
        Object value = values;
        for (String key : path.split("\\.", -1)) {
            value = asMap(value).get(key);
        }
        return Optional.ofNullable(value);
    }

    /** Empty if the key is absent. */
    public String text(String path) {
        return get(path).map(Object::toString).orElse("");
    }

    /** A copy that the caller may change; empty if the key is absent. */
    public Map<String, Object> map(String path) {
        return asMap(get(path).orElse(null));
    }

    /** A copy of a value that is a map; empty for any other. */
    public static Map<String, Object> asMap(@Nullable Object value) {
        Map<String, Object> copy = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> copy.put(key.toString(), item));
        }
        return copy;
    }

    public YamlDocument without(String path) {
        return get(path).isEmpty() ? this : with(path, Map.of());
    }

    /** Numbers and booleans count as their text, and an empty map as no value. */
    public YamlDocument with(String path, Object value) {
        return with(List.of(path.split("\\.", -1)), value);
    }

    private YamlDocument with(List<String> path, Object value) {
        Map<String, Object> wanted = asMap(merged(values, path, canonical(value)));
        if (wanted.equals(values)) {
            return this;
        }
        if (top instanceof MappingNode mapping && isBlock(mapping)) {
            try {
                YamlDocument edited = new YamlDocument(edit(mapping, path, wanted), file);
                if (edited.values.equals(wanted)) {
                    return edited;
                }
            } catch (ConfigException | IndexOutOfBoundsException unusualLayout) {
                return rewritten(wanted);
            }
        }
        return rewritten(wanted);
    }

    /** As {@link #with} for a map, but entry by entry, so that those that stay or are renamed keep their comments. */
    public YamlDocument withEntries(String path, Map<String, Object> entries) {
        Map<String, Object> changes = new LinkedHashMap<>(entries);
        map(path).keySet().forEach(key -> changes.putIfAbsent(key, Map.of()));
        YamlDocument document = this;
        for (Map.Entry<String, Object> change : changes.entrySet()) {
            Map<String, Object> present = document.map(path);
            Optional<String> formerName = present.keySet().stream()
                    .filter(key -> !entries.containsKey(key) && !present.containsKey(change.getKey()))
                    .filter(key -> Objects.equals(present.get(key), canonical(change.getValue())))
                    .findFirst();
            YamlDocument changed = document.with(keysOf(path, change.getKey()), change.getValue());
            document = formerName.isEmpty()
                    ? changed
                    : document.renamed(keysOf(path, formerName.get()), change.getKey(), changed);
        }
        return document;
    }

    private static List<String> keysOf(String path, String last) {
        List<String> keys = new ArrayList<>(List.of(path.split("\\.", -1)));
        keys.add(last);
        return keys;
    }

    /** Changes the key where it stands, if that gives what removing it from {@code withBoth} does. */
    private YamlDocument renamed(List<String> path, String name, YamlDocument withBoth) {
        YamlDocument moved = withBoth.with(path, Map.of());
        try {
            return keyNode(top, path)
                    .map(key -> new YamlDocument(
                            text.substring(0, offset(key.getStartMark()))
                                    + YamlWriter.inline(name)
                                    + text.substring(offset(key.getEndMark())),
                            file))
                    .filter(edited -> edited.values.equals(moved.values))
                    .orElse(moved);
        } catch (ConfigException unusualLayout) {
            return moved;
        }
    }

    private static Optional<Node> keyNode(@Nullable Node node, List<String> path) {
        List<NodeTuple> entries = node instanceof MappingNode mapping ? mapping.getValue() : List.of();
        return entries.stream()
                .filter(entry -> path.get(0).equals(valueOf(entry.getKeyNode())))
                .findFirst()
                .flatMap(entry -> path.size() == 1
                        ? Optional.of(entry.getKeyNode())
                        : keyNode(entry.getValueNode(), path.subList(1, path.size())));
    }

    /** Without comments, for a layout such as JSON or one with aliases, where lines cannot be edited one by one. */
    private YamlDocument rewritten(Map<String, Object> wanted) {
        return new YamlDocument(
                wanted.entrySet().stream()
                        .map(entry -> YamlWriter.entry(entry.getKey(), entry.getValue(), 0) + "\n")
                        .collect(Collectors.joining("\n")),
                file);
    }

    private String edit(MappingNode mapping, List<String> path, Map<String, Object> wanted) {
        String key = path.get(0);
        Object value = wanted.get(key);
        int column = columnOf(mapping.getValue().get(0).getKeyNode());
        for (NodeTuple entry : mapping.getValue()) {
            if (!key.equals(valueOf(entry.getKeyNode()))) {
                continue;
            }
            if (path.size() > 1 && entry.getValueNode() instanceof MappingNode inner && isBlock(inner)) {
                return edit(inner, path.subList(1, path.size()), asMap(value));
            }
            int colon = text.indexOf(':', offset(entry.getKeyNode().getEndMark())) + 1;
            int end = Math.max(colon, endOf(entry));
            if (value == null) {
                int lineStart = text.lastIndexOf('\n', colon - 1) + 1;
                return text.substring(0, lineStart) + text.substring(Math.min(text.length(), endOfLine(end) + 1));
            }
            if (entry.getValueNode() instanceof SequenceNode sequence
                    && sequence.getFlowStyle() == FlowStyle.BLOCK
                    && value instanceof List<?> items
                    && !items.isEmpty()) {
                return editItems(sequence, endOfLine(colon), items);
            }
            String replacement = YamlWriter.afterColon(value, column);
            // A comment stays on the line of its key.
            String comment = text.substring(end, endOfLine(end));
            return text.substring(0, colon)
                    + (replacement.startsWith("\n") ? comment + replacement : replacement + comment)
                    + text.substring(endOfLine(end));
        }
        if (value == null) {
            return text;
        }
        int end = endOfLine(endOf(mapping));
        return text.substring(0, end)
                + (column == 0 ? "\n\n" : "\n" + " ".repeat(column))
                + YamlWriter.entry(key, value, column)
                + text.substring(end);
    }

    /** An item that stays keeps its lines, and takes the comments above it along to its new place. */
    private String editItems(SequenceNode sequence, int start, List<?> wanted) {
        Map<Optional<Object>, Deque<String>> linesByItem = new HashMap<>();
        int end = start;
        for (Node item : sequence.getValue()) {
            String lines = text.substring(end, endOfLine(endOf(item)));
            linesByItem
                    .computeIfAbsent(Optional.ofNullable(valueOf(item)), value -> new ArrayDeque<>())
                    .add(lines);
            end += lines.length();
        }
        String dash = "\n" + " ".repeat(columnOf(sequence)) + "- ";
        StringBuilder edited = new StringBuilder(text.substring(0, start));
        for (Object item : wanted) {
            Deque<String> kept = linesByItem.get(Optional.of(item));
            edited.append(kept == null || kept.isEmpty() ? dash + YamlWriter.inline(item) : kept.remove());
        }
        return edited + text.substring(end);
    }

    private static int columnOf(Node node) {
        return node.getStartMark().map(Mark::getColumn).orElse(0);
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private int endOf(NodeTuple entry) {
        Node value = entry.getValueNode();
        return endOf(
                value instanceof ScalarNode scalar
                                && scalar.isPlain()
                                && scalar.getValue().isEmpty()
                        ? entry.getKeyNode()
                        : value);
    }

    /** A block's own end mark lies beyond the comments that follow it. */
    private int endOf(Node node) {
        if (node instanceof MappingNode mapping && isBlock(mapping)) {
            return endOf(mapping.getValue().get(mapping.getValue().size() - 1));
        }
        if (node instanceof SequenceNode sequence && sequence.getFlowStyle() == FlowStyle.BLOCK) {
            return endOf(sequence.getValue().get(sequence.getValue().size() - 1));
        }
        return text.substring(0, offset(node.getEndMark())).stripTrailing().length();
    }

    private int offset(Optional<Mark> mark) {
        return text.offsetByCodePoints(0, mark.map(Mark::getIndex).orElse(0));
    }

    private static boolean isBlock(MappingNode mapping) {
        return mapping.getFlowStyle() == FlowStyle.BLOCK;
    }

    private static @Nullable Object merged(@Nullable Object old, List<String> path, @Nullable Object value) {
        if (path.isEmpty()) {
            return value;
        }
        Map<String, Object> map = asMap(old);
        map.compute(path.get(0), (key, inner) -> merged(inner, path.subList(1, path.size()), value));
        return map.isEmpty() ? null : map;
    }

    private static @Nullable Object canonical(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.compute(key.toString(), (name, none) -> canonical(item)));
            return entries.isEmpty() ? null : entries;
        }
        return value instanceof List<?> list
                ? list.stream()
                        .flatMap(item -> Stream.ofNullable(canonical(item)))
                        .toList()
                : value.toString();
    }

    private static @Nullable Object valueOf(Node node) {
        if (node instanceof MappingNode mapping) {
            Map<String, Object> entries = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode scalar ? YamlNodes.text(scalar) : "";
                entries.compute(key, (name, earlier) -> valueOf(entry.getValueNode()));
            }
            return entries.isEmpty() ? null : entries;
        }
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .flatMap(item -> Stream.ofNullable(valueOf(item)))
                    .toList();
        }
        return node instanceof ScalarNode scalar && !node.getTag().equals(Tag.NULL) ? YamlNodes.text(scalar) : null;
    }
}
