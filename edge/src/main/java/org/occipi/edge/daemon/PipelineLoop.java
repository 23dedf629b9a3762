package org.occipi.edge.daemon;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.internal.SampleClock;
import org.occipi.hal.internal.Words;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pipeline thread's work: it reads the amplifier, decodes, dates each step, and reconnects when the link is lost. While the EEG
 * flows it allocates nothing and waits only for samples.
 */
final class PipelineLoop implements Worker.Task {
    static final String BEHIND = "The EEG is too old to act on: the computer cannot keep up, or the link delays it."
            + " If this recurs, stop other programs, check the power supply and cooling, and move a wireless amplifier closer.";

    private static final Logger LOG = LoggerFactory.getLogger(PipelineLoop.class);
    private static final String FELL_BEHIND = "behind";
    private static final int BLOCK_FRAMES = 64;
    /** What may gather in a pause. It leaves room in the block, since a full one is taken for a backlog. */
    private static final int PAUSE_FRAMES = 52;

    private static final long RETRY_NS = 1_000_000_000L;
    /** Without fresh EEG for this long, a restart of the stream is quicker than working off the backlog. */
    private static final long MAX_BEHIND_NS = 2_500_000_000L;
    /** An amplifier waits no longer for a frame, so any more time in a read is a delay of this thread. */
    private static final long MAX_WAIT_NS = 250_000_000;
    /** A full block is a backlog or a large chunk. Its wait counts only enough to follow a crystal's drift. */
    private static final int FULL_BLOCK_DISCOUNT = 30;
    /** EEG that arrives older than this has too little of its 500 ms left to wait in the port. */
    private static final long PROMPT_NS = 100_000_000;
    /** A handshake with all its retries outlasts systemd's watchdog; up to this long it counts as progress. */
    private static final Duration MAX_HANDSHAKE = Duration.ofSeconds(60);

    private final Amplifier amplifier;
    private final Decoding decoding;
    private final StepQueue steps;
    private final Runnable wakeControl;
    private final LongSupplier nanoClock;
    private final SampleBlock block;
    private final Consumer<Step> forward = this::forward;
    private final SampleClock sampleClock;
    private final ReadPacer pacer;
    private final StepTimes times = new StepTimes();
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong lostFrames = new AtomicLong();
    private final Map<String, Long> lossesByCause = new ConcurrentSkipListMap<>();
    private volatile @Nullable String problem;
    private volatile boolean open;
    private @Nullable BooleanSupplier mayMove;
    private boolean wasGood;
    private boolean flowing;
    /** Frames decoded or lost since the start, as the steps count their time. */
    private long position;

    private long idleSinceNs;
    private long readNs;
    private long newestTakenNs;
    private long freshTakenNs;
    private long busySinceNs;
    private long busyNs;
    private double lastStepS;

    PipelineLoop(
            Amplifier amplifier, Decoding decoding, StepQueue steps, Runnable wakeControl, LongSupplier nanoClock) {
        this.amplifier = amplifier;
        this.decoding = decoding;
        this.steps = steps;
        this.wakeControl = wakeControl;
        this.nanoClock = nanoClock;
        block = new SampleBlock(amplifier.format().channelCount(), BLOCK_FRAMES);
        Stream.of(DeviceFault.values()).forEach(fault -> lossesByCause.put(Words.of(fault), 0L));
        lossesByCause.put(FELL_BEHIND, 0L);
        sampleClock = new SampleClock(amplifier.format().rateHz());
        pacer = new ReadPacer((long) (PAUSE_FRAMES * 1e9 / amplifier.format().rateHz()));
    }

    /**
     * Reads less often between steps, and still less while nothing may move. Not for a decoder that times its flashes
     * by the samples. Before the start.
     */
    void pace(BooleanSupplier armed) {
        mayMove = armed;
    }

    @Override
    public long poll() {
        try {
            if (open) {
                read();
            } else {
                connect();
            }
            if (mayMove == null || block.isFull()) {
                return 0;
            }
            return pacer.pauseNs(mayMove.getAsBoolean() || readNs - newestTakenNs > PROMPT_NS, nanoClock.getAsLong());
        } catch (DeviceException e) {
            lose(Words.of(DeviceFault.of(e)), String.valueOf(e.getMessage()));
            return RETRY_NS;
        }
    }

    @Override
    public void finish() {
        amplifier.close();
    }

    @Override
    public Duration maxBlocking() {
        return open ? Duration.ZERO : MAX_HANDSHAKE;
    }

    /** Why there is no EEG, if that is known. Any thread. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** What the amplifier knows to be wrong with EEG that still flows. Any thread. */
    Optional<String> advice() {
        return amplifier.advice();
    }

    void report(HealthReport health) {
        double rateHz = amplifier.measuredRateHz();
        if (Double.isFinite(rateHz)) {
            health.gauge("measured_rate_hz", "The sampling rate by the computer's clock.", Json.number(rateHz, 2));
        }
        health.counter("samples", "Frames of EEG received.", frames.get())
                .counter("lost_samples", "Frames of EEG lost on the way.", lostFrames.get())
                .counter(
                        "amplifier_losses",
                        "Times that the EEG stopped.",
                        lossesByCause.values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .counters("amplifier_faults", "Times that the EEG stopped, by cause.", "cause", lossesByCause);
        times.report(health);
        health.counter("dropped_steps", "Steps that found the control thread's queue full.", steps.droppedSteps());
    }

    private void connect() throws DeviceException {
        amplifier.open();
        open = true;
        sampleClock.restart();
        idleSinceNs = nanoClock.getAsLong();
        freshTakenNs = idleSinceNs;
        if (position > 0) {
            block.clear();
            block.addGap(Math.round(Math.max(1, (idleSinceNs - newestTakenNs) * 1e-9)
                    * amplifier.format().rateHz()));
            newestTakenNs = idleSinceNs;
            decode();
        }
    }

    private void read() throws DeviceException {
        amplifier.read(block);
        readNs = nanoClock.getAsLong();
        if (block.frames() == 0 && block.lostFrames() == 0) {
            idleSinceNs = readNs;
            return;
        }
        long takenNs = dateBlock();
        if (!EegAge.isStale(takenNs, readNs)) {
            freshTakenNs = takenNs;
        } else if (readNs - freshTakenNs > MAX_BEHIND_NS) {
            lose(FELL_BEHIND, advice().orElse(BEHIND));
            return;
        }
        newestTakenNs = takenNs;
        if (!flowing) {
            setFlowing(true);
            problem = null;
            LOG.info(
                    "EEG is arriving: {} at {} Hz. Signal time {} s.",
                    amplifier.format().channels(),
                    Json.hertz(amplifier.format().rateHz()),
                    Json.number(
                            (position + block.lostFrames() + block.frames() - 1)
                                    / amplifier.format().rateHz(),
                            3));
        }
        frames.addAndGet(block.frames());
        lostFrames.addAndGet(block.lostFrames());
        busySinceNs = readNs;
        decode();
        idleSinceNs = nanoClock.getAsLong();
        busyNs += idleSinceNs - busySinceNs;
    }

    /** When the newest frame of the block just read was taken. */
    private long dateBlock() {
        long idleNs = readNs - idleSinceNs;
        if (!flowing && idleNs > MAX_WAIT_NS) {
            // Held up before the first frame: it was there by the time that the read would have ended.
            sampleClock.observe(position, idleSinceNs + MAX_WAIT_NS, 0);
        }
        long end = position + block.lostFrames() + block.frames();
        long delayNs = amplifier.delayNs();
        if (delayNs > 0) {
            // Stamps show the backlog, so what is left is drift.
            sampleClock.observe(end, readNs - delayNs);
        } else {
            sampleClock.observe(
                    end, readNs, Math.min(idleNs, MAX_WAIT_NS) / (block.isFull() ? FULL_BLOCK_DISCOUNT : 1));
        }
        return sampleClock.takenNs(end);
    }

    private void decode() {
        position += block.lostFrames() + block.frames();
        decoding.accept(block, forward);
    }

    private void forward(Step step) {
        double beforeNewestS = (position - 1) / amplifier.format().rateHz() - step.timeS();
        steps.offer(step, newestTakenNs - Math.round(beforeNewestS * 1e9));
        long nowNs = nanoClock.getAsLong();
        wakeControl.run();
        times.record(busyNs + nowNs - busySinceNs, (long) ((step.timeS() - lastStepS) * 1e9));
        boolean good = step.signal() == SignalState.GOOD;
        // The step that tells of a fault comes at once, and so out of rhythm.
        if (good || !wasGood) {
            pacer.onStep(readNs);
        }
        wasGood = good;
        lastStepS = step.timeS();
        busyNs = 0;
        busySinceNs = nanoClock.getAsLong();
    }

    private void lose(String kind, String cause) {
        if (flowing) {
            lossesByCause.merge(kind, 1L, Long::sum);
            // Before the port is closed, which can take seconds: the arm stops first.
            setFlowing(false);
        }
        if (!cause.equals(problem)) {
            LOG.warn("No EEG. {}", cause);
        }
        problem = cause;
        open = false;
        amplifier.close();
    }

    private void setFlowing(boolean now) {
        flowing = now;
        steps.setFlowing(now);
        wakeControl.run();
    }
}
