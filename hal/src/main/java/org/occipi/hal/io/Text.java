package org.occipi.hal.io;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Decodes text however an editor or spreadsheet saved it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark,
 * Windows-1252, or a mix of that and UTF-8. Line ends are left as they are. Only for what people save: protocols and
 * our own files are plain UTF-8.
 */
public final class Text {
    private static final int SNIFFED_BYTES = 4;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private Text() {}

    /** The text without its byte-order mark. */
    public static String decode(byte[] bytes) {
        return decode(bytes, true);
    }

    /** The same for the first bytes of a longer text, which may end in the middle of a character. */
    public static String decodeStart(byte[] bytes) {
        return decode(bytes, false);
    }

    private static String decode(byte[] bytes, boolean whole) {
        Charset form = unicodeFormOf(bytes);
        String text =
                form.equals(StandardCharsets.UTF_8) ? LenientUtf8Reader.decode(bytes, whole) : new String(bytes, form);
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    /** The start of a small file, such as one that holds a password. */
    public static String read(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(maxBytes));
        }
    }

    /** Streams a file of any length. */
    public static Reader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(SNIFFED_BYTES);
            Charset form = unicodeFormOf(in.readNBytes(SNIFFED_BYTES));
            in.reset();
            Reader reader = new BufferedReader(
                    form.equals(StandardCharsets.UTF_8) ? new LenientUtf8Reader(in) : new InputStreamReader(in, form));
            reader.mark(1);
            if (reader.read() != BYTE_ORDER_MARK) {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Jackson tells the forms of Unicode apart, by the byte-order mark or else by where the zero bytes are. */
    private static Charset unicodeFormOf(byte[] start) {
        IOContext context = new IOContext(
                StreamReadConstraints.defaults(),
                StreamWriteConstraints.defaults(),
                ErrorReportConfiguration.defaults(),
                new BufferRecycler(),
                ContentReference.unknown(),
                false);
        try {
            return Charset.forName(new ByteSourceJsonBootstrapper(context, start, 0, start.length)
                    .detectEncoding()
                    .getJavaName());
        } catch (IOException noText) {
            return StandardCharsets.UTF_8;
        }
    }
}
