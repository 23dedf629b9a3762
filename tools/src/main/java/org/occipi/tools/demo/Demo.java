package org.occipi.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.paradigm.internal.Paradigm;
import org.occipi.edge.paradigm.internal.Paradigm.SimulatedUser;
import org.occipi.edge.service.Service;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.MemoryPort;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedArm;
import org.occipi.tools.emulate.EmulatedSwitch;

/** The real daemon and Cyton driver, between a synthetic person and emulated switches and an arm. */
final class Demo implements AutoCloseable {
    private static final long SEED = 2;

    private final PrintWriter out;
    private final LongSupplier clock;
    private final long startNs;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private BooleanSupplier steered = () -> false;

    Demo(PrintWriter out, LongSupplier nanoClock) {
        this.out = out;
        clock = nanoClock;
        startNs = nanoClock.getAsLong();
    }

    /** Whatever has started, even if this fails, is stopped by {@link #close}. */
    Daemon start(Scenario scenario) throws IOException, DeviceException {
        return start(scenario.room(), new ScenarioScript(scenario, line -> log("person", line)));
    }

    /** The same for the room of any configuration, which is only read. */
    Daemon start(Path configuration) throws IOException, DeviceException {
        YamlDocument room = new YamlDocument(YamlNodes.readText(configuration), configuration);
        if (room.get("amplifier").isEmpty()) {
            // An empty or foreign file gets the daemon's own complaint, and not an empty room.
            Config.read(room.root());
        }
        return start(room, new Explorer());
    }

    private synchronized Daemon start(YamlDocument room, Script script) throws IOException, DeviceException {
        Path folder = Files.createTempDirectory("occipi-demo");
        parts.push(() -> PrivateFolder.delete(folder));
        EmbeddedBroker broker = closeLater(new EmbeddedBroker(folder));
        Config config = DemoConfig.of(room, folder, broker.url());
        DemoPerson person =
                new DemoPerson(script, config.stimulus().frequenciesHz(), clock, line -> log("person", line));
        steered = person::isSteered;
        startDevices(config, person, script);
        Daemon daemon = closeLater(Daemon.start(config, surroundings(config, person), person.routes()));
        out.println("Broker:      " + broker.url());
        daemon.pageAddress().ifPresent(page -> {
            boolean flickers = config.stimulus().driver() == StimulusConfig.Driver.SCREEN;
            closeLater(new SimulatedScreen(page, script::read));
            out.println("Status page: " + page + " (hold its buttons to be the person)");
            out.println("Screen:      " + page + "screen" + (flickers ? " (flickers once you press Start)" : ""));
        });
        out.flush();
        return daemon;
    }

    /** Whether someone on the status page has taken over from the script. */
    boolean isSteered() {
        return steered.getAsBoolean();
    }

    private void startDevices(Config config, DemoPerson person, Script script) {
        ControlConfig control = config.decoding().orElseThrow().control();
        DeviceLoop loop = closeLater(new DeviceLoop(config.mqtt().broker(), clock));
        new DemoSubscriber(loop.bus(), config.mqtt(), person::isSteered, this::log).subscribe(control);
        person.followCues(loop.bus(), config.mqtt().topic("calibration"));
        Consumer<String> report = line -> {
            log("device", line);
            script.observe(line);
        };
        List<Service> devices = new ArrayList<>(EmulatedSwitch.announced(control.switches(), loop.bus(), report));
        if (!control.motions().isEmpty()) {
            devices.add(
                    new EmulatedArm(control.motions(), loop.bus(), config.mqtt().prefix(), clock, report));
        }
        Future<?> ticking = loop.start(devices);
        parts.push(() -> ticking.cancel(false));
    }

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    private Surroundings surroundings(Config config, Gaze gaze) throws IOException {
        Config.DecodingConfig sections = config.decoding().orElseThrow();
        SignalFormat format = sections.amplifier().format();
        SimulatedUser user = Paradigm.of(sections.paradigm())
                .simulate(format, config.stimulus().frequenciesHz(), gaze, SEED);
        if (user.model().isPresent()) {
            log("carer", "calibrates for two minutes, sped up");
            ModelFile.write(
                    user.model().get(),
                    Objects.requireNonNull(sections.decoder().model()));
        }
        MemoryPort dongle = new MemoryPort(new CytonEmulator(Cyton.Board.ALONE, format, user.eeg()), clock);
        Cyton cyton =
                new Cyton(dongle, Cyton.Board.ALONE, Wiring.inOrder(format.channels()), Cyton.DEFAULT_GAIN, clock);
        return new Surroundings(
                unused -> cyton,
                new SimulatedGpio(config.stimulus().pins(), user.onLit()),
                clock,
                Clock.systemUTC(),
                Map.of());
    }

    private void log(String speaker, String line) {
        out.println(
                String.format(Locale.ROOT, "%5.1f s  %-6s  %s", (clock.getAsLong() - startNs) * 1e-9, speaker, line));
        out.flush();
    }

    private <T extends AutoCloseable> T closeLater(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                log("demo", "could not tidy up: " + e.getMessage());
            }
        }
    }
}
