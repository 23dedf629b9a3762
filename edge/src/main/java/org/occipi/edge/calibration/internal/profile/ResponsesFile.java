package org.occipi.edge.calibration.internal.profile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How well a person answers each light under one model. It only gives advice, so a damaged file counts as absent. */
final class ResponsesFile {
    private static final Logger LOG = LoggerFactory.getLogger(ResponsesFile.class);
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 16_384;

    private ResponsesFile() {}

    static void write(Path file, List<LightResponse> responses) throws IOException {
        List<Map<String, Object>> lights = responses.stream()
                .map(light -> Json.object(
                        "frequency", Json.hertz(light.frequencyHz()),
                        "looks", light.looks(),
                        "hits", light.hits(),
                        "latency_s", Json.number(light.latencyS(), 3),
                        "clarity_nats", Json.number(light.clarityNats(), 3)))
                .toList();
        String json = Json.write(Json.object("version", VERSION, "lights", lights));
        AtomicFile.write(file, (json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** One response for each of these lights, in their order, or none at all. */
    static List<LightResponse> read(Path file, List<Double> namesHz) {
        if (!Files.exists(file)) {
            return List.of();
        }
        try {
            Map<String, Object> json = Json.readObject(file, MAX_BYTES).orElse(Map.of());
            if (Objects.equals(json.get("version"), VERSION) && json.get("lights") instanceof List<?> lights) {
                List<LightResponse> found = namesHz.stream()
                        .flatMap(name -> lights.stream()
                                .flatMap(light -> parse(light, name).stream())
                                .limit(1))
                        .toList();
                if (found.size() == namesHz.size()) {
                    return found;
                }
            }
            LOG.warn("{} is damaged or from a newer Occipi. Calibrate again to learn which lights are weak.", file);
        } catch (IOException | BadInputException e) {
            LOG.warn("Cannot read {}: {}", file, e.getMessage());
        }
        return List.of();
    }

    private static Optional<LightResponse> parse(Object json, double nameHz) {
        return json instanceof Map<?, ?> light
                        && light.get("frequency") instanceof Number hertz
                        && Trial.indexOf(hertz.doubleValue(), List.of(nameHz)) == 0
                        && light.get("looks") instanceof Integer looks
                        && light.get("hits") instanceof Integer hits
                        && hits >= 0
                        && hits <= looks
                        && light.get("latency_s") instanceof Number latency
                        && light.get("clarity_nats") instanceof Number clarity
                ? Optional.of(new LightResponse(nameHz, looks, hits, latency.doubleValue(), clarity.doubleValue()))
                : Optional.empty();
    }
}
