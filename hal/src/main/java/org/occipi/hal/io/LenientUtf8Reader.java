package org.occipi.hal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and takes each byte that is not valid in it for Windows-1252. So one stray byte harms no other letter. A
 * library that guesses the code page would not do: on a few accents it is often wrong, and would change a topic unseen.
 */
final class LenientUtf8Reader extends Reader {
    private static final String LEGACY = legacyLetters();

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private boolean ended;

    /** To be read through a buffer, since a character beyond 16 bits needs room for two. */
    LenientUtf8Reader(InputStream in) {
        this.in = in;
    }

    private static String legacyLetters() {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        return new String(all, Charset.forName("windows-1252"));
    }

    /** Unless the bytes are whole, a character that is cut at their end is left out. */
    static String decode(byte[] bytes, boolean whole) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        decode(StandardCharsets.UTF_8.newDecoder(), ByteBuffer.wrap(bytes), text, whole);
        return text.flip().toString();
    }

    private static void decode(CharsetDecoder utf8, ByteBuffer bytes, CharBuffer text, boolean whole) {
        while (utf8.decode(bytes, text, whole).isError() && text.hasRemaining()) {
            text.put(LEGACY.charAt(bytes.get() & 0xFF));
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        CharBuffer text = CharBuffer.wrap(into, offset, length);
        decode(utf8, bytes, text, ended);
        while (text.position() == offset && !ended) {
            bytes.compact();
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            decode(utf8, bytes.position(bytes.position() + Math.max(0, count)).flip(), text, ended);
        }
        return text.position() > offset ? text.position() - offset : -1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
