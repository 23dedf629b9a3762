package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Needs;

/** configs/mosquitto.acl, in a real broker. */
class SampleAclTest {
    private static final String BOX = "occipi/livingroom/";
    private static final String PASSWORD = "for-this-test";

    /** What each user tries to publish, and who must be the only one to get through. */
    private static final Map<String, Set<String>> WRITERS = Map.of(
            BOX + "exoskeleton/command",
            Set.of("livingroom"),
            BOX + "exoskeleton/counter",
            Set.of("livingroom", "exoskeleton"),
            BOX + "armed/set",
            Set.of("livingroom", "carer"),
            BOX + "call/set",
            Set.of("livingroom", "carer"),
            BOX + "ping",
            Set.of("livingroom"),
            "occipi/kitchen/stimulus/lease",
            Set.of("livingroom", "kitchen"),
            "occipi/home/ping",
            Set.of("occipi"),
            "cmnd/lamp/POWER",
            Set.of("livingroom", "occipi"),
            "stat/lamp/POWER",
            Set.of("lamp"),
            "homeassistant/sensor/box/state/config",
            Set.of("livingroom", "occipi", "carer"));

    /** A topic that each user may write, whose arrival shows that all before it has been judged. */
    private static final Map<String, String> LAST_WORD = Map.of(
            "livingroom",
            BOX + "status",
            "occipi",
            "occipi/home/status",
            "kitchen",
            "occipi/kitchen/status",
            "exoskeleton",
            BOX + "exoskeleton/counter",
            "carer",
            BOX + "stimulus/set",
            "lamp",
            "tele/lamp/LWT");

    @Test
    void onlyTheBoxCommandsAndOnlyTheCarerArmsIt(@TempDir Path folder) throws Exception {
        Path passwords = Files.write(
                folder.resolve("passwords"),
                Stream.concat(LAST_WORD.keySet().stream(), Stream.of("witness"))
                        .map(user -> user + ":" + PASSWORD)
                        .toList());
        assertThat(new ProcessBuilder(Needs.program("mosquitto_passwd"), "-U", passwords.toString())
                        .start()
                        .waitFor())
                .isZero();
        Path acl = Files.writeString(
                folder.resolve("acl"),
                Files.readString(Needs.root().resolve("configs/mosquitto.acl")) + "\nuser witness\ntopic read #\n");
        try (Mosquitto broker = Mosquitto.started(
                        folder, "allow_anonymous false", "password_file " + passwords, "acl_file " + acl);
                Subscriber witness = new Subscriber(login(broker, "witness"), "#");
                Subscriber arm = new Subscriber(login(broker, "exoskeleton"), "#")) {
            for (Map.Entry<String, String> user : LAST_WORD.entrySet()) {
                try (Subscriber client = new Subscriber(login(broker, user.getKey()), "nothing")) {
                    WRITERS.keySet().forEach(topic -> client.publish(topic, user.getKey()));
                    client.publish(user.getValue(), "done");
                    witness.awaitLatest(user.getValue(), "done");
                }
            }
            WRITERS.forEach((topic, writers) -> assertThat(witness.payloads(topic))
                    .as(topic)
                    .filteredOn(payload -> !payload.equals("done"))
                    .containsExactlyInAnyOrderElementsOf(writers));
            arm.awaitLatest(BOX + "exoskeleton/command", "livingroom");
            assertThat(arm.messages()).hasSize(1);
        }
    }

    @Test
    void theBoxMayUseEveryTopicOfItsDevices() throws IOException {
        ControlConfig home = Config.read(Needs.root().resolve("configs/home.yaml"))
                .decoding()
                .orElseThrow()
                .control();
        for (SwitchConfig entry : home.switches()) {
            assertThat(entry.protocol().heardTopics()).allMatch(allowed("read"));
            assertThat(entry.protocol().sentTopics()).allMatch(allowed("write"));
        }
        assertThat(home.publishedTopics()).allMatch(allowed("write"));
    }

    private static Predicate<String> allowed(String access) throws IOException {
        String acl = Files.readString(Needs.root().resolve("configs/mosquitto.acl"));
        List<String> filters = acl.substring(acl.indexOf("user livingroom"), acl.indexOf("user kitchen"))
                .lines()
                .filter(line -> line.matches("topic (readwrite|" + access + ") .*"))
                .map(line -> line.split(" ", 3)[2])
                .toList();
        return topic -> filters.stream().anyMatch(filter -> MqttTopic.isMatched(filter, topic));
    }

    @Test
    void itsCommandsAddALoginWithoutErasingTheOthers(@TempDir Path folder) throws Exception {
        Path passwords = folder.resolve("passwords");
        String commands = Files.readString(Needs.root().resolve("configs/mosquitto.acl"))
                .lines()
                .filter(line -> line.startsWith("#   sudo "))
                .map(line -> line.substring("#   sudo ".length()))
                .collect(Collectors.joining(" && "))
                .replace("/etc/mosquitto/passwords", passwords.toString())
                .replace("mosquitto_passwd", Needs.program("mosquitto_passwd") + " -b")
                .replace("mosquitto:", System.getProperty("user.name") + ":");
        for (String user : List.of("occipi", "lamp")) {
            assertThat(new ProcessBuilder("sh", "-c", commands.replace("NAME", user + " " + PASSWORD))
                            .start()
                            .waitFor())
                    .isZero();
        }
        try (Mosquitto broker = Mosquitto.started(folder, "password_file " + passwords)) {
            assertThat(login(broker, "occipi").probe()).isEmpty();
            assertThat(login(broker, "lamp").probe()).isEmpty();
        }
    }

    private static Broker login(Mosquitto broker, String user) {
        return new Broker(Broker.at(broker.url()).address(), user, PASSWORD, null);
    }
}
