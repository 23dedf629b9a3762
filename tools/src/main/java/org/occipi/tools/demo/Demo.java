package org.occipi.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.paradigm.internal.Paradigm;
import org.occipi.edge.paradigm.internal.Paradigm.SimulatedUser;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.MemoryPort;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedArm;
import org.occipi.tools.emulate.EmulatedSwitch;

/** The real daemon and Cyton driver, between a synthetic person and an emulated lamp and arm. */
final class Demo implements AutoCloseable {
    private static final long SEED = 2;

    private final PrintWriter out;
    private final LongSupplier clock;
    private final long startNs;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    Demo(PrintWriter out, LongSupplier nanoClock) {
        this.out = out;
        clock = nanoClock;
        startNs = nanoClock.getAsLong();
    }

    /** Whatever has started, even if this fails, is stopped by {@link #close}. */
    synchronized Daemon start(Scenario scenario) throws IOException, DeviceException {
        Path folder = Files.createTempDirectory("occipi-demo");
        parts.push(() -> PrivateFolder.delete(folder));
        EmbeddedBroker broker = closeLater(new EmbeddedBroker(folder));
        String yaml = scenario.yaml() + "mqtt: {url: '" + broker.url()
                + "', prefix: occipi/demo}\nstate_dir: state\nweb: {port: 0}\n";
        Config config = Config.read(Files.writeString(folder.resolve("demo.yaml"), yaml));
        ScriptedGaze gaze = new ScriptedGaze(scenario, config.stimulus().frequenciesHz(), line -> log("person", line));
        startDevices(config, gaze);
        Daemon daemon = closeLater(Daemon.start(config, surroundings(config, gaze)));
        out.println("Broker:      " + broker.url());
        daemon.pageAddress().ifPresent(page -> {
            out.println("Status page: " + page);
            if (config.stimulus().driver() == StimulusConfig.Driver.SCREEN) {
                closeLater(new SimulatedScreen(page));
                out.println("Screen:      " + page + "screen (flickers once you press Start)");
            }
        });
        out.flush();
        return daemon;
    }

    private void startDevices(Config config, ScriptedGaze gaze) {
        ControlConfig control = config.decoding().orElseThrow().control();
        DeviceLoop devices = closeLater(new DeviceLoop(config.mqtt().broker(), clock));
        new DemoSubscriber(devices.bus(), config.mqtt(), this::log).subscribe();
        gaze.followCues(devices.bus(), config.mqtt().topic("calibration"));
        Consumer<String> report = line -> {
            log("device", line);
            gaze.observe(line);
        };
        Future<?> ticking = devices.start(List.of(
                new EmulatedSwitch(control.switches().get(0), devices.bus(), report),
                new EmulatedArm(control.motions(), devices.bus(), config.mqtt().prefix(), clock, report)));
        parts.push(() -> ticking.cancel(false));
    }

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    private Surroundings surroundings(Config config, ScriptedGaze gaze) throws IOException {
        Config.DecodingConfig sections = config.decoding().orElseThrow();
        SignalFormat format = sections.amplifier().format();
        SimulatedUser user =
                Paradigm.of(sections.paradigm()).simulate(format, config.stimulus().frequenciesHz(), gaze, SEED);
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
