package org.occipi.edge.calibration;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.p300.FlashLabel;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.edge.service.Service;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records the EEG continuously, with the selections as annotations, on a thread of its own. */
public final class Recorder implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int BLOCK_FRAMES = 256;
    private static final int MAX_WAITING_EVENTS = 256;
    private static final long POLL_NS = 250_000_000;
    private static final int POLLS_BEFORE_RETRY = 240;
    private static final int SILENT_POLLS_BEFORE_CLOSING = 20;
    private static final long CLOSE_WAIT_MS = 2000;

    private final Archive archive;
    private final SampleTap tap;
    private final SampleBlock block;
    private final List<Double> frequenciesHz;
    private final Queue<Event> events = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
    private final Thread thread = new Thread(this::run, "occipi-recorder");
    private boolean eegFlowing;
    private volatile boolean closed;
    private volatile @Nullable String problem;
    private int pollsToSkip;
    private long silentPolls;

    public Recorder(RecordingConfig config, Path stateDir, LiveDecoding live, Clock wallClock) {
        Path folder = stateDir.toAbsolutePath().resolve("recordings");
        archive = new Archive(folder, config.quotaBytes(), live.format(), wallClock, folder.toFile()::getUsableSpace);
        tap = live.tap();
        block = new SampleBlock(live.format().channelCount(), BLOCK_FRAMES);
        frequenciesHz = live.frequenciesHz();
        LOG.info("Recording all EEG to {}.", folder);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void onStep(Step step, long arrivedNs, long nowNs) {
        int leds = step.decision().flashed();
        if (leds != 0) {
            events.offer(new Event(step.timeS() + step.decision().flashDelayS(), 0, FlashLabel.uncued(leds)));
        }
        int target = step.decision().selected();
        if (target != Decision.NONE) {
            // Not a bare frequency, which training would take for a cue.
            events.offer(new Event(step.timeS(), 0, "selected " + Json.hertz(frequenciesHz.get(target)) + " Hz"));
        }
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        eegFlowing = flowing;
    }

    @Override
    public void report(Map<String, Object> health) {
        String stopped = problem;
        Map<String, Object> recording = Json.object("active", stopped == null && eegFlowing);
        if (stopped != null) {
            recording.put("problem", stopped);
        }
        health.put("recording", recording);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_WAIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        boolean last = false;
        while (!last) {
            LockSupport.parkNanos(POLL_NS);
            last = closed;
            try {
                poll(last);
            } catch (IOException e) {
                pause(FileProblems.explain(e));
            } catch (RuntimeException e) {
                pause(e.toString());
            }
        }
    }

    private void poll(boolean last) throws IOException {
        silentPolls++;
        while (tap.read(block)) {
            silentPolls = 0;
            if (pollsToSkip == 0 && block.frames() > 0) {
                archive.write(block, tap.timeS(), events);
                problem = null;
            }
        }
        pollsToSkip = Math.max(0, pollsToSkip - 1);
        if (last || silentPolls == SILENT_POLLS_BEFORE_CLOSING) {
            archive.close();
        }
    }

    private void pause(String cause) {
        if (!cause.equals(problem)) {
            LOG.warn("Recording is paused, and is tried again every minute. {}", cause);
        }
        problem = cause;
        pollsToSkip = POLLS_BEFORE_RETRY;
        try {
            archive.close();
        } catch (IOException e) {
            LOG.debug("The file ends with its last whole record.", e);
        }
    }
}
