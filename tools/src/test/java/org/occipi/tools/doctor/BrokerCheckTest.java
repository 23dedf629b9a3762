package org.occipi.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.testing.Await;
import org.occipi.tools.emulate.DeviceLoop;

class BrokerCheckTest {
    @Test
    void aMissingBrokerIsNoFailureOnlyWhereNoneIsNamedOrNeeded(@TempDir Path folder) {
        assertThat(List.of("", "mqtt: {prefix: home}", "switches: {lamp: {kind: tasmota, topic: lamp}}"))
                .map(more -> "amplifier: {type: synthetic}\nstimulus: {driver: screen}\n" + more)
                .map(yaml -> BrokerCheck.withoutBroker(Config.read(YamlFile.parse(yaml, folder)), "away")
                        .verdict())
                .containsExactly(Finding.Verdict.NOTE, Finding.Verdict.FAILED, Finding.Verdict.FAILED);
    }

    @Test
    void eachSwitchIsJudgedByWhatIsReallyWrong(@TempDir Path folder) throws Exception {
        Path acl = Files.writeString(
                folder.resolve("acl"),
                "topic readwrite occipi/ping\ntopic readwrite zigbee2mqtt/#\ntopic readwrite node/#\n");
        try (Mosquitto broker = Mosquitto.started(folder, "allow_anonymous true", "acl_file " + acl);
                DeviceLoop house = new DeviceLoop(Broker.at(broker.url()), System::nanoTime)) {
            Bus bus = house.bus();
            bus.subscribe(
                    "zigbee2mqtt/lamp/get",
                    request -> bus.publish("zigbee2mqtt/lamp/state", "ON", Bus.Delivery.AT_MOST_ONCE));
            house.start(List.of());
            Await.until("the house is connected", bus::isConnected);
            bus.publish("zigbee2mqtt/bridge/groups", "[{\"friendly_name\":\"all\"}]", Bus.Delivery.RETAINED);
            bus.publish("node/status", "offline", Bus.Delivery.RETAINED);
            bus.publish("node/light/spot/state", "{\"state\":\"ON\"}", Bus.Delivery.RETAINED);
            String yaml = """
                    amplifier: {type: synthetic}
                    mqtt: {url: '%s'}
                    switches:
                      attributes: {kind: zigbee2mqtt, topic: lamp}
                      group: {kind: zigbee2mqtt, topic: all}
                      dead: {kind: zigbee2mqtt, topic: dead}
                      spot: {kind: esphome, topic: node, entity: spot, device: light}
                      added: {kind: plain, topic: fan/set}
                    control: {targets: {13: {call: true}, 17: {publish: {topic: tv/key, payload: POWER}}}}
                    """.formatted(broker.url());
            List<String> findings = new ArrayList<>();
            BrokerCheck.check(
                    Config.read(YamlFile.parse(yaml, folder.resolve("occipi.yaml"))),
                    finding -> findings.add(finding.subject() + " " + finding.verdict() + " " + finding.text()));
            assertThat(String.join("\n", findings))
                    .contains("attributes OK", "group NOTE", "dead WARNING", "spot WARNING The switch is offline")
                    .contains("'topic readwrite tv/key'", "readwrite occipi/call'", "readwrite occipi/call/set'")
                    .containsPattern("added FAILED .*'topic readwrite fan/set'");
        }
    }

    @Test
    void aBoxThatTheAccessListDeniesFailsWithTheLineToAdd(@TempDir Path folder) throws Exception {
        Path acl = Files.writeString(folder.resolve("acl"), "topic readwrite occipi/other/#\n");
        try (Mosquitto broker = Mosquitto.started(folder, "allow_anonymous true", "acl_file " + acl)) {
            String yaml = "amplifier: {type: synthetic}\nmqtt: {prefix: occipi/home, url: '" + broker.url() + "'}";
            List<Finding> findings = new ArrayList<>();
            BrokerCheck.check(Config.read(YamlFile.parse(yaml, folder.resolve("occipi.yaml"))), findings::add);
            assertThat(findings).singleElement().satisfies(finding -> {
                assertThat(finding.verdict()).isEqualTo(Finding.Verdict.FAILED);
                assertThat(finding.text()).contains("topic readwrite occipi/home/#");
            });
        }
    }
}
