package org.occipi.hal.lsl.internal;

import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.recording.internal.xdf.StreamInfo;

/** One connection to a stream: turns its samples into blocks with their gaps and age, and allocates nothing meanwhile. */
final class LslInlet {
    private static final long WAIT_NS = 100_000_000;

    private final String subject;
    private final LslConnection connection;
    private final LslFeed feed;
    private final int[] positions;
    private final double[] scales;
    private final StreamTiming.Run timing;
    private final LongSupplier nanoClock;

    /** The sample that is next, if one is held: it follows a gap, and so must start a block. */
    private final double[] frame;

    private boolean held;
    private long lostBeforeHeld;
    private boolean begun;
    private long lastFrameNs;
    private long delayNs;

    LslInlet(
            LslSettings settings,
            StreamInfo info,
            LslConnection connection,
            StreamTiming.Run timing,
            LongSupplier nanoClock)
            throws IOException, DeviceException {
        subject = settings.subject(info);
        positions = settings.positions(info);
        scales = settings.scales(info, positions);
        this.connection = connection;
        this.timing = timing;
        this.nanoClock = nanoClock;
        feed = new LslFeed(connection, info);
        frame = new double[positions.length];
        lastFrameNs = nanoClock.getAsLong();
    }

    void read(SampleBlock block) throws IOException, DeviceException {
        block.clear();
        // Limits are timed from here, so that a pause of this thread is never taken for the sender's.
        long startNs = nanoClock.getAsLong();
        while (!block.isFull() && hold(block.frames() == 0, startNs) && (block.frames() == 0 || lostBeforeHeld == 0)) {
            if (lostBeforeHeld > 0) {
                block.addGap(lostBeforeHeld);
            }
            block.add(frame);
            timing.pass();
            held = false;
            lostBeforeHeld = 0;
        }
        if (block.frames() > 0) {
            lastFrameNs = nanoClock.getAsLong();
            delayNs = timing.deliver(block.isFull() && connection.bytes().hasRemaining(), lastFrameNs);
        } else if (connection.hasEnded()) {
            throw new EOFException("the sender closed the connection");
        } else if (startNs - lastFrameNs > StreamTiming.STALL_LIMIT_NS) {
            throw DeviceFault.SILENT.exception(
                    subject
                            + " has sent no sample for 2 s. Check that the amplifier is on, and that its program is streaming.");
        }
        try {
            timing.check(startNs);
        } catch (DeviceException e) {
            block.clear();
            throw e;
        }
    }

    /** Decodes the next sample, unless one is held already; false if none has arrived. */
    private boolean hold(boolean wait, long startNs) throws IOException {
        while (!held) {
            if (feed.next()) {
                decode();
            } else if (!connection.fill()) {
                if (!wait || connection.hasEnded() || nanoClock.getAsLong() - startNs > WAIT_NS) {
                    return false;
                }
                LockSupport.parkNanos(LslConnection.POLL_NS);
            }
        }
        return true;
    }

    private void decode() throws IOException {
        for (int i = 0; i < frame.length; i++) {
            frame[i] = feed.value(positions[i]) * scales[i];
        }
        long lost = timing.add(feed.stampS());
        held = timing.isTrusted();
        lostBeforeHeld += held ? lost : lost + 1;
        if (!held) {
            lastFrameNs = nanoClock.getAsLong();
        }
        if (!begun && !timing.isOnSendersClock(nanoClock.getAsLong())) {
            // The first samples may be a backlog. It comes at once, and only its end can pass for the present.
            LockSupport.parkNanos(WAIT_NS);
            connection.fill();
            timing.setClock(feed.newestStampS(), nanoClock.getAsLong());
        }
        begun = true;
    }

    /** How old the newest frame of the last block was when it was read. */
    long delayNs() {
        return delayNs;
    }
}
