package org.occipi.tools.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.Json;

/**
 * Why the daemon did not start. {@code run} leaves it in the unit's folder under /run, where {@code fault-page} finds it.
 *
 * @param mayPass whether it can mend itself, as a missing device can and a misspelt key cannot
 * @param repeated whether the start before failed for the same cause
 */
record StartFault(String cause, boolean mayPass, boolean repeated) {
    private static final String FILE_NAME = "fault.json";
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_CAUSE_LETTERS = 2000;

    static void write(Path folder, String cause, boolean mayPass) throws IOException {
        String brief = cause.substring(0, Math.min(cause.length(), MAX_CAUSE_LETTERS));
        boolean repeated =
                read(folder).filter(before -> before.cause().equals(brief)).isPresent();
        String json = Json.write(Json.object("cause", brief, "may_pass", mayPass, "repeated", repeated));
        AtomicFile.write(folder.resolve(FILE_NAME), json.getBytes(StandardCharsets.UTF_8));
    }

    static Optional<StartFault> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE_NAME);
        Optional<Map<String, Object>> json = Files.exists(file) ? Json.readObject(file, MAX_BYTES) : Optional.empty();
        return json.map(fault -> new StartFault(
                String.valueOf(fault.get("cause")),
                Boolean.TRUE.equals(fault.get("may_pass")),
                Boolean.TRUE.equals(fault.get("repeated"))));
    }

    static void clear(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(FILE_NAME));
    }
}
