package org.occipi.edge.calibration;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.profile.ProfileName;
import org.occipi.edge.calibration.internal.profile.ProfileStore;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.Darkness;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.BadInputException;
import org.occipi.hal.internal.Words;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calibration and every other change of model on the running daemon: one job at a time, with control suspended while
 * it lasts. The commands are for the control thread; each returns the reason if it is refused.
 */
public final class Calibration implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Calibration.class);
    private static final double MAX_BAD_SIGNAL_S = 10;
    /** A cue that is this late has cut its trial short. */
    private static final double MAX_STEP_INTERVAL_S = 3;

    private static final long CLOSE_WAIT_S = 2;
    private static final String BUSY = "The box is busy with a calibration or a change of model. Wait, or cancel it.";

    private final ProfileStore profiles;
    private final Calibrator calibrator;
    private final LiveDecoding live;
    private final StimulusService stimulus;
    private final LightsInUse lights;
    private final Consumer<Boolean> suspendControl;
    private final CalibrationTopics topics;
    private final Clock wallClock;
    private final Random random;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(Worker.threads("occipi-calibration"));

    private Consumer<Map<String, Object>> verdicts = status -> {};
    private boolean eegFlowing;
    private boolean signalBad;
    private double lastStepS;
    private double lastUsableS;
    private boolean suspended;
    private boolean cuesJustEnded;
    private OptionalLong resumeNs = OptionalLong.empty();
    private int jobs;
    private @Nullable CompletableFuture<Outcome> job;
    private @Nullable Session session;
    private @Nullable Cues cues;
    private @Nullable RoundRecording recording;
    private @Nullable Outcome outcome;

    public Calibration(
            Profiles profiles,
            Calibrator calibrator,
            LiveDecoding live,
            StimulusService stimulus,
            Bus bus,
            String prefix,
            Consumer<Boolean> suspendControl) {
        this(profiles, calibrator, live, stimulus, bus, prefix, suspendControl, new Random());
    }

    /**
     * Takes a calibrator under its first name.
     *
     * @deprecated pass it as a {@link Calibrator}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a library of its own.
    public Calibration(
            Profiles profiles,
            Paradigm paradigm,
            LiveDecoding live,
            StimulusService stimulus,
            Bus bus,
            String prefix,
            Consumer<Boolean> suspendControl) {
        this(profiles, (Calibrator) paradigm, live, stimulus, bus, prefix, suspendControl);
    }

    /**
     * Takes a calibrator under its first name.
     *
     * @deprecated pass it as a {@link Calibrator}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a library of its own.
    public Calibration(
            Profiles profiles,
            Paradigm paradigm,
            LiveDecoding live,
            StimulusService stimulus,
            Bus bus,
            String prefix,
            Consumer<Boolean> suspendControl,
            Random random) {
        this(profiles, (Calibrator) paradigm, live, stimulus, bus, prefix, suspendControl, random);
    }

    /** With a given source for the order of the cues. */
    public Calibration(
            Profiles profiles,
            Calibrator calibrator,
            LiveDecoding live,
            StimulusService stimulus,
            Bus bus,
            String prefix,
            Consumer<Boolean> suspendControl,
            Random random) {
        this.profiles = profiles.store();
        this.calibrator = calibrator;
        this.live = live;
        this.stimulus = stimulus;
        this.lights = new LightsInUse(stimulus, this.profiles.summary());
        this.suspendControl = suspendControl;
        this.topics = new CalibrationTopics(bus, prefix);
        this.wallClock = Clock.systemUTC();
        this.random = random;
        topics.serve(this);
    }

    /**
     * Names who is to be told how the active person answers the lights: now, and after every job. It returns advice
     * for the carer.
     *
     * @deprecated names an internal type, and is for the daemon alone. Read {@code lights} in {@link #status}
     */
    @Deprecated
    public void shareRankingWith(Function<LightRanking, List<String>> user) {
        lights.shareRankingWith(user);
    }

    /** Names who is given the {@link #status} at the end of each calibration. */
    public void reportVerdictsTo(Consumer<Map<String, Object>> listener) {
        verdicts = listener;
    }

    /** Calibrates the active profile. It never switches the lights on: flicker is a deliberate act of its own. */
    public Optional<String> start() {
        if (job != null) {
            return Optional.of(BUSY);
        }
        if (!eegFlowing) {
            return Optional.of("No EEG is arriving. Switch the amplifier on first.");
        }
        if (signalBad) {
            return Optional.of("The signal is too poor. Fix the electrodes first.");
        }
        if (!stimulus.isEnabled()) {
            return Optional.of("The lights are off. Switch them on first.");
        }
        Optional<Darkness> darkness = stimulus.darkness().filter(why -> why != Darkness.PAUSED);
        if (darkness.isPresent()) {
            return Optional.of(
                    darkness.get() == Darkness.NO_SCREEN
                            ? "No screen is showing the lights. Open /screen and press Start first."
                            : "The lights cannot be lit. The status page and the log say why.");
        }
        Schedule schedule = Schedule.plan(live.frequenciesHz().size(), calibrator.flickers(), random);
        RoundRecording firstRound = beginRound(Round.ofEveryLight(lights.lights(), schedule));
        Session started =
                new Session(profiles, calibrator, firstRound, stimulus.mayRetune(), stimulus::refreshHz, wallClock);
        session = started;
        LOG.info("Calibration started.");
        return submit(started);
    }

    public Optional<String> cancel() {
        if (session == null) {
            return Optional.of("No calibration is running.");
        }
        abort(new Outcome(Outcome.Kind.CANCELLED, null, "The calibration was cancelled. Nothing was changed."));
        return Optional.empty();
    }

    /** Goes back to the model before the last calibration. */
    public Optional<String> restore() {
        return submit(() -> {
            profiles.restore();
            return Outcome.done("The previous model is in use again.");
        });
    }

    /** Puts every light back to its configured frequency, with the last model that was made for those. */
    public Optional<String> resetFrequencies() {
        return submit(() -> {
            profiles.resetFrequencies();
            return Outcome.done("The lights flicker at their configured frequencies again.");
        });
    }

    /** Forgets what the model in use has learnt online. */
    public Optional<String> resetAdaptation() {
        return submit(() -> {
            profiles.resetAdaptation();
            return Outcome.done("The model has forgotten what it learnt in use.");
        });
    }

    /** Switches to a person's profile, making it if it is new. */
    public Optional<String> selectProfile(String typed) {
        return submitFor(typed, name -> () -> {
            boolean isNew = profiles.select(name);
            return Outcome.done((isNew ? "Made the profile '" : "Switched to the profile '")
                    + profiles.summary().profile() + "'.");
        });
    }

    /** Deletes a person's models and calibration recordings. */
    public Optional<String> deleteProfile(String typed) {
        return submitFor(typed, name -> () -> {
            profiles.delete(name);
            return Outcome.done(
                    name.folder().equals(ProfileName.DEFAULT.folder())
                            ? "The profile 'default' always stays, but its models and calibrations are gone."
                            : "Deleted the models and calibrations of '" + name.text() + "'.");
        });
    }

    /** The paradigm's name in the configuration. */
    public String paradigmName() {
        return calibrator.name();
    }

    /** Whether the targets are told apart by their frequencies; if not, these are mere names. */
    public boolean flickers() {
        return calibrator.flickers();
    }

    /** The state of the current or last job and of the profiles, as JSON. */
    public Map<String, Object> status() {
        Map<String, Object> status = Json.object("state", state(), "job", jobs, "message", message());
        if (cues != null) {
            cues.report(status);
        }
        if (outcome != null) {
            status.put("outcome", Words.of(outcome.kind()));
            Assessment.Quality quality = outcome.quality();
            if (quality != null) {
                status.put("quality", Words.of(quality));
            }
        }
        ProfileStore.Summary summary = profiles.summary();
        status.put("profile", summary.profile());
        status.put("profiles", summary.profiles());
        status.put("model", summary.model());
        status.put("restorable", summary.restorable());
        lights.report(status);
        return status;
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        boolean interrupted = step.timeS() - lastStepS > MAX_STEP_INTERVAL_S;
        lastStepS = step.timeS();
        signalBad = step.signal() == SignalState.BAD;
        if (!signalBad) {
            lastUsableS = step.timeS();
        }
        if (interrupted) {
            stopCues("the EEG was interrupted. Check the amplifier's battery and distance");
        } else if (step.timeS() - lastUsableS > MAX_BAD_SIGNAL_S) {
            stopCues("the signal became too poor. Fix the electrodes");
        }
        Cues running = cues;
        if (running == null) {
            return;
        }
        running.noteFlash(step);
        if (running.advance(step.timeS() + (nowNs - takenNs) * 1e-9)) {
            if (running.isOver()) {
                endCues();
            }
            topics.announce(status());
        }
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        eegFlowing = flowing;
        if (!flowing) {
            stopCues("the EEG was lost. Check the amplifier");
        }
    }

    @Override
    public void tick(long nowNs) {
        if (session != null) {
            Session waiting = session;
            waiting.takeSearch().ifPresent(search -> {
                waiting.searchIn(beginRound(Round.of(search, random)));
                topics.announce(status());
            });
        }
        if (cues != null && !stimulus.isStimulating()) {
            stopCues("the lights went off. Switch them on");
        }
        if (job != null && job.isDone()) {
            endCues();
            lights.follow(profiles.summary());
            Outcome ended = job.join();
            if (ended.kind() == Outcome.Kind.ADOPTED || ended.kind() == Outcome.Kind.KEPT) {
                for (String sentence : lights.advice()) {
                    ended = ended.and(sentence);
                }
            }
            outcome = ended;
            job = null;
            if (session != null) {
                verdicts.accept(status());
            }
            session = null;
            LOG.info("{}", ended.message());
            topics.announce(status());
        }
        if (cuesJustEnded) {
            cuesJustEnded = false;
            resumeNs = OptionalLong.of(nowNs + Cues.END_NS);
        }
        if (suspended && job == null && nowNs - resumeNs.orElse(nowNs) >= 0) {
            suspended = false;
            suspendControl.accept(false);
        }
    }

    @Override
    public long idleNs(long nowNs) {
        return job != null || suspended ? TICK_NS : MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        ProfileStore.Summary summary = profiles.summary();
        HealthReport.of(health)
                .section("calibration")
                .state("state", "Whether cues are being given, or a model is being changed.", state())
                .text("profile", summary.profile())
                .state("model", "Where the model in use comes from.", summary.model());
    }

    @Override
    public void close() {
        abort(Outcome.failed("Occipi was stopped."));
        worker.shutdown();
        try {
            worker.awaitTermination(CLOSE_WAIT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private RoundRecording beginRound(Round round) {
        RoundRecording begun = new RoundRecording(live);
        recording = begun;
        stimulus.setCalibrating(true);
        cues = new Cues(round, calibrator, stimulus, stimulus::retune, begun::annotate);
        return begun;
    }

    private void stopCues(String causeAndRemedy) {
        if (cues != null) {
            abort(Outcome.failed(
                    "The calibration stopped because " + causeAndRemedy + ", then start again. Nothing was changed."));
        }
    }

    /** The last cued gaze must not become a command, so control resumes only after the closing pause. */
    private void endCues() {
        if (cues != null) {
            cues.end();
            Objects.requireNonNull(recording).end();
            stimulus.retune(lights.lights().flickerHz());
            stimulus.setCalibrating(false);
            cues = null;
            cuesJustEnded = true;
        }
    }

    private void abort(Outcome reason) {
        if (session != null) {
            session.abort(reason);
        }
        endCues();
    }

    private Optional<String> submitFor(String typed, Function<ProfileName, Callable<Outcome>> work) {
        try {
            return submit(work.apply(ProfileName.parse(typed)));
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private Optional<String> submit(Callable<Outcome> work) {
        if (job != null) {
            return Optional.of(BUSY);
        }
        suspended = true;
        suspendControl.accept(true);
        jobs++;
        outcome = null;
        job = CompletableFuture.supplyAsync(() -> attempt(work), worker).exceptionally(Calibration::unexpected);
        topics.announce(status());
        return Optional.empty();
    }

    private static Outcome attempt(Callable<Outcome> work) {
        try {
            return work.call();
        } catch (IOException e) {
            return Outcome.failed("The model in use stays, because saving failed. " + FileProblems.explain(e));
        } catch (BadInputException e) {
            return Outcome.failed("Nothing was changed. " + e.getMessage());
        } catch (Exception e) {
            return unexpected(e);
        }
    }

    private static Outcome unexpected(Throwable problem) {
        LOG.error("A change of model failed.", problem);
        return Outcome.failed("Something went wrong, and the model in use stays. The log has the details.");
    }

    private String state() {
        if (job == null) {
            return "idle";
        }
        return cues == null ? "working" : "running";
    }

    private String message() {
        if (cues != null) {
            return cues.instruction();
        }
        if (outcome != null) {
            return outcome.message();
        }
        return job == null ? "" : session == null ? "One moment." : "You can relax now. One moment.";
    }
}
