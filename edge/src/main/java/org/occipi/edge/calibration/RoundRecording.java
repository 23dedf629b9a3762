package org.occipi.edge.calibration;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.occipi.edge.calibration.internal.recording.EdfSegment;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;

/** Saves the EEG and the cues of one round. The control thread makes and feeds it, and the session's thread saves it. */
final class RoundRecording {
    private static final int BLOCK_FRAMES = 256;
    private static final long POLL_NS = 20_000_000;

    private final SignalFormat format;
    private final SampleTap tap;
    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private volatile boolean ended;

    /** Begins with the next frame. */
    RoundRecording(LiveDecoding live) {
        format = live.format();
        tap = live.tap();
    }

    /** Notes an event, timed on the pipeline's clock. */
    void annotate(Event event) {
        events.add(event);
    }

    /** Ends the recording with the frames that have arrived. */
    void end() {
        ended = true;
    }

    /** Returns once the recording has ended. */
    void saveTo(Path file, Clock wallClock) throws IOException {
        SampleBlock block = new SampleBlock(format.channelCount(), BLOCK_FRAMES);
        try (EdfSegment segment = new EdfSegment(file, format, wallClock.instant())) {
            boolean last = false;
            while (!last) {
                // Read before the queues are, so that the last pass misses nothing.
                last = ended;
                while (tap.read(block)) {
                    segment.write(block, tap.timeS());
                }
                segment.annotateFrom(events);
                LockSupport.parkNanos(POLL_NS);
            }
        }
    }
}
