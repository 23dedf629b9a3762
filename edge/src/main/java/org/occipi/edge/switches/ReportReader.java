package org.occipi.edge.switches;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.switches.SwitchProtocol.StateTopic;
import org.occipi.hal.io.Json;

/** What a device's messages say. Each reading is empty for a message that does not say it. */
final class ReportReader {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,6}(\\.\\d{1,20})?");

    private final SwitchProtocol protocol;

    ReportReader(SwitchProtocol protocol) {
        this.protocol = protocol;
    }

    Optional<Boolean> state(String topic, String payload) {
        return protocol.states().stream()
                .filter(source -> source.topic().equals(topic))
                .flatMap(source -> readState(source, payload).stream())
                .findFirst();
    }

    /** In per cent. */
    OptionalInt level(String topic, String payload) {
        return protocol.level().stream()
                .flatMapToInt(level -> level.states().stream()
                        .filter(source -> source.topic().equals(topic))
                        .flatMap(source -> levelTexts(source, payload))
                        .filter(text -> NUMBER.matcher(text).matches())
                        .flatMapToInt(text -> level.percent(Double.parseDouble(text)).stream()))
                .findFirst();
    }

    static boolean tellsOfRestart(SwitchProtocol.RestartNotice notice, String payload) {
        Map<String, Object> json = Json.readObject(payload).orElse(Map.of());
        return notice.values().entrySet().stream()
                .allMatch(wanted -> valueAt(json, wanted.getKey()).equals(wanted.getValue()));
    }

    private static Stream<String> levelTexts(StateTopic source, String payload) {
        if (source.jsonKeys().isEmpty()) {
            return Stream.of(payload.strip());
        }
        Map<String, Object> json = Json.readObject(payload).orElse(Map.of());
        // A Shelly bulb that shines white still reports the gain of its colours.
        return source.jsonKeys().stream()
                .filter(key -> !(key.equals("gain") && "white".equals(json.get("mode"))))
                .map(key -> valueAt(json, key));
    }

    private Optional<Boolean> readState(StateTopic source, String payload) {
        Map<String, Object> json = Json.readObject(payload).orElse(Map.of());
        if (!source.jsonKeys().isEmpty()) {
            return source.jsonKeys().stream()
                    .flatMap(key -> readWord(valueAt(json, key)).stream())
                    .findFirst();
        }
        return readWord(payload)
                .or(() -> matchCommands(
                        json,
                        Json.readObject(protocol.onPayload()).orElse(Map.of()),
                        Json.readObject(protocol.offPayload()).orElse(Map.of())))
                .or(() -> readWord(valueAt(json, "state")));
    }

    private static String valueAt(Map<String, Object> json, String key) {
        Object value = json;
        for (String name : key.startsWith("/") ? List.of(key.substring(1).split("/", -1)) : List.of(key)) {
            value = value instanceof Map<?, ?> object ? object.get(name) : null;
        }
        return String.valueOf(value);
    }

    /** Which of two JSON commands a state agrees with, at the first key in which they differ. */
    private static Optional<Boolean> matchCommands(@Nullable Object state, Object on, @Nullable Object off) {
        if (state instanceof Map<?, ?> stateKeys
                && on instanceof Map<?, ?> onKeys
                && off instanceof Map<?, ?> offKeys) {
            return onKeys.entrySet().stream()
                    .filter(key -> key.getValue() != null)
                    .flatMap(key ->
                            matchCommands(stateKeys.get(key.getKey()), key.getValue(), offKeys.get(key.getKey()))
                                    .stream())
                    .findFirst();
        }
        boolean decides = off != null && !on.equals(off) && (on.equals(state) || off.equals(state));
        return decides ? Optional.of(on.equals(state)) : Optional.empty();
    }

    /** Whether an availability message says online or offline; nothing if it says neither. */
    static Optional<Boolean> availability(String payload) {
        String word = Json.readObject(payload)
                .map(json -> String.valueOf(json.get("state")))
                .orElse(payload);
        return switch (word.strip().toLowerCase(Locale.ROOT)) {
            case "online", "true" -> Optional.of(true);
            case "offline", "false" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    private Optional<Boolean> readWord(String text) {
        String word = text.strip();
        if (word.equals(protocol.onPayload()) || word.equals(protocol.offPayload())) {
            return Optional.of(word.equals(protocol.onPayload()));
        }
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "on", "true", "1" -> Optional.of(true);
            // A Shelly that has cut out under too much load is off.
            case "off", "false", "0", "overpower" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
