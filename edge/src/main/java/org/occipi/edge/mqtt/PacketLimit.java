package org.occipi.edge.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/**
 * Passes on a stream of MQTT packets so that none can stop Paho, which one retained message would do at every start.
 * Paho allocates whatever a packet announces, up to 256 MB, so an oversized message loses its payload. Its reader dies
 * of a topic with an emoji, so such a topic is escaped.
 */
final class PacketLimit extends InputStream {
    static final int MAX_PACKET_BYTES = 16 << 10;
    private static final int QOS_MASK = 0b110;
    /** No real topic holds a wildcard. */
    private static final String ESCAPED = "#";

    private final DataInputStream in;
    private final Runnable onOversized;
    private final int maxPacketBytes;
    private ByteArrayInputStream head = new ByteArrayInputStream(new byte[0]);
    private int bytesAfterHead;

    PacketLimit(InputStream in, int maxPacketBytes, Runnable onOversized) {
        this.maxPacketBytes = maxPacketBytes;
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.onOversized = onOversized;
    }

    /** The topic as the broker sent it. */
    static String originalTopic(String passedOn) {
        return passedOn.startsWith(ESCAPED)
                ? URLDecoder.decode(passedOn.substring(ESCAPED.length()), StandardCharsets.UTF_8)
                : passedOn;
    }

    @Override
    public int read() throws IOException {
        awaitPacket();
        if (head.available() > 0) {
            return head.read();
        }
        bytesAfterHead--;
        return in.readUnsignedByte();
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        if (count == 0) {
            return 0;
        }
        awaitPacket();
        if (head.available() > 0) {
            return head.read(into, offset, count);
        }
        int taken = Math.min(count, bytesAfterHead);
        in.readFully(into, offset, taken);
        bytesAfterHead -= taken;
        return taken;
    }

    /** Ends with an {@link EOFException} when the broker hangs up, which is how Paho expects to learn of it. */
    private void awaitPacket() throws IOException {
        while (head.available() == 0 && bytesAfterHead == 0) {
            int firstByte = in.readUnsignedByte();
            int length = Packet.readLength(in);
            boolean oversized = length > maxPacketBytes;
            if (oversized) {
                onOversized.run();
            }
            if ((firstByte & Packet.TYPE_MASK) == Packet.PUBLISH) {
                takeMessage(firstByte, length, oversized);
            } else if (oversized) {
                in.skipNBytes(length);
            } else {
                passOn(new Packet(firstByte), length);
            }
        }
    }

    private void takeMessage(int firstByte, int length, boolean oversized) throws IOException {
        int topicBytes = in.readUnsignedShort();
        int rest = length - Short.BYTES - topicBytes;
        if (rest < 0) {
            throw new IOException("the peer does not speak MQTT");
        }
        String topic = new String(in.readNBytes(topicBytes), StandardCharsets.UTF_8);
        if (Topics.upsetsPaho(topic) || topic.startsWith(ESCAPED)) {
            topic = ESCAPED + URLEncoder.encode(topic, StandardCharsets.UTF_8);
        }
        if (topic.length() >= MAX_PACKET_BYTES || (oversized && (firstByte & QOS_MASK) != 0)) {
            in.skipNBytes(rest);
        } else if (oversized) {
            in.skipNBytes(rest);
            passOn(new Packet(firstByte).text(topic), 0);
        } else {
            passOn(new Packet(firstByte).text(topic), rest);
        }
    }

    private void passOn(Packet start, int furtherBytes) {
        head = new ByteArrayInputStream(start.before(furtherBytes));
        bytesAfterHead = furtherBytes;
    }
}
