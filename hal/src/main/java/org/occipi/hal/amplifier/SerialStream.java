package org.occipi.hal.amplifier;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.serial.Link;

/** One run of an amplifier's stream: reads it, and notices when it has stalled or grown stale. */
final class SerialStream {
    private static final long START_LIMIT_NS = 2_000_000_000;

    /** With a read's time-out this is under the 1.024 s in which a Cyton's counter wraps, so it counts every gap. */
    private static final long STALL_LIMIT_NS = 900_000_000;

    private static final long STALE_LIMIT_NS = 3_000_000_000L;
    private static final long WAIT_NS = Link.READ_TIMEOUT_MS * 1_000_000L;

    private final String subject;
    private final Link link;
    private final FrameParser parser;
    private final SampleClock sampleClock;
    private final LongSupplier nanoClock;
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).limit(0);
    private long frames;
    private long lastFrameNs;

    SerialStream(String subject, Link link, FrameParser parser, SampleClock sampleClock, LongSupplier nanoClock) {
        this.subject = subject;
        this.link = link;
        this.parser = parser;
        this.sampleClock = sampleClock;
        this.nanoClock = nanoClock;
        this.lastFrameNs = nanoClock.getAsLong();
        sampleClock.restart();
    }

    void read(SampleBlock block) throws DeviceException {
        block.clear();
        long startNs = nanoClock.getAsLong();
        long nowNs = startNs;
        parser.parse(bytes, block);
        for (boolean waiting = block.frames() == 0; waiting; ) {
            bytes.compact();
            int count = link.read(bytes.array(), bytes.position(), bytes.remaining());
            bytes.position(bytes.position() + count).flip();
            parser.parse(bytes, block);
            nowNs = nanoClock.getAsLong();
            waiting = block.frames() == 0 && count > 0 && nowNs - startNs < WAIT_NS;
        }
        if (block.frames() == 0) {
            if (nowNs - lastFrameNs > (frames == 0 ? START_LIMIT_NS : STALL_LIMIT_NS)) {
                throw new DeviceException(subject + " " + parser.explainStall());
            }
            return;
        }
        if (frames > 0 && nowNs - lastFrameNs > STALE_LIMIT_NS) {
            block.clear();
            throw new DeviceException(
                    subject + " was not read for over 3 s, so the EEG that waited is too old to act on. "
                            + "The computer was suspended or overloaded; close other programs if this recurs.");
        }
        frames += block.lostFrames() + block.frames();
        lastFrameNs = nowNs;
        sampleClock.observe(frames, nowNs);
    }
}
