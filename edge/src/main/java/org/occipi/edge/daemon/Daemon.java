package org.occipi.edge.daemon;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.occipi.edge.calibration.Calibration;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.calibration.Profiles;
import org.occipi.edge.calibration.Recorder;
import org.occipi.edge.control.Control;
import org.occipi.edge.daemon.ClosingOrder.Stage;
import org.occipi.edge.history.internal.History;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.paradigm.internal.Paradigm;
import org.occipi.edge.service.Service;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.storage.internal.StateLock;
import org.occipi.edge.web.Box;
import org.occipi.edge.web.StatusPage;
import org.occipi.hal.DeviceException;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires the parts together, runs them on their threads, and stops them in the order that is safe. */
@SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    /** For each thread; all together stay within the unit's stop time-out. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

    private final Config config;
    private final Surroundings surroundings;
    private final LongSupplier clock;
    private final Services services = new Services();
    private final StepQueue steps;
    private final ControlLoop controlLoop;
    private final Worker controlWorker;
    private final Executor onControlThread;
    private final PahoBus bus;
    private final Health health;
    private final Supervisor supervisor;
    private final ClosingOrder closing = new ClosingOrder();
    private final Map<String, UnaryOperator<Map<String, Object>>> routes = new HashMap<>();
    private final List<Worker> workers = new ArrayList<>();
    private final CompletableFuture<Boolean> stoppedCleanly = new CompletableFuture<>();
    private Runnable storeLightsOff = () -> {};
    private Optional<URI> pageAddress = Optional.empty();
    private boolean closed;

    private Daemon(Config config, Surroundings surroundings) {
        this.config = config;
        this.surroundings = surroundings;
        clock = surroundings.nanoClock();
        steps = new StepQueue(
                config.stimulus().targets(),
                config.decoding()
                        .map(sections -> sections.amplifier().format().channelCount())
                        .orElse(0));
        // Carrying on after an unforeseen error is wrong for a box that moves an arm.
        supervisor =
                new Supervisor(new Notifier(surroundings.environment()), () -> stoppedCleanly.complete(false), clock);
        controlLoop = new ControlLoop(steps, services, () -> closing.close(Stage.MOTION, Stage.SERVICES), clock);
        controlWorker = addWorker("occipi-control", controlLoop);
        onControlThread = task -> {
            controlLoop.post(task);
            controlWorker.wake();
        };
        bus = PahoBus.ofBox(config.mqtt(), onControlThread, clock);
        health = new Health(services, bus, config.mqtt().topic("health"), clock);
        closing.add(Stage.PINS, surroundings.gpio()::close);
        closing.add(Stage.BROKER, bus::close);
    }

    /**
     * Starts without waiting for the amplifier or the broker, and takes over the GPIO.
     *
     * @throws DeviceException if a pin cannot be claimed
     * @throws org.occipi.hal.BadInputException if the model cannot be used
     */
    public static Daemon start(Config config, Surroundings surroundings) throws DeviceException {
        return start(config, surroundings, Map.of());
    }

    /** The same, and the status page has further routes, as {@link StatusPage} takes them. */
    public static Daemon start(
            Config config, Surroundings surroundings, Map<String, UnaryOperator<Map<String, Object>>> furtherRoutes)
            throws DeviceException {
        Daemon daemon = new Daemon(config, surroundings);
        daemon.routes.putAll(furtherRoutes);
        try {
            daemon.wire();
        } catch (DeviceException | RuntimeException e) {
            daemon.closing.close(Stage.MOTION, Stage.THREADS);
            throw e;
        }
        daemon.workers.forEach(Worker::start);
        daemon.bus.start();
        return daemon;
    }

    /** Where the status page is served, if it is. */
    public Optional<URI> pageAddress() {
        return pageAddress;
    }

    /** Completes with true once closed, or with false as soon as a thread has failed: then close it and exit. */
    public CompletableFuture<Boolean> stoppedCleanly() {
        return stoppedCleanly.copy();
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        controlWorker.stop(STOP_TIMEOUT);
        if (!controlLoop.isFinished()) {
            LOG.error("The control thread hangs and may have missed a stop, so the lights stay off after the restart.");
            storeLightsOff.run();
        }
        workers.forEach(Worker::askToStop);
        closing.close(Stage.PINS, Stage.THREADS);
        stoppedCleanly.complete(true);
    }

    private void wire() throws DeviceException {
        StateLock lock = StateLock.take(config.stateDir());
        closing.add(Stage.THREADS, lock::close);
        addWorker("occipi-state-lock", lock);
        if (config.decoding().isPresent()) {
            wireDecoding(config.decoding().get());
        } else {
            StimulusService box = add(
                    Stage.LIGHTS,
                    StimulusService.openRemote(
                            config.stimulus(), config.stateDir(), surroundings.gpio(), bus, prefix(), clock));
            storeLightsOff = box::storeOff;
        }
        services.add(health);
        supervisor.watch(bus.worker());
        for (Worker worker : services.workers()) {
            supervise(worker);
            // A control thread that hangs closes no service, and the LEDs' thread would carry on.
            closing.add(Stage.PINS, worker::askToStop);
        }
        addWorker("occipi-watchdog", supervisor);
    }

    private void wireDecoding(Config.DecodingConfig sections) throws DeviceException {
        List<Double> targets = config.stimulus().frequenciesHz();
        Paradigm paradigm = Paradigm.of(sections.paradigm());
        Amplifier amplifier = surroundings.amplifier().apply(sections);
        Path modelFile = sections.decoder().model();
        Model model = modelFile == null ? null : ModelFile.read(modelFile);

        StimulusService stimulus = add(
                Stage.LIGHTS,
                StimulusService.open(config.stimulus(), config.stateDir(), surroundings.gpio(), bus, prefix(), clock));
        storeLightsOff = stimulus::storeOff;
        AdaptationKeeper adaptation = new AdaptationKeeper();
        Decoding decoding = new Decoding(
                amplifier.format(),
                targets,
                sections.decoder(),
                paradigm.decoders(sections.decoder(), amplifier.format(), stimulus, clock),
                adaptation);
        Calibrator calibrator = paradigm.calibrator(sections.decoder(), targets);
        Profiles profiles = Profiles.open(config.stateDir(), model, calibrator.kind(), decoding);
        PipelineLoop pipeline = new PipelineLoop(amplifier, decoding, steps, controlWorker::wake, clock);

        services.add(new Selections(bus, config.mqtt().topic("selection"), targets, stimulus::isLit));
        Control control = add(
                Stage.MOTION,
                Control.open(
                        sections.control(), stimulus, config.stateDir(), surroundings.gpio(), bus, prefix(), clock));
        if (paradigm.allowsReadPacing()) {
            pipeline.pace(control::isArmed);
        }
        services.add(new SignalHealth(
                amplifier.format(),
                targets,
                pipeline,
                () -> profiles.problem()
                        .or(() -> paradigm.missingModelAdvice().filter(advice -> !decoding.hasModel()))));
        Calibration calibration = add(
                Stage.SERVICES,
                new Calibration(profiles, calibrator, decoding, stimulus, bus, prefix(), control::setSuspended));
        calibration.shareRankingWith(ranking -> {
            control.suitLights(ranking.bestFirst(), ranking.weak());
            return control.adviceOnLights(ranking.bestFirst(), ranking.weak());
        });
        if (sections.recording().enabled()) {
            add(
                    Stage.SERVICES,
                    new Recorder(sections.recording(), config.stateDir(), decoding, surroundings.wallClock()));
        }
        History history = add(
                Stage.SERVICES, new History(config.stateDir(), stimulus::isEnabled, surroundings.wallClock(), clock));
        calibration.reportVerdictsTo(history::calibrated);
        control.reportTo(history);
        history.start();
        if (sections.web().enabled()) {
            Box box = new Box(prefix(), decoding, stimulus, calibration, control, health::snapshot);
            routes.putAll(new CarersRoutes(config, decoding, control, history, onControlThread).byRequestLine());
            StatusPage page = StatusPage.open(sections.web(), config.stateDir(), box, clock, routes);
            page.wakeControlWith(controlWorker::wake);
            pageAddress = add(Stage.SERVICES, page).address();
        }

        addWorker("occipi-pipeline", pipeline);
        addWorker("occipi-adaptation", adaptation);
    }

    private <S extends Service> S add(Stage stage, S service) {
        closing.add(stage, service::close);
        return services.add(service);
    }

    private Worker addWorker(String name, Worker.Task task) {
        Worker worker = new Worker(name, task);
        workers.add(worker);
        supervise(worker);
        return worker;
    }

    private void supervise(Worker worker) {
        supervisor.watch(worker);
        closing.add(Stage.THREADS, () -> worker.stop(STOP_TIMEOUT.dividedBy(3)));
    }

    private String prefix() {
        return config.mqtt().prefix();
    }
}
