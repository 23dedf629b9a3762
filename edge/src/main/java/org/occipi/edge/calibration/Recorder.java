package org.occipi.edge.calibration;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.occipi.edge.calibration.internal.recording.RecordingTask;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.p300.FlashLabel;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;

/** Records the EEG continuously, with the selections as annotations, on a thread of its own. */
public final class Recorder implements Service {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final RecordingTask task;
    private final Worker worker;
    private final List<Double> frequenciesHz;
    private boolean eegFlowing;

    public Recorder(RecordingConfig config, Path stateDir, LiveDecoding live, Clock wallClock) {
        task = new RecordingTask(stateDir.toAbsolutePath().resolve("recordings"), config.quotaBytes(), live, wallClock);
        frequenciesHz = live.frequenciesHz();
        worker = new Worker("occipi-recorder", task);
        worker.start();
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        int leds = step.decision().flashed();
        if (leds != 0) {
            task.annotate(new Event(step.timeS() + step.decision().flashDelayS(), 0, FlashLabel.uncued(leds)));
        }
        int target = step.decision().selected();
        if (target != Decision.NONE) {
            // Not a bare frequency, which training would take for a cue.
            task.annotate(new Event(step.timeS(), 0, "selected " + Json.hertz(frequenciesHz.get(target)) + " Hz"));
        }
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        eegFlowing = flowing;
    }

    @Override
    public long idleNs(long nowNs) {
        return MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        String problem = task.problem();
        HealthReport.of(health)
                .section("recording")
                .flag("active", "Whether the EEG is being saved.", problem == null && eegFlowing)
                .text("problem", problem);
    }

    /**
     * Its threads.
     *
     * @deprecated as {@link Service#workers} is
     */
    @Deprecated
    @Override
    public List<Worker> workers() {
        return List.of(worker);
    }

    @Override
    public void close() {
        worker.stop(CLOSE_TIMEOUT);
    }
}
