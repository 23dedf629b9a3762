package org.occipi.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.io.Json;
import org.occipi.tools.testing.Cli;

class DoctorCommandTest {
    @TempDir
    private Path folder;

    @Test
    void aTypoIsAFindingWithTheExitCodeOfBadConfiguration() throws IOException {
        Cli outcome = Cli.run("doctor", "--config", Files.writeString(folder.resolve("a.yaml"), "amplifer:\n"));

        assertThat(outcome.exitCode()).isEqualTo(78);
        assertThat(outcome.out()).containsPattern("FAILED +configuration").contains("'amplifier'", "One check failed");
    }

    @Test
    void goesOnPastEveryFailureAndSwitchesNothing() throws IOException {
        Files.writeString(folder.resolve("anna.model"), "not a model");
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber house = new Subscriber(broker.url(), "#")) {
            house.retain("cmnd/lamp/POWER", "ON");
            house.retain("fan/switch/relay/state", "OFF");
            house.retain("stat/radio/POWER", "OFF");
            house.awaitLatest("stat/radio/POWER", "OFF");
            Path config = Files.writeString(folder.resolve("a.yaml"), """
                    amplifier: {type: cyton, port: ./unplugged, channels: [Oz]}
                    decoder: {model: anna.model}
                    stimulus: {frequencies: [7.5, 13, 15]}
                    mqtt: {url: "%s"}
                    state_dir: state
                    switches:
                      lamp: {kind: tasmota, topic: lamp}
                      fan: {kind: esphome, topic: fan, entity: relay}
                      radio: {kind: tasmota, topic: radio}
                    """.formatted(broker.url()));

            Cli outcome = Cli.run("doctor", "--config", config, "--json");

            assertThat(outcome.exitCode()).isEqualTo(69);
            assertThat(verdicts(outcome))
                    .contains(
                            "frequencies warning",
                            "model failed",
                            "storage ok",
                            "broker ok",
                            "lamp failed",
                            "fan ok",
                            "radio warning",
                            "port failed");
            assertThat(house.payloads("cmnd/radio/POWER")).containsOnly("");
            assertThat(folder.resolve("state")).doesNotExist();
        }
    }

    @Test
    void anAbsentBrokerFails() throws IOException {
        try (Mosquitto stopped = new Mosquitto(folder)) {
            Path config = Files.writeString(
                    folder.resolve("a.yaml"),
                    "amplifier: {type: mobilab, port: ./none, channels: [Oz]}\nmqtt: {url: '" + stopped.url() + "'}");

            assertThat(verdicts(Cli.run("doctor", "--config", config, "--json")))
                    .contains("broker failed", "port failed");
        }
    }

    private static List<String> verdicts(Cli outcome) {
        return ((List<?>) Json.readObject(outcome.out()).orElseThrow().get("checks"))
                .stream()
                        .map(check -> ((Map<?, ?>) check).get("subject") + " " + ((Map<?, ?>) check).get("verdict"))
                        .toList();
    }
}
