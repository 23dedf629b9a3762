package org.occipi.hal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.occipi.hal.BadInputException;

/** A file being read: what the user said about it, how to refuse it, and what the user should hear about it. */
final class Input {
    private final Path file;
    private final ReadOptions options;
    private final List<String> notes = new ArrayList<>();

    private final List<Path> files = new ArrayList<>();

    Input(Path file, ReadOptions options) {
        files.add(file);
        this.file = file;
        this.options = options;
    }

    Path file() {
        return file;
    }

    void alsoRead(Path companion) {
        files.add(companion);
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    ReadOptions options() {
        return options;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Records an assumption or a repair, so that none is silent. */
    void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    BadInputException refusal(String causeAndRemedy) {
        return new BadInputException(file + " " + causeAndRemedy);
    }

    BadInputException damaged(String cause) {
        return refusal("is damaged: " + cause + ". Copy or export it again from the original.");
    }

    BadInputException tooLarge(String what) {
        return refusal("has " + what + ", which is more than Occipi reads. If that is true, export a part of it;"
                + " otherwise the file is damaged.");
    }

    /** Refuses a file that lacks its end, unless the user asked for what is left. */
    void truncated(String evidence) {
        if (!options.allowTruncated()) {
            throw refusal("is truncated: " + evidence
                    + ". Copy it again from the original, or add --allow-truncated to read what is left.");
        }
        note("It is truncated (" + evidence + "); what is left was read.");
    }

    /** Text from the file, made short and harmless enough to stand in a message. */
    static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
