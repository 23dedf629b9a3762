package org.occipi.hal.amplifier;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.DeviceFault;

/**
 * Finds the Cyton's 33-byte packets. They have no checksum, and header and footer values occur in the data, so it
 * trusts only packets whose counters run on.
 */
final class CytonFramer {
    static final int PACKET_BYTES = 33;

    private static final byte HEADER = (byte) 0xA0;
    private static final int FOOTER_HIGH_NIBBLE = 0xC0;
    private static final int RUN_TO_LOCK = 3;
    private static final int RUN_AFTER_LOSS = 2;
    private static final int MAX_COUNTER_RISE = 32;
    private static final int MANY = 50;
    private static final byte[] OVERFLOW = "overflowed".getBytes(StandardCharsets.US_ASCII);

    private int previousCounter = -1;
    private boolean aligned;
    private long skippedBytes;
    private long repeatedCounters;
    private int overflowMatched;

    /** Skips to a trusted packet and returns true, or returns false for want of bytes. */
    boolean seek(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            int at = bytes.position();
            if (bytes.get(at) == HEADER) {
                int wanted = runWanted(bytes, at);
                int run = runLength(bytes, at, wanted);
                if (run == wanted) {
                    // A packet that lost bytes holds the next one's start, and can end on a footer's value by chance.
                    if (wanted > 1 || !holdsNextStart(bytes, at)) {
                        return true;
                    }
                    if (bytes.remaining() == PACKET_BYTES) {
                        return false;
                    }
                    if (bytes.get(at + PACKET_BYTES) == HEADER) {
                        return true;
                    }
                } else if (bytes.remaining() < (run + 1) * PACKET_BYTES) {
                    return false;
                } else if (aligned && run == 1 && liesBetweenLosses(bytes, at)) {
                    return true;
                } else if (run == 1
                        && isPacket(bytes, at + PACKET_BYTES)
                        && counter(bytes, at + PACKET_BYTES) == counter(bytes, at)) {
                    repeatedCounters++;
                }
            }
            skip(bytes.get());
        }
        return false;
    }

    /** Moves past the packet that {@link #seek} found. */
    void consume(ByteBuffer bytes) {
        previousCounter = counter(bytes, bytes.position());
        aligned = true;
        skippedBytes = 0;
        repeatedCounters = 0;
        overflowMatched = 0;
        bytes.position(bytes.position() + PACKET_BYTES);
    }

    static int counter(ByteBuffer bytes, int at) {
        return bytes.get(at + 1) & 0xFF;
    }

    /** One input's sample, 0 to 7: 24 bits, big-endian, two's complement. */
    static int counts(ByteBuffer bytes, int at, int input) {
        int first = at + 2 + 3 * input;
        return (bytes.get(first) << 16) | ((bytes.get(first + 1) & 0xFF) << 8) | (bytes.get(first + 2) & 0xFF);
    }

    DeviceException stall(String subject) {
        if (overflowMatched == OVERFLOW.length) {
            return DeviceFault.RESET.exception(
                    subject
                            + " has reset itself because its radio's buffer overflowed. Move the dongle closer to the board if this recurs.");
        }
        if (repeatedCounters > MANY) {
            return DeviceFault.GARBLED.exception(subject
                    + " sends packets whose counter does not advance. Fit fresh batteries; after a firmware update, "
                    + "update the firmware of both radios too.");
        }
        if (skippedBytes > (long) MANY * PACKET_BYTES) {
            return DeviceFault.GARBLED.exception(subject
                    + " sends bytes that are not Cyton packets. Move the dongle closer to the board and away from other "
                    + "radios, and check 'amplifier.type'.");
        }
        return DeviceFault.SILENT.exception(subject
                + " has gone silent. Check that the board is switched to PC, that its batteries are fresh, and that it is "
                + "within a few metres of the dongle.");
    }

    private int runWanted(ByteBuffer bytes, int at) {
        if (previousCounter >= 0 && bytes.remaining() > 1 && counter(bytes, at) == ((previousCounter + 1) & 0xFF)) {
            return aligned ? 1 : RUN_AFTER_LOSS;
        }
        return aligned ? RUN_AFTER_LOSS : RUN_TO_LOCK;
    }

    /** A whole packet with lost ones on both sides: it is followed by another, and the counters rise in small steps. */
    private boolean liesBetweenLosses(ByteBuffer bytes, int at) {
        if (!isPacket(bytes, at + PACKET_BYTES)) {
            return false;
        }
        int before = (counter(bytes, at) - previousCounter) & 0xFF;
        int after = (counter(bytes, at + PACKET_BYTES) - counter(bytes, at)) & 0xFF;
        return before > 0 && after > 0 && before + after <= MAX_COUNTER_RISE;
    }

    private static int runLength(ByteBuffer bytes, int at, int limit) {
        int run = 0;
        while (run < limit
                && isPacket(bytes, at + run * PACKET_BYTES)
                && counter(bytes, at + run * PACKET_BYTES) == ((counter(bytes, at) + run) & 0xFF)) {
            run++;
        }
        return run;
    }

    private static boolean isPacket(ByteBuffer bytes, int at) {
        return at + PACKET_BYTES <= bytes.limit()
                && bytes.get(at) == HEADER
                && (bytes.get(at + PACKET_BYTES - 1) & 0xF0) == FOOTER_HIGH_NIBBLE;
    }

    private static boolean holdsNextStart(ByteBuffer bytes, int at) {
        int next = (counter(bytes, at) + 1) & 0xFF;
        for (int inside = at + 2; inside < at + PACKET_BYTES - 1; inside++) {
            if (bytes.get(inside) == HEADER && counter(bytes, inside) == next) {
                return true;
            }
        }
        return false;
    }

    private void skip(byte value) {
        aligned = false;
        skippedBytes++;
        if (overflowMatched < OVERFLOW.length) {
            overflowMatched = value == OVERFLOW[overflowMatched] ? overflowMatched + 1 : 0;
        }
    }
}
