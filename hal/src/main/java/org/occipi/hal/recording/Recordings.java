package org.occipi.hal.recording;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.FileProblems;

/** Opens recordings, telling their format by their content. */
public final class Recordings {
    private static final int SNIFFED_BYTES = 4096;

    private Recordings() {}

    public static FileRecording open(Path file) {
        return open(file, ReadOptions.DEFAULTS);
    }

    /** Checks the whole file, or throws a {@link BadInputException} that names the cause and the remedy. */
    public static FileRecording open(Path file, ReadOptions options) {
        Input input = new Input(file, options);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw input.refusal("is a folder, pipe or device. Name a recording's file.");
            }
            return new FileRecording(input, sourceOf(input));
        } catch (EOFException e) {
            throw input.refusal("is truncated: it ends inside its header. Copy it again from the original.");
        } catch (IOException e) {
            throw new BadInputException("Cannot read the recording: " + FileProblems.explain(e), e);
        }
    }

    private static Source sourceOf(Input input) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(input.file())) {
            start = in.readNBytes(SNIFFED_BYTES);
        }
        if (EdfHeader.recognises(start)) {
            return new EdfSource(input);
        }
        throw input.refusal("is in no format that Occipi reads. Export it as EDF+.");
    }
}
