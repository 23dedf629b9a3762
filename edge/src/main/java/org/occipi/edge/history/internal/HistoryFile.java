package org.occipi.edge.history.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.Json;

/**
 * The history on disk: a line with the version, then a line of JSON for each entry. A changed entry is appended again,
 * and its last line counts. So a write touches one block, and one that is cut short costs only its own line.
 */
final class HistoryFile {
    private static final int VERSION = 1;
    /** Several times what {@link Journal#MAX_ENTRIES} entries and their stale lines take. */
    private static final long MAX_BYTES = 8 << 20;

    private static final long MAX_STALE_BYTES = 256 << 10;

    private final Path folder;
    private final Path file;
    /** At most this much of the file is lines that no longer count. */
    private long staleBytes;

    HistoryFile(Path stateDir) {
        folder = stateDir.resolve("history");
        file = folder.resolve("history.jsonl");
    }

    /** Oldest first. Damaged lines are skipped. */
    List<Entry> read() throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException(file + " is larger than any history.");
        }
        Map<Long, Entry> entries = new TreeMap<>();
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Map<String, Object> json = Json.readObject(line).orElse(Map.of());
                if (json.get("version") instanceof Number version && version.intValue() > VERSION) {
                    throw new IOException(file + " is from a newer Occipi.");
                }
                Optional<Entry> entry = Entry.read(json);
                if (entry.isEmpty() || entries.put(entry.get().id(), entry.get()) != null) {
                    staleBytes += line.length();
                }
            }
        }
        return List.copyOf(entries.values());
    }

    /** False if there is no file, or if it is time to drop its stale lines. */
    boolean mayAppend() {
        return staleBytes < MAX_STALE_BYTES && Files.exists(file);
    }

    void append(Collection<Entry> entries) throws IOException {
        // The empty line parts these from one that was cut short.
        byte[] lines = entries.stream()
                .map(entry -> line(entry.json()))
                .collect(Collectors.joining("", "\n", ""))
                .getBytes(StandardCharsets.UTF_8);
        staleBytes += lines.length;
        Files.write(file, lines, StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
    }

    void replace(Collection<Entry> entries) throws IOException {
        PrivateFolder.create(folder);
        AtomicFile.write(file, draft -> {
            try (Writer out = new OutputStreamWriter(Files.newOutputStream(draft), StandardCharsets.UTF_8)) {
                out.write(line(Json.object("version", VERSION)));
                for (Entry entry : entries) {
                    out.write(line(entry.json()));
                }
            }
        });
        staleBytes = 0;
    }

    private static String line(Map<String, Object> json) {
        return Json.write(json) + "\n";
    }
}
