package org.occipi.hal.amplifier;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.internal.SampleClock;
import org.occipi.hal.serial.Link;

/** One run of an amplifier's stream: reads it, and notices when it has stalled. How old its samples are is for the reader to judge. */
final class SerialStream {
    private static final long START_LIMIT_NS = 2_000_000_000;

    /** With two reads' time-outs this is under the 1.024 s in which a Cyton's counter wraps, so it counts every gap. */
    private static final long STALL_LIMIT_NS = 790_000_000;

    private static final long WAIT_NS = Link.READ_TIMEOUT_MS * 1_000_000L;

    private final String subject;
    private final Link link;
    private final FrameParser parser;
    private final SampleClock sampleClock;
    private final LongSupplier nanoClock;
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).limit(0);
    private long frames;
    private long lastFrameNs;
    private long lastReadNs;

    SerialStream(String subject, Link link, FrameParser parser, SampleClock sampleClock, LongSupplier nanoClock) {
        this.subject = subject;
        this.link = link;
        this.parser = parser;
        this.sampleClock = sampleClock;
        this.nanoClock = nanoClock;
        this.lastFrameNs = nanoClock.getAsLong();
        this.lastReadNs = lastFrameNs;
        sampleClock.restart();
    }

    /**
     * A pause of this thread says nothing about the device, whose bytes may be waiting. So a stall takes a whole wait
     * without a frame, which began after the limit and was not itself cut short by a pause.
     */
    void read(SampleBlock block) throws DeviceException {
        block.clear();
        long startNs = nanoClock.getAsLong();
        long nowNs = startNs;
        boolean timedOut = false;
        parser.parse(bytes, block);
        while (block.frames() == 0 && !timedOut && nowNs - startNs < WAIT_NS) {
            bytes.compact();
            int count = link.read(bytes.array(), bytes.position(), bytes.remaining());
            bytes.position(bytes.position() + count).flip();
            parser.parse(bytes, block);
            nowNs = nanoClock.getAsLong();
            timedOut = count == 0;
        }
        long pausedNs = startNs - lastReadNs;
        lastReadNs = nowNs;
        if (block.frames() > 0) {
            frames += block.lostFrames() + block.frames();
            sampleClock.observe(frames, nowNs);
            // The newest frame may have come while the reader was pausing, and silence counts from then.
            lastFrameNs = nowNs - Math.min(nowNs - sampleClock.takenNs(frames), Math.min(pausedNs, 2 * WAIT_NS));
        } else if (startNs - lastFrameNs > (frames == 0 ? START_LIMIT_NS : STALL_LIMIT_NS)
                && (timedOut || nowNs - startNs < 2 * WAIT_NS)) {
            throw parser.stall(subject);
        }
    }
}
