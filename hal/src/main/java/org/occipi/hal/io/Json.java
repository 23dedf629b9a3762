package org.occipi.hal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** JSON as maps, lists, strings, numbers and booleans. */
public final class Json {
    private static final int MAX_NESTING = 16;
    private static final JSON CODEC = JSON.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .disable(JSON.Feature.USE_DEFERRED_MAPS)
            .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
            .build();

    private Json() {}

    public static String write(Object value) {
        try {
            return CODEC.asString(value);
        } catch (IOException e) {
            throw new IllegalArgumentException("not a JSON value: " + value, e);
        }
    }

    /** The object that the text holds, or nothing if it is anything but exactly one JSON object. */
    public static Optional<Map<String, Object>> readObject(String text) {
        try (JsonParser parser = CODEC.createParser(text)) {
            Map<String, Object> object = CODEC.mapFrom(parser);
            return parser.nextToken() == null ? Optional.ofNullable(object) : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** The same for a small file that Occipi wrote. */
    public static Optional<Map<String, Object>> readObject(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return readObject(new String(in.readNBytes(maxBytes), StandardCharsets.UTF_8));
        }
    }

    /** Hands over the objects of a JSON array one at a time, so that a long one needs little memory. Ends at a fault. */
    public static void forEachObject(String array, Consumer<Map<String, Object>> consumer) {
        try (JsonParser parser = CODEC.createParser(array)) {
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                return;
            }
            for (JsonToken next = parser.nextToken();
                    next != null && next != JsonToken.END_ARRAY;
                    next = parser.nextToken()) {
                if (next == JsonToken.START_OBJECT) {
                    consumer.accept(CODEC.mapFrom(parser));
                } else {
                    parser.skipChildren();
                }
            }
        } catch (IOException malformed) {
            // The objects before the fault have been handed over.
        }
    }

    /** An object with these keys and values, in this order. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    /** A finite number as people write it, 13 and not 13.0, both in JSON and through {@code toString}. */
    public static Number number(double value, int maxDecimals) {
        BigDecimal rounded = BigDecimal.valueOf(value)
                .setScale(maxDecimals, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }

    /** A target's frequency, as every payload and message names it. */
    public static Number hertz(double frequencyHz) {
        return number(frequencyHz, 6);
    }
}
