package org.occipi.edge.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Await;

/** The exact topics and payloads of every kind, through a real broker. */
class SwitchKindsTest {
    private static Mosquitto broker;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        broker = Mosquitto.started(folder);
    }

    @AfterAll
    static void stop() {
        if (broker != null) {
            broker.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind: tasmota, topic: a | cmnd/a/POWER | ON | OFF | stat/a/POWER | ON | cmnd/a/POWER= | tele/a/LWT=Offline
            kind: tasmota, topic: b, channel: 2 | cmnd/b/POWER2 | ON | OFF | stat/b/RESULT | {"POWER1":"OFF","POWER2":"ON"} | cmnd/b/POWER2= | tele/b/LWT=Offline
            kind: shelly-gen1, topic: shelly1-98F4 | shellies/shelly1-98F4/relay/0/command | on | off | shellies/shelly1-98F4/relay/0 | on | shellies/shelly1-98F4/command=update | shellies/shelly1-98F4/online=false
            kind: shelly-gen2, topic: plus, channel: 1 | plus/command/switch:1 | on | off | plus/status/switch:1 | {"id":1,"output":true,"temperature":{"tC":40.1}} | plus/command/switch:1=status_update | plus/online=false
            kind: zigbee2mqtt, topic: hall/big lamp | zigbee2mqtt/hall/big lamp/set | {"state":"ON"} | {"state":"OFF"} | zigbee2mqtt/hall/big lamp | {"linkquality":9,"state":"ON"} | zigbee2mqtt/hall/big lamp/get={"state":""} | zigbee2mqtt/bridge/state={"state":"offline"}
            kind: zigbee2mqtt, topic: c, entity: state_l2, base_topic: z | z/c/set | {"state_l2":"ON"} | {"state_l2":"OFF"} | z/c | {"state_l1":"OFF","state_l2":"ON"} | z/c/get={"state_l2":""} | z/bridge/state=offline
            kind: esphome, topic: node, entity: relay | node/switch/relay/command | ON | OFF | node/switch/relay/state | ON | | node/status=offline
            kind: plain, topic: door/set, payload_on: open, payload_off: shut, state_topic: door | door/set | open | shut | door | open | |
            """)
    void speaksItsFirmwaresProtocol(
            String yaml,
            String commandTopic,
            String on,
            String off,
            String stateTopic,
            String saysOn,
            String query,
            String offline)
            throws Exception {
        SwitchProtocol protocol = SwitchConfig.read(YamlFile.parse("lamp: {" + yaml + "}", Path.of("test.yaml")))
                .get(0)
                .protocol();
        List<Boolean> confirmations = new CopyOnWriteArrayList<>();
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (Subscriber device = new Subscriber(broker.url(), "#");
                PahoBus bus = new PahoBus(Broker.at(broker.url()), null, thread, System::nanoTime)) {
            SmartSwitch lamp = new SmartSwitch(protocol, bus, (state, confirmed) -> confirmations.add(confirmed));
            CountDownLatch connected = new CountDownLatch(1);
            bus.onConnect(connected::countDown);
            bus.start();
            Await.until("it is connected", () -> connected.getCount() == 0);

            thread.submit(() -> lamp.set(!lamp.isOn(), 0)).get();
            device.awaitLatest(commandTopic, on);
            device.publish(stateTopic, saysOn);
            Await.until("the command is confirmed", () -> confirmations.equals(List.of(true)));
            thread.submit(() -> lamp.set(!lamp.isOn(), 0)).get();
            device.awaitLatest(commandTopic, off);

            assertThat(device.messages().stream().map(message -> message.topic() + "=" + message.payload()))
                    .containsExactlyElementsOf(Stream.of(
                                    query, commandTopic + "=" + on, stateTopic + "=" + saysOn, commandTopic + "=" + off)
                            .filter(Objects::nonNull)
                            .toList());
            if (offline != null) {
                device.publish(offline.split("=")[0], offline.split("=")[1]);
                Await.until(
                        "it is offline",
                        () -> CompletableFuture.supplyAsync(lamp::describe, thread)
                                .join()
                                .equals("offline"));
            }
            try (Subscriber late = new Subscriber(broker.url(), "#")) {
                late.publish("end", "end");
                late.awaitLatest("end", "end");
                assertThat(late.messages()).noneMatch(Bus.Message::retained);
            }
        } finally {
            thread.shutdownNow();
        }
    }
}
