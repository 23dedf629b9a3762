package org.occipi.edge.stimulus;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.Json;

/** How much of their time limit the lights have used. */
record LitTimeFile(Path path) {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;

    static LitTimeFile in(Path stateDir) {
        return new LitTimeFile(stateDir.resolve("lights-time.json"));
    }

    /** Zero without a file; empty if there is one that cannot be understood. */
    Optional<Duration> read() {
        if (!Files.exists(path)) {
            return Optional.of(Duration.ZERO);
        }
        try (InputStream in = Files.newInputStream(path)) {
            Map<String, Object> json = Json.readObject(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8))
                    .orElse(Map.of());
            return Objects.equals(json.get("version"), VERSION) && json.get("lit_ms") instanceof Integer ms && ms >= 0
                    ? Optional.of(Duration.ofMillis(ms))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void write(Duration lit) throws IOException {
        String json = Json.write(Json.object("version", VERSION, "lit_ms", lit.toMillis()));
        AtomicFile.write(path, (json + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
