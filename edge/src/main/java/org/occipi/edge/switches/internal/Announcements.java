package org.occipi.edge.switches.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.switches.SwitchProtocol;
import org.occipi.hal.io.Json;

/** The latest message on each topic. All of it is untrusted: a value of the wrong type counts as absent. */
final class Announcements {
    private static final int MAX_TOPICS = 5000;
    private static final int MAX_CHARACTERS = 8 << 20;

    private final SortedMap<String, String> payloads = new TreeMap<>();
    private long characters;

    /** One message, and the parts of its topic. */
    record Match(List<String> groups, String payload) {
        String group(int number) {
            return groups.get(number - 1);
        }

        Map<String, Object> json() {
            return Json.readObject(payload).orElse(Map.of());
        }
    }

    /** True if the topic is new. Beyond the limits, messages are ignored. */
    boolean add(String topic, String payload) {
        long grown =
                characters + payload.length() - payloads.getOrDefault(topic, "").length();
        if (payload.isEmpty()
                || grown > MAX_CHARACTERS
                || (payloads.size() >= MAX_TOPICS && !payloads.containsKey(topic))) {
            return false;
        }
        characters = grown;
        return payloads.put(topic, payload) == null;
    }

    Optional<String> on(String topic) {
        return Optional.ofNullable(payloads.get(topic));
    }

    boolean saysOffline(String topic) {
        return on(topic).filter(SwitchProtocol::saysOffline).isPresent();
    }

    Stream<Match> matching(String topicPattern) {
        Pattern pattern = Pattern.compile(topicPattern);
        return payloads.entrySet().stream().flatMap(message -> {
            Matcher topic = pattern.matcher(message.getKey());
            return topic.matches()
                    ? Stream.of(new Match(
                            Stream.iterate(1, n -> n <= topic.groupCount(), n -> n + 1)
                                    .map(topic::group)
                                    .toList(),
                            message.getValue()))
                    : Stream.empty();
        });
    }

    /** The value under the first of these keys that the object has. */
    static @Nullable Object field(@Nullable Object object, String... keys) {
        for (String key : keys) {
            if (object instanceof Map<?, ?> map && map.get(key) != null) {
                return map.get(key);
            }
        }
        return null;
    }

    static String text(@Nullable Object object, String... keys) {
        return field(object, keys) instanceof String text ? text : "";
    }

    static int number(@Nullable Object object, String key) {
        return field(object, key) instanceof Number number ? number.intValue() : 0;
    }

    static List<?> list(@Nullable Object object, String key) {
        return field(object, key) instanceof List<?> list ? list : List.of();
    }

    static String textAt(List<?> list, int index) {
        return index < list.size() && list.get(index) instanceof String text ? text : "";
    }

    static String firstNotBlank(String... texts) {
        return Stream.of(texts).filter(text -> !text.isBlank()).findFirst().orElse("");
    }
}
