package org.occipi.hal.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.Text;

/** The lines of a text file, whichever way they end. A line is cut at a limit, so that junk cannot fill the heap. */
final class Lines implements Closeable {
    static final int MAX_LENGTH = 1 << 17;

    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;

    Lines(Path file) throws IOException {
        reader = Text.open(file);
    }

    @Nullable
    String next() throws IOException {
        line.setLength(0);
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c != '\n' && c != '\r') {
                if (line.length() < MAX_LENGTH) {
                    line.append(c);
                }
            } else if (!secondHalf) {
                number++;
                return line.toString();
            }
        }
        number++;
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        return limit > 0;
    }

    /** Of the line last read, from 1. */
    long number() {
        return number;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
