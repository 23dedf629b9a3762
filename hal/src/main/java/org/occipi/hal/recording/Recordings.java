package org.occipi.hal.recording;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Text;

/** Opens recordings, telling their format by their content. */
public final class Recordings {
    static final String FORMATS =
            "Give EDF, BDF, GDF, XDF, a BrainVision .vhdr, OpenBCI or BrainFlow text, or CSV with a header.";

    private static final int SNIFFED_BYTES = 4096;

    /** Files that people bring and Occipi does not read, by their first bytes. */
    private static final Map<String, String> FOREIGN = Map.of(
            "PK\u0003\u0004", "is a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV.",
            "\u001F\u008B", "is compressed. Unpack it with gunzip.",
            "\u00D0\u00CF\u0011\u00E0", "is a spreadsheet. Save it as CSV.",
            "MATLAB", "is a MATLAB or EEGLAB file. Export it as EDF+.",
            "version https://git-lfs", "is only a Git LFS pointer. Fetch the recording with 'git lfs pull'.");

    private Recordings() {}

    public static FileRecording open(Path file) {
        return open(file, ReadOptions.DEFAULTS);
    }

    /** Checks the whole file, or throws a {@link BadInputException} that names the cause and the remedy. */
    public static FileRecording open(Path file, ReadOptions options) {
        Input input = new Input(file, options);
        try {
            return new FileRecording(input, sourceOf(input));
        } catch (EOFException e) {
            throw input.refusal("is truncated: it ends inside its header. Copy it again from the original.");
        } catch (IOException e) {
            throw new BadInputException("Cannot read the recording: " + FileProblems.explain(e), e);
        }
    }

    static Source sourceOf(Input input) throws IOException {
        if (Files.exists(input.file()) && !Files.isRegularFile(input.file())) {
            throw input.refusal("is a folder, pipe or device. Name a recording's file.");
        }
        byte[] start;
        try (InputStream in = Files.newInputStream(input.file())) {
            start = in.readNBytes(SNIFFED_BYTES);
        }
        if (start.length == 0) {
            throw input.refusal("is empty. Copy or export it again from the original.");
        }
        if (EdfHeader.recognises(start)) {
            return new EdfSource(input);
        }
        if (GdfHeader.recognises(start)) {
            return new GdfSource(input);
        }
        if (XdfChunks.recognises(start)) {
            return new XdfSource(input);
        }
        String text = Text.decodeStart(start);
        BrainVisionHeader brainVision = BrainVisionHeader.of(input, text);
        if (brainVision != null) {
            return new BrainVisionSource(input, brainVision);
        }
        if (SdCardSource.recognises(text)) {
            return new SdCardSource(input);
        }
        refuseIfForeign(input, start, text);
        return new TableSource(input);
    }

    private static void refuseIfForeign(Input input, byte[] start, String text) {
        String bytes = new String(start, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (bytes.startsWith(foreign.getKey())) {
                throw input.refusal(foreign.getValue());
            }
        }
        String beforeFiller = text.trim();
        if (beforeFiller
                        .chars()
                        .filter(c -> c < ' ' && !Character.isWhitespace(c))
                        .count()
                > 1 + beforeFiller.length() / 100) {
            throw input.refusal("is in no format that Occipi reads. " + FORMATS);
        }
    }
}
