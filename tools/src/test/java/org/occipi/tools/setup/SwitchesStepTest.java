package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.internal.DeviceScan;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.testing.Await;
import org.occipi.tools.doctor.BrokerCheck;
import org.occipi.tools.doctor.Finding;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedRoomTest;
import org.occipi.tools.emulate.EmulatedSwitch;

class SwitchesStepTest extends FakePiFixture {

    private StandIns plugs() {
        assertThat(pi.host.systemctl("start", "mosquitto")).isEmpty();
        return new StandIns(Broker.at(pi.brokerUrl()));
    }

    private static SetupContext run(SetupContext box) throws InterruptedException {
        new SwitchesStep(box, new BrokerStep(box, null)).run();
        return box;
    }

    @Test
    void aPlugThatComesLateIsFoundKeepsItsNameAsTextAndIsSwitchedOnlyWhenAsked() throws Exception {
        try (StandIns plugs = plugs().tasmota("lamp", "\u001b[2J\"x\": {a}\nrole: # \u202e$(id)")) {
            Carer carer = new Carer()
                    .on("No plug was found. Check that it has power", plugs::start, "")
                    .on("once now", () -> assertThat(plugs.log).isEmpty(), "y")
                    .on("is on now", () -> assertThat(plugs.log).containsExactly("tasmota: on"), "");

            SetupContext box = run(carer.at(pi));

            assertThat(carer.saw()).doesNotContain("\u001b", "\u202e");
            assertThat(plugs.log).containsExactly("tasmota: on", "tasmota: off");
            assertThat(box.config().decoding().orElseThrow().control().switches())
                    .map(SwitchConfig::name)
                    .containsExactly("[2J\"x\": {a} role: # $(id)");
            assertThat(box.openItems()).isEmpty();
        }
    }

    @Test
    void aDeviceThatWasTheWrongOneLeavesNoRightsBehind() throws Exception {
        pi.write("/etc/mosquitto/conf.d/listener.conf", "listener " + pi.brokerPort + "\n");
        Carer carer = new Carer()
                .on(
                        "once now",
                        () -> assertThat(pi.read("/etc/mosquitto/occipi.acl")).contains("shed/pump"),
                        "y")
                .on("Was that the right one?", "n")
                .on("Are all of yours", "n")
                .on("A plug is missing", "n");
        SetupContext box = carer.at(pi);
        BrokerStep broker = new BrokerStep(box, null);
        assertThat(broker.run()).isTrue();
        Map<Path, String> before = pi.etc();
        try (StandIns pump =
                new StandIns(pi.plugLogin()).tasmota("shed/pump", "Pump").start()) {
            new SwitchesStep(box, broker).run();

            assertThat(pump.log).as(carer.saw()).hasSize(2);
        }
        assertThat(pi.etc()).isEqualTo(before);
    }

    @Test
    void theBoxFindsAndMayWorkEveryKindOfDeviceThatComesAfterTheSetUp() throws Exception {
        pi.write("/etc/mosquitto/conf.d/listener.conf", "listener " + pi.brokerPort + "\n");
        SetupContext box = new Carer().at(pi);
        assertThat(new BrokerStep(box, null).run()).isTrue();
        List<SwitchConfig> room = EmulatedRoomTest.room();
        List<String> obeyed = new CopyOnWriteArrayList<>();
        try (Subscriber witness = new Subscriber(box.mqtt().broker(), "zigbee2mqtt/bridge/devices");
                DeviceLoop devices = new DeviceLoop(pi.plugLogin(), System::nanoTime)) {
            devices.start(EmulatedSwitch.announced(room, devices.bus(), obeyed::add));
            witness.awaitLatest("zigbee2mqtt/bridge/devices", "blind");

            DeviceScan scan = DeviceScan.run(box.mqtt()).orElseThrow();

            assertThat(scan.switches())
                    .map(FoundSwitch::protocol)
                    .containsExactlyInAnyOrderElementsOf(
                            room.stream().map(SwitchConfig::protocol).toList());
            assertThat(scan.notes()).isEmpty();
            List<Finding> findings = new ArrayList<>();
            BrokerCheck.checkSwitches(box.mqtt(), room, findings::add);
            assertThat(findings).allMatch(finding -> finding.verdict() == Finding.Verdict.OK);
            assertThat(obeyed).isEmpty();
            for (SwitchConfig entry : room) {
                witness.publish(
                        entry.protocol().commandTopic(), entry.protocol().onPayload());
            }
            Await.until("each has obeyed", () -> obeyed.size() == room.size());
        }
        // The topic that the page advises for a key.
        try (Subscriber bridge = new Subscriber(pi.plugLogin(), "cmnd/tv/key");
                Subscriber sender = new Subscriber(box.mqtt().broker(), "cmnd/tv/key")) {
            assertThat(box.mqtt().forbidden(List.of("tv/key", "cmnd/tv/key"))).containsOnlyKeys("tv/key");
            sender.publish("cmnd/tv/key", "POWER");
            bridge.awaitLatest("cmnd/tv/key", "POWER");
        }
    }

    @Test
    void onASecondRunEnterAddsTheNewPlugAndAnOldEntryLearnsWhatItsDeviceCanDo() throws Exception {
        plugs().close();
        try (DeviceLoop devices = new DeviceLoop(Broker.at(pi.brokerUrl()), System::nanoTime)) {
            devices.start(EmulatedSwitch.announced(
                    SwitchConfig.read(YamlFile.parse(
                            "{a: {kind: tasmota, topic: a, full_topic: '%topic%/%prefix%'}, Fan: {kind: tasmota, topic: b}}",
                            Path.of("room"))),
                    devices.bus(),
                    line -> {}));
            Await.until("they are connected", devices.bus()::isConnected);
            SetupContext box = new Carer().at(pi);
            box.set("switches.lamp", Map.of("kind", "plain", "topic", "a/cmnd/POWER", "state_topic", "a/stat/POWER"));

            run(box);

            assertThat(box.settings.map("switches")).containsOnlyKeys("lamp", "Fan");
            assertThat(box.settings.text("switches.lamp.kind")).isEqualTo("tasmota");
            assertThat(box.openItems()).isEmpty();
        }
    }

    @Test
    void aPlugThatWasPassedOverIsNotProposedAgainButANewOneIs() throws Exception {
        try (StandIns plugs =
                plugs().tasmota("a", "Lamp").tasmota("b", "Heater").start()) {
            SetupContext first =
                    run(new Carer().on("Which shall the person work?", "Lamp").at(pi));

            // Also the sample of this format's first version.
            assertThat(pi.read("/etc/occipi/seen-devices.json"))
                    .isEqualTo("{\"version\":1,\"devices\":[\"cmnd/a/POWER ON\",\"cmnd/b/POWER ON\"]}\n");

            try (StandIns fan = plugs().tasmota("c", "Fan").start()) {
                SetupContext second = new Carer().at(pi);
                second.settings = first.settings;

                assertThat(run(second).settings.map("switches")).containsOnlyKeys("Lamp", "Fan");
                assertThat(fan.log).isEmpty();
            }
            assertThat(plugs.log).isEmpty();
        }
    }

    @Test
    void aSwitchThatFailsItsCheckIsAFailedPart() throws Exception {
        plugs().close();
        SetupContext box = new Carer().absentFrom(pi);
        box.set("switches.lamp", Map.of("kind", "tasmota", "topic", "unplugged"));
        assertThat(run(box).hasFailedPart()).isTrue();
    }

    @Test
    void unattendedItListsSeveralAndBindsNone() throws Exception {
        try (StandIns plugs =
                plugs().tasmota("a", "Lamp").tasmota("b", "Heater").start()) {
            Carer nobody = new Carer();
            assertThat(run(nobody.absentFrom(pi)).settings.map("switches")).isEmpty();
            assertThat(nobody.saw()).contains("Lamp", "Heater");
            assertThat(plugs.log).isEmpty();
        }
    }

    @Test
    void moreSwitchesThanLightsGoIntoAMenuAndComeOutAgain() {
        SetupContext box = assign(pi.settings(), "a", "b", "c", "d");
        assertThat(new LightAssignment(box).describe())
                .map(String::strip)
                .containsExactly("light 1 (13 Hz): a menu with c, d", "light 2 (17 Hz): b", "light 3 (21 Hz): a");
        box = assign(box.settings, "d", "b");
        assertThat(new LightAssignment(box).describe())
                .map(String::strip)
                .containsExactly("light 2 (17 Hz): b", "light 3 (21 Hz): d");
    }

    @Test
    void aLightIsNamedByItsOwnNumberOrFrequency() {
        SetupContext box = new Carer()
                .on("Which light works a?", "1")
                .on("Which light works b?", "1")
                .on("Which light works b?", "17 Hz")
                .at(pi);
        LightAssignment lights = new LightAssignment(box);
        lights.assign(List.of("a", "b"), List.of(), box.terminal);
        assertThat(lights.describe()).map(String::strip).containsExactly("light 1 (13 Hz): a", "light 2 (17 Hz): b");
    }

    @Test
    void whatWasArrangedByHandStays() {
        YamlDocument byHand = pi.settings()
                .withEntries("switches", entries("lamp", "old"))
                .withEntries(
                        "control.targets",
                        Map.of(
                                "13 Hz",
                                Map.of("switch", "lamp", "label", "reading lamp"),
                                "17",
                                Map.of("menu", "home"),
                                "21",
                                Map.of("event", "help")))
                .with("control.menus.home", List.of(Map.of("exoskeleton", "raise"), Map.of("menu", "inner")))
                .with("control.menus.inner", List.of(Map.of("switch", "old")));
        assertThat(new LightAssignment(assign(byHand, "lamp", "fan")).describe())
                .map(String::strip)
                .containsExactly(
                        "light 1 (13 Hz): reading lamp",
                        "light 2 (17 Hz): a menu with raise, fan",
                        "light 3 (21 Hz): help");
    }

    private SetupContext assign(YamlDocument settings, String... names) {
        SetupContext box = new Carer().at(pi);
        box.settings = settings;
        LightAssignment lights = new LightAssignment(box);
        assertThat(lights.assign(List.of(names), List.of(), box.terminal)).isEmpty();
        box.settings = lights.writeTo(settings.withEntries("switches", entries(names)));
        return box;
    }

    private static Map<String, Object> entries(String... names) {
        return Stream.of(names)
                .collect(Collectors.toMap(name -> name, name -> Map.of("kind", "tasmota", "topic", name)));
    }
}
