package org.occipi.edge.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The framing of an MQTT packet: a byte for its type and flags, the length of the rest, and the rest. */
final class Packet {
    static final int TYPE_MASK = 0xF0;
    static final int PUBLISH = 0x30;

    private static final int MAX_LENGTH_BYTES = 4;

    private final int firstByte;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    Packet(int firstByte) {
        this.firstByte = firstByte;
    }

    /** Seven bits a byte, lowest first; the eighth says that another follows. */
    static int readLength(DataInputStream in) throws IOException {
        int length = 0;
        for (int i = 0; i < MAX_LENGTH_BYTES; i++) {
            byte part = in.readByte();
            length |= (part & 0x7F) << (7 * i);
            if (part >= 0) {
                return length;
            }
        }
        throw new IOException("the peer does not speak MQTT");
    }

    Packet bytes(int... values) {
        for (int value : values) {
            body.write(value);
        }
        return this;
    }

    Packet text(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        bytes(encoded.length >> 8, encoded.length);
        body.writeBytes(encoded);
        return this;
    }

    /** The packet's bytes, but for so many of payload that follow them. */
    byte[] before(int payloadBytes) {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(firstByte);
        int length = body.size() + payloadBytes;
        for (; length > 0x7F; length >>= 7) {
            packet.write(length | 0x80);
        }
        packet.write(length);
        packet.writeBytes(body.toByteArray());
        return packet.toByteArray();
    }
}
