package org.occipi.edge.calibration.internal.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.recording.Event;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies the live EEG into {@link RollingRecordings}. A failure pauses the recording and never stops the box. */
public final class RecordingTask implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingTask.class);
    private static final int BLOCK_FRAMES = 256;
    private static final int MAX_WAITING_EVENTS = 256;
    private static final long POLL_NS = 250_000_000;
    private static final int POLLS_BEFORE_RETRY = 240;
    private static final int SILENT_POLLS_BEFORE_CLOSING = 20;

    private final RollingRecordings recordings;
    private final SampleTap tap;
    private final SampleBlock block;
    private final Queue<Event> events = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
    private volatile @Nullable String problem;
    private int pollsToSkip;
    private long silentPolls;

    public RecordingTask(Path folder, long quotaBytes, LiveDecoding live, Clock wallClock) {
        recordings =
                new RollingRecordings(folder, quotaBytes, live.format(), wallClock, folder.toFile()::getUsableSpace);
        tap = live.tap();
        block = new SampleBlock(live.format().channelCount(), BLOCK_FRAMES);
        LOG.info("Recording all EEG to {}.", folder);
    }

    /** Notes an event, timed on the pipeline's clock. Any thread. */
    public void annotate(Event event) {
        events.offer(event);
    }

    /** Why the recording is paused, or null. Any thread. */
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public long poll() {
        trySaving(false);
        return POLL_NS;
    }

    @Override
    public void finish() {
        trySaving(true);
    }

    @Override
    public Duration maxBlocking() {
        return Worker.DISK_BLOCKING;
    }

    private void trySaving(boolean last) {
        try {
            save(last);
        } catch (IOException e) {
            pause(FileProblems.explain(e));
        } catch (RuntimeException e) {
            pause(e.toString());
        }
    }

    private void save(boolean last) throws IOException {
        silentPolls++;
        while (tap.read(block)) {
            silentPolls = 0;
            if (pollsToSkip == 0 && block.frames() > 0) {
                recordings.write(block, tap.timeS(), events);
                problem = null;
            }
        }
        pollsToSkip = Math.max(0, pollsToSkip - 1);
        if (last || silentPolls == SILENT_POLLS_BEFORE_CLOSING) {
            recordings.close();
        }
    }

    private void pause(String cause) {
        if (!cause.equals(problem)) {
            LOG.warn("Recording is paused, and is tried again every minute. {}", cause);
        }
        problem = cause;
        pollsToSkip = POLLS_BEFORE_RETRY;
        try {
            recordings.close();
        } catch (IOException e) {
            LOG.debug("The file ends with its last whole record.", e);
        }
    }
}
