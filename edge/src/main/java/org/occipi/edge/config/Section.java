package org.occipi.edge.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.hal.io.Json;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** One mapping of the configuration, read strictly: every error names the file, the line and the key. */
public final class Section {
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)(?: ?(?i:hz))?");

    private final Path file;
    private final String prefix;
    private final int line;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

    Section(Path file, String name, int line, @Nullable Node node) {
        this.file = file;
        this.prefix = name.isEmpty() ? "" : name + ".";
        this.line = line;
        if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(this::add);
        } else if (node != null && !isEmpty(node)) {
            throw at(
                    lineOf(node),
                    (name.isEmpty() ? "the file" : "'" + name + "'")
                            + " must hold lines of the form 'key: value', with a space after the colon.");
        }
    }

    private void add(NodeTuple entry) {
        String key = scalar("a key", entry.getKeyNode());
        if (entries.putIfAbsent(key, entry) != null) {
            throw at(lineOf(entry.getKeyNode()), "'" + prefix + key + "' is given twice. Remove one.");
        }
    }

    /** Refuses every other key. Call it first, so that a typo is reported as one and not as a missing key. */
    public Section allow(String... keys) {
        List<String> valid = List.of(keys);
        for (String key : entries.keySet()) {
            if (!valid.contains(key)) {
                throw at(
                        lineOf(key),
                        "unknown key '" + prefix + key + "'. Did you mean '" + Spelling.nearest(key, valid)
                                + "'? Valid here: " + String.join(", ", valid) + ".");
            }
        }
        return this;
    }

    /** The keys in the file's order, for a mapping whose keys the user chooses. */
    public List<String> keys() {
        return List.copyOf(entries.keySet());
    }

    /** Whether the key is there. One that was left blank is, so that reading it fails and no default stands in. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    public boolean isList(String key) {
        return node(key) instanceof SequenceNode;
    }

    /** A nested mapping; an absent or blank one is empty. */
    public Section section(String key) {
        return new Section(file, prefix + key, lineOf(key), node(key));
    }

    /** A list of mappings; an absent one is empty. */
    public List<Section> sections(String key) {
        return items(key).stream()
                .map(item -> new Section(file, prefix + key, lineOf(item), item))
                .toList();
    }

    public String text(String key) {
        Node node = value(key);
        if (node == null) {
            throw error(key, "is missing. Add it; the files in configs/ show how.");
        }
        return scalar(prefix + key, node);
    }

    public String text(String key, String otherwise) {
        return has(key) ? text(key) : otherwise;
    }

    /** A blank one is absent: leaving out a name or a file says the same, and no default stands in. */
    public Optional<String> optionalText(String key) {
        Node node = node(key);
        return node == null || isEmpty(node) ? Optional.empty() : Optional.of(text(key));
    }

    /** A list of words; an absent one is empty. */
    public List<String> texts(String key) {
        return items(key).stream().map(item -> scalar(prefix + key, item)).toList();
    }

    /** A path; a relative one starts at the configuration file's folder, and {@code ~/} at the user's home. */
    public Optional<Path> path(String key) {
        if (optionalText(key).filter(String::isBlank).isPresent()) {
            throw blank(key);
        }
        try {
            return optionalText(key)
                    .map(text -> text.startsWith("~/")
                            ? Path.of(System.getProperty("user.home"), text.substring(2))
                            : file.toAbsolutePath().resolveSibling(text))
                    .map(Path::normalize);
        } catch (InvalidPathException e) {
            throw error(key, "is not a usable path: " + e.getReason() + ".");
        }
    }

    public boolean flag(String key, boolean otherwise) {
        return switch (text(key, String.valueOf(otherwise)).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error(key, "must be true or false, not '" + text(key) + "'.");
        };
    }

    public double number(String key, double otherwise, double min, double max) {
        return has(key) ? parse(key, text(key), min, max) : otherwise;
    }

    public int integer(String key, int otherwise, int min, int max) {
        return whole(key, number(key, otherwise, min, max));
    }

    /** A list of numbers; an absent one is empty. */
    public List<Double> numbers(String key, double min, double max) {
        refuseDecimalCommas(key);
        return texts(key).stream().map(text -> parse(key, text, min, max)).toList();
    }

    public List<Integer> integers(String key, int min, int max) {
        return texts(key).stream()
                .map(text -> whole(key, parse(key, text, min, max)))
                .toList();
    }

    /** A key that is itself a number, such as a target's frequency. */
    public double keyAsNumber(String key, double min, double max) {
        return parse(key, key, min, max);
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            choices.put(word(constant.name()), constant);
        }
        E chosen = choices.get(word(text(key)));
        if (chosen == null) {
            throw error(
                    key,
                    "cannot be '" + text(key) + "'. Did you mean '" + Spelling.nearest(text(key), choices.keySet())
                            + "'? Choose from: " + String.join(", ", choices.keySet()) + ".");
        }
        return chosen;
    }

    public <E extends Enum<E>> E choice(String key, E otherwise) {
        return has(key) ? choice(key, otherwise.getDeclaringClass()) : otherwise;
    }

    /** An error to throw; {@code problem} continues the sentence that begins with the key's name. */
    public ConfigException error(String key, String problem) {
        return new ConfigException(prefix + key, place(lineOf(key)) + "'" + prefix + key + "' " + problem);
    }

    private static String word(String text) {
        return text.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private double parse(String key, String text, double min, double max) {
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()) {
            throw error(key, "must be a number such as 13 or 8.57, with a decimal point, not '" + text + "'.");
        }
        double value = Double.parseDouble(number.group(1));
        if (value < min || value > max) {
            throw error(
                    key,
                    "must lie between " + Json.number(min, 6) + " and " + Json.number(max, 6) + ", not " + text + ".");
        }
        return value;
    }

    private int whole(String key, double value) {
        if (value != Math.rint(value)) {
            throw error(key, "must be a whole number, not " + value + ".");
        }
        return (int) value;
    }

    /** YAML reads [8,57, 10] as three numbers. Commas both with and without a space reveal that mistake. */
    private void refuseDecimalCommas(String key) {
        List<Node> items = items(key);
        long tight = IntStream.range(1, items.size())
                .filter(i -> indexOf(items.get(i).getStartMark())
                                - indexOf(items.get(i - 1).getEndMark())
                        == 1)
                .count();
        if (tight > 0 && tight < items.size() - 1) {
            throw error(
                    key,
                    "may hold a decimal comma. Write decimals with a point, and a space after every comma: [8.57, 10].");
        }
    }

    private List<Node> items(String key) {
        Node node = value(key);
        if (node == null) {
            return List.of();
        }
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        throw error(key, "must be a list, such as [a, b].");
    }

    private @Nullable Node node(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null ? null : entry.getValueNode();
    }

    private @Nullable Node value(String key) {
        Node node = node(key);
        if (node != null && isEmpty(node)) {
            throw blank(key);
        }
        return node;
    }

    private ConfigException blank(String key) {
        return error(key, "has no value. Give it one, or remove the line.");
    }

    private String scalar(String what, Node node) {
        if (!(node instanceof ScalarNode scalar)) {
            throw at(
                    lineOf(node),
                    "'" + what
                            + "' must be a single value, not a list or a mapping. Put text with brackets in quotes.");
        }
        return YamlNodes.text(scalar);
    }

    private static boolean isEmpty(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private int lineOf(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null ? line : lineOf(entry.getKeyNode());
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
    }

    private static int indexOf(Optional<Mark> mark) {
        return mark.map(Mark::getIndex).orElse(0);
    }

    private ConfigException at(int lineNumber, String problem) {
        return new ConfigException(place(lineNumber) + problem);
    }

    private String place(int lineNumber) {
        return file + ", line " + lineNumber + ": ";
    }
}
