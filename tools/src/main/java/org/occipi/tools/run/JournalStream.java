package org.occipi.tools.run;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Puts a syslog priority before each line, so that {@code journalctl -p warning} finds what is wrong. */
public final class JournalStream extends OutputStream {
    /** By a line's first word. Any other line continues the one before, as those of a stack trace do. */
    private static final Map<String, Integer> PRIORITIES =
            Map.of("TRACE", 7, "DEBUG", 7, "INFO", 6, "WARN", 4, "ERROR", 3, "occipi:", 3, "Exception", 3);

    private final OutputStream out;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int priority = 6;

    JournalStream(OutputStream out) {
        this.out = out;
    }

    /** Takes over standard error, if that is the journal. */
    public static void install() {
        String journal = System.getenv("JOURNAL_STREAM");
        // A desktop's terminals inherit the variable, so it counts only if it names this very stream.
        if (journal != null && journal.equals(identityOfStandardError())) {
            System.setErr(new PrintStream(
                    new JournalStream(new FileOutputStream(FileDescriptor.err)), true, StandardCharsets.UTF_8));
        }
    }

    private static String identityOfStandardError() {
        try {
            Map<String, Object> stream = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
            return stream.get("dev") + ":" + stream.get("ino");
        } catch (IOException unknown) {
            return "";
        }
    }

    @Override
    public synchronized void write(int next) throws IOException {
        line.write(next);
        if (next == '\n') {
            String text = line.toString(StandardCharsets.UTF_8);
            line.reset();
            priority = PRIORITIES.getOrDefault(text.split(" ", 2)[0], priority);
            out.write(("<" + priority + ">" + text).getBytes(StandardCharsets.UTF_8));
        }
    }
}
