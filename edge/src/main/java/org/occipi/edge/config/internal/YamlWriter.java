package org.occipi.edge.config.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes maps, lists and texts as YAML. Whatever a text holds, it reads back as the same text. */
final class YamlWriter {
    private static final Pattern NEEDS_NO_QUOTES =
            Pattern.compile("-\\d+|(?!(?i:null)$)[\\w/][\\w./-]*(?:(?: |://|:(?=\\d))[\\w./-]+){0,8}");

    private YamlWriter() {}

    /** What follows the colon of a key in this column. Sections get a line for each key; their entries, one in all. */
    static String afterColon(Object value, int column) {
        String newLine = "\n" + " ".repeat(column + 2);
        if (value instanceof Map<?, ?> map
                && (column == 0 || map.values().stream().anyMatch(YamlWriter::isCollection))) {
            return map.entrySet().stream()
                    .map(entry -> newLine + entry(entry.getKey().toString(), entry.getValue(), column + 2))
                    .collect(Collectors.joining());
        }
        if (value instanceof List<?> list && list.stream().anyMatch(YamlWriter::isCollection)) {
            return list.stream().map(item -> newLine + "- " + inline(item)).collect(Collectors.joining());
        }
        return " " + inline(value);
    }

    static String entry(String key, Object value, int column) {
        return inline(key) + ":" + afterColon(value, column);
    }

    private static boolean isCollection(Object value) {
        return value instanceof Map || value instanceof List;
    }

    static String inline(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> inline(entry.getKey()) + ": " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return NEEDS_NO_QUOTES.matcher(text).matches()
                ? text
                : text.codePoints().mapToObj(YamlWriter::escape).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escape(int c) {
        if (c == '"' || c == '\\') {
            return "\\" + (char) c;
        }
        if ((c >= ' ' && c <= '~') || (Character.isBmpCodePoint(c) && Character.isLetterOrDigit(c))) {
            return Character.toString(c);
        }
        return String.format(Locale.ROOT, Character.isBmpCodePoint(c) ? "\\u%04x" : "\\U%08x", c);
    }
}
