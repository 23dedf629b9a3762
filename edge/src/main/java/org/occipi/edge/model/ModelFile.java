package org.occipi.edge.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;

/** Stores a model as text: a line with the format's version and a SHA-256, then the JSON that the checksum covers. */
public final class ModelFile {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern HEADER =
            Pattern.compile("\uFEFF?occipi-model (\\d{1,6})(?: sha256=(\\p{XDigit}{64}))?.*");
    private static final String REMEDY =
            " Restore a copy, or make a new one with 'occipi train' or 'occipi calibrate'.";

    private ModelFile() {}

    /** Writes atomically. */
    public static void write(Model model, Path file) throws IOException {
        Map<String, Object> matrices = new LinkedHashMap<>();
        model.matrices().forEach((name, matrix) -> matrices.put(name, encode(name, matrix)));
        String body = Json.write(Json.object(
                "kind",
                model.kind(),
                "channels",
                model.channels(),
                "frequencies_hz",
                model.frequenciesHz(),
                "matrices",
                matrices));
        byte[] bytes = ("occipi-model " + VERSION + " sha256=" + sha256(body) + "\n" + body + "\n")
                .getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException("The model would exceed 16 MiB. Use fewer electrodes or targets.");
        }
        AtomicFile.write(file, bytes);
    }

    public static Model read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException("Cannot read the model " + file + ": " + FileProblems.explain(e), e);
        }
    }

    /** Reads from a stream that messages call {@code name}. */
    public static Model read(InputStream in, String name) throws IOException {
        String first = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
        if (!first.contains("occipi-model ")) {
            throw new BadInputException(name + " is not an Occipi model, or its start is damaged." + REMEDY);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(first.getBytes(StandardCharsets.ISO_8859_1));
        bytes.writeBytes(in.readNBytes(MAX_BYTES));
        String[] parts = bytes.toString(StandardCharsets.UTF_8).split("\n", 2);
        Matcher header = HEADER.matcher(parts[0].strip());
        if (header.matches() && Integer.parseInt(header.group(1)) > VERSION) {
            throw new BadInputException(name + " has model format " + header.group(1) + ", and this Occipi reads up to "
                    + VERSION + ". Upgrade Occipi.");
        }
        if (!header.matches() || parts.length < 2 || !sha256(parts[1].strip()).equals(header.group(2))) {
            throw new BadInputException("The model " + name + " is damaged: its checksum does not match." + REMEDY);
        }
        try {
            return decode(Json.readObject(parts[1]).orElseThrow(() -> new IllegalArgumentException("it is not JSON")));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The model " + name + " is damaged: " + e.getMessage() + "." + REMEDY, e);
        }
    }

    private static Map<String, Object> encode(String name, DMatrixRMaj matrix) {
        double[] values = Arrays.copyOf(matrix.data, matrix.getNumElements());
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new BadInputException("The model's '" + name
                    + "' is not finite, so it was not saved. Check the recordings with 'occipi inspect'.");
        }
        return Json.object("rows", matrix.numRows, "columns", matrix.numCols, "values", values);
    }

    private static Model decode(Map<String, Object> json) {
        Map<String, DMatrixRMaj> matrices = new LinkedHashMap<>();
        Map<?, ?> stored = as(Map.class, json.get("matrices"));
        stored.forEach((name, matrix) -> matrices.put(as(String.class, name), matrix(as(Map.class, matrix))));
        return new Model(
                as(String.class, json.get("kind")),
                listOf(String.class, json.get("channels")),
                listOf(Number.class, json.get("frequencies_hz")).stream()
                        .map(Number::doubleValue)
                        .toList(),
                matrices);
    }

    private static DMatrixRMaj matrix(Map<?, ?> json) {
        int rows = as(Integer.class, json.get("rows"));
        int columns = as(Integer.class, json.get("columns"));
        double[] values = listOf(Number.class, json.get("values")).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
        if (rows < 0
                || columns < 0
                || (long) rows * columns != values.length
                || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a matrix has the wrong size or is not finite");
        }
        return DMatrixRMaj.wrap(rows, columns, values);
    }

    private static <T> List<T> listOf(Class<T> type, @Nullable Object value) {
        List<?> items = as(List.class, value);
        return items.stream().map(item -> as(type, item)).toList();
    }

    private static <T> T as(Class<T> type, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException("a field is missing or of the wrong type");
        }
        return type.cast(value);
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JRE has SHA-256", e);
        }
    }
}
