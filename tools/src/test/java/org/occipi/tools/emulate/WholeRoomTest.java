package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

/** A simulated person, an emulated Cyton, the daemon in a process of its own, Mosquitto and emulated devices. */
class WholeRoomTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
    private static final int LAMP = 0;
    private static final int BLIND = 1;
    private static final int VOLUME = 2;
    private static final String CONFIG = """
            amplifier: {type: cyton, port: port, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
            stimulus: {driver: none}
            mqtt: {url: '%s', prefix: occipi/home}
            state_dir: state
            web: {enabled: false}
            switches:
              lamp: {kind: zigbee2mqtt, topic: lamp, device: dimmer}
              blind: {kind: shelly-gen2, topic: shellyplus2pm-west, device: blind}
            control:
              targets:
                13: {switch: lamp, level: 30}
                17: {switch: blind, level: 50}
                21: {publish: {topic: tv/key, payload: VOLUME_UP}, repeat: true}
            """;

    private volatile int gaze = Gaze.NO_TARGET;
    private Subscriber witness;

    @Test
    @Timeout(180)
    void aPersonDimsALampHalfClosesABlindAndTurnsTheVolumeUpThreeSteps(@TempDir Path folder) throws Exception {
        Needs.program("socat");
        CytonEmulator cyton = new CytonEmulator(
                Cyton.Board.ALONE, FORMAT, SyntheticPerson.of(FORMAT, HERTZ, 1).samples(timeS -> gaze));
        List<String> obeyed = new CopyOnWriteArrayList<>();
        Path log = folder.resolve("log");
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber subscriber = new Subscriber(broker.url(), "occipi/home/#", "tv/key");
                DeviceLoop loop = new DeviceLoop(Broker.at(broker.url()), System::nanoTime);
                PseudoTerminal dongle = PseudoTerminal.start(cyton, folder.resolve("port"), System::nanoTime)) {
            witness = subscriber;
            Path file = Files.writeString(folder.resolve("room.yaml"), CONFIG.formatted(broker.url()));
            List<EmulatedSwitch> devices = EmulatedSwitch.announced(
                    Config.read(file).decoding().orElseThrow().control().switches(), loop.bus(), obeyed::add);
            loop.start(devices);
            Process daemon = Cli.process("run", "--config", file)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                witness.awaitLatest("occipi/home/health", "{\"state\":\"decoding\"");

                askAndConfirm(LAMP, VOLUME, () -> obeyed.size() == 1);
                askAndConfirm(BLIND, LAMP, () -> obeyed.size() == 2);
                askAndConfirm(VOLUME, BLIND, () -> keys() == 1);
                lookUntil(VOLUME, () -> keys() == 3);
                // Health comes once a second, and a further step would be due after two.
                int reports = witness.payloads("occipi/home/health").size();
                lookUntil(
                        Gaze.NO_TARGET,
                        () -> witness.payloads("occipi/home/health").size() > reports + 3);

                assertThat(obeyed).containsExactly("lamp: 30 %", "blind: 50 % open");
                assertThat(devices).map(EmulatedSwitch::percent).containsExactly(30, 50);
                assertThat(witness.payloads("tv/key")).containsExactly("VOLUME_UP", "VOLUME_UP", "VOLUME_UP");
                assertThat(witness.objects("occipi/home/action"))
                        .filteredOn(action -> !action.get("outcome").equals("sent"))
                        .map(action -> action.get("outcome"))
                        .containsExactly("confirmed", "confirmed");
            } catch (AssertionError e) {
                throw new AssertionError(Files.readString(log), e);
            } finally {
                daemon.destroyForcibly().waitFor();
            }
        }
    }

    private void askAndConfirm(int light, int other, BooleanSupplier done) {
        lookUntil(light, () -> latestControl().contains("\"confirming\""));
        lookUntil(other, done);
    }

    private void lookUntil(int light, BooleanSupplier done) {
        gaze = light;
        Await.until("the look at light " + (light + 1) + " has had its effect", done::getAsBoolean);
    }

    private String latestControl() {
        return witness.payloads("occipi/home/control").stream().reduce("", (older, newer) -> newer);
    }

    private int keys() {
        return witness.payloads("tv/key").size();
    }
}
