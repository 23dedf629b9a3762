package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.testing.FakeBus;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Await;
import org.occipi.tools.testing.Cli;

class EmulatedDevicesTest {
    private static final String BOX = "amplifier: {type: synthetic}\nswitches: {lamp: {kind: tasmota, topic: lamp}}\n"
            + "control: {targets: {13: {publish: {topic: tv/key, payload: MUTE}}}}\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tasmota",
                "shelly-gen1",
                "shelly-gen2",
                "zigbee2mqtt",
                "esphome, entity: e",
                "plain, state_topic: s"
            })
    void everyKindOfSwitchObeysAndConfirms(String kind) {
        SwitchConfig config = SwitchConfig.read(YamlFile.parse("lamp: {topic: t, kind: " + kind + "}", folder))
                .get(0);
        FakeBus bus = new FakeBus(() -> 0);
        List<String> news = new ArrayList<>();
        EmulatedSwitch device = new EmulatedSwitch(config, bus, news::add);
        SmartSwitch lamp =
                new SmartSwitch(config.protocol(), bus, (on, confirmed) -> news.add("confirmed: " + confirmed));
        bus.connect();
        for (int i = 0; i < 3; i++) {
            while (!bus.sent().isEmpty()) {
                FakeBus.Sent message = bus.sent().remove(0);
                bus.deliver(message.topic(), message.payload());
            }
            lamp.set(!lamp.isOn(), 0);
        }
        assertThat(news).containsExactly("lamp: on", "confirmed: true", "lamp: off", "confirmed: true");

        bus.echo();
        boolean before = lamp.isOn();
        device.pressButton();
        bus.echo();
        assertThat(lamp.isOn()).isEqualTo(device.isOn()).isNotEqualTo(before);
        device.missNextCommand();
        lamp.set(before, 0);
        bus.echo();
        assertThat(lamp.isOn()).isEqualTo(device.isOn()).isNotEqualTo(before);
    }

    @Test
    void theArmMovesForItsLeaseAndSaysWhyItStops() {
        AtomicLong nowNs = new AtomicLong();
        FakeBus bus = new FakeBus(nowNs::get);
        List<String> news = new ArrayList<>();
        EmulatedArm arm = new EmulatedArm(Set.of("raise"), bus, "box", nowNs::get, news::add);
        bus.connect();
        arm.tick(0);
        String command = bus.payloads("box/exoskeleton/counter")
                .get(0)
                .replace("\"stop\"", "\"raise\",\"start\":\"s\",\"seq\":1,\"motion\":1");
        bus.deliver("box/exoskeleton/command", command);
        arm.tick(nowNs.addAndGet(400_000_000));
        bus.deliver("box/exoskeleton/command", command);
        assertThat(news)
                .containsExactly(
                        "arm: moving (raise) from 0 degrees",
                        "arm: stopped at 4 degrees (its lease ran out)",
                        "arm: refused a stale command");
    }

    @Test
    void theCommandPrintsWhatTheSwitchDoes() throws IOException {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber box = new Subscriber(broker.url(), "stat/#", "tele/#")) {
            Path config = config(broker);
            AtomicReference<Cli> result = new AtomicReference<>();
            Thread command = new Thread(() -> result.set(Cli.run("emulate", "switch", "--config", config)));
            command.start();
            box.awaitLatest("stat/lamp/POWER", "OFF");
            box.publish("tv/key", "MUTE");
            box.publish("cmnd/lamp/POWER", "ON");
            box.awaitLatest("stat/lamp/POWER", "ON");
            command.interrupt();
            Await.until("it has ended", () -> result.get() != null);
            assertThat(result.get().out()).isEqualToNormalizingNewlines("tv/key: MUTE\nlamp: on\n");
            Await.until("it has withdrawn", () -> box.payloads("tele/lamp/LWT").contains(""));

            assertThat(Cli.run("emulate", "switch", "--config", config, "lmap"))
                    .matches(cli -> cli.exitCode() == 2 && cli.err().contains("Choose from: lamp"));
            assertThat(Cli.run("emulate", "exoskeleton", "--config", config))
                    .matches(cli -> cli.exitCode() == 78 && cli.err().contains("has no motion"));
        }
    }

    private Path config(Mosquitto broker) throws IOException {
        return Files.writeString(folder.resolve("box.yaml"), BOX + "mqtt: {url: '" + broker.url() + "'}");
    }
}
