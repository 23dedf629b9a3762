package org.occipi.tools.erp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.edge.p300.SyntheticP300;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.recording.EdfExport;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedSwitch;
import org.occipi.tools.testing.Cli;

/** Pins to person, person to Cyton on a pseudo-terminal, daemon to Mosquitto, Mosquitto to lamp; in real time. */
class P300EndToEndTest {
    private static final List<Integer> PINS = List.of(17, 27, 22);
    private static final String CONFIGURATION = """
            paradigm: p300
            amplifier: {type: cyton, port: '%s', channels: [Fz, Cz, P3, Pz, P4, PO7, Oz, PO8]}
            stimulus: {driver: gpio, frequencies: [1, 2, 3], pins: %s, photosensitivity_acknowledged: true}
            p300: {interval_ms: 200}
            decoder: {model: anna.model}
            mqtt: {url: '%s', prefix: box}
            state_dir: state
            web: {enabled: false}
            switches: {lamp: {kind: tasmota, topic: lamp}}
            control: {confirm: false, targets: {2: {switch: lamp}}}
            """;

    @TempDir
    Path folder;

    @Test
    void attendingAnLedSwitchesTheLamp() throws Exception {
        Needs.program("socat");
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber watcher = new Subscriber(broker.url(), "box/#")) {
            Path link = folder.resolve("port");
            Config config = Config.read(
                    YamlFile.parse(CONFIGURATION.formatted(link, PINS, broker.url()), folder.resolve("box.yaml")));
            SignalFormat format = train(config.decoding().orElseThrow());
            SyntheticP300 anna = new SyntheticP300(format, timeS -> timeS < 4 ? Gaze.NO_TARGET : 1, 2);
            CytonEmulator board = new CytonEmulator(Cyton.Board.ALONE, format, anna.samples());
            Surroundings room = new Surroundings(
                    sections -> sections.amplifier().create(List.of(), System::nanoTime),
                    new Eyes(anna.leds()),
                    System::nanoTime,
                    Clock.systemUTC(),
                    Map.of());
            List<String> news = new CopyOnWriteArrayList<>();
            try (DeviceLoop home = new DeviceLoop(config.mqtt().broker(), System::nanoTime);
                    PseudoTerminal port = PseudoTerminal.start(board, link, System::nanoTime);
                    Daemon daemon = Daemon.start(config, room)) {
                home.start(List.of(new EmulatedSwitch(
                        config.decoding().orElseThrow().control().switches().get(0), home.bus(), news::add)));
                Await.until("the lamp is on", () -> news.contains("lamp: on"));
                watcher.awaitLatest("box/selection", "\"frequency\":2,\"seq\":1");
                assertThat(port.failure()).isEmpty();
            }
        }
    }

    /** Makes the model as a user would: from an EDF+ file, with the command. */
    private SignalFormat train(Config.DecodingConfig sections) throws IOException {
        SignalFormat format = sections.amplifier().format();
        Path file = folder.resolve("calibration.edf");
        EdfExport.write(
                SyntheticP300.recording(
                        format, sections.p300().orElseThrow(), PINS.size(), timeS -> (int) timeS / 20, 60, 1),
                file,
                EdfExport.Depth.EDF_16_BITS);
        Cli train = Cli.run("train", "--paradigm", "p300", file, "--out", folder.resolve("anna.model"));
        assertThat(train.exitCode()).as(train.err()).isZero();
        return format;
    }

    /** The person sees a flash when a pin goes high. */
    private record Eyes(Leds person) implements Gpio {
        @Override
        public Output output(int bcm) {
            AtomicBoolean lit = new AtomicBoolean();
            return high -> {
                if (!lit.getAndSet(high) && high) {
                    person.flash(1 << PINS.indexOf(bcm), 0);
                }
            };
        }

        @Override
        public Input input(int bcm) {
            throw new AssertionError("no button is configured");
        }

        @Override
        public void close() {}
    }
}
