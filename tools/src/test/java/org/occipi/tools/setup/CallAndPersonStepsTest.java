package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.testing.Await;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedSwitch;

class CallAndPersonStepsTest extends FakePiFixture {
    private static final String OLDER_BOX = """
            amplifier: {type: synthetic}
            stimulus: {driver: screen}
            switches: {a: {kind: plain, topic: a}, b: {kind: plain, topic: b}, c: {kind: plain, topic: c}}
            control:
              two_looks: true
              targets: {21: {switch: a}, 17: {switch: b}, 13: {menu: more}}
              menus: {more: [{switch: c}]}
            """;

    private SetupContext newBox(Carer carer) throws IOException {
        pi.write("/etc/occipi/occipi.yaml", SetupContext.packagedText());
        SetupContext box = carer.at(pi);
        box.set("mqtt.url", pi.brokerUrl());
        return box;
    }

    private static SetupContext withoutDevices(SetupContext box) throws InterruptedException {
        PersonStep person = new PersonStep(box);
        new CallStep(box, new BrokerStep(box, null)).run(List.of());
        person.run();
        box.config();
        return box;
    }

    private static List<String> lights(SetupContext box) {
        return new LightAssignment(box).describe().stream().map(String::strip).toList();
    }

    @Test
    void aNewBoxCallsWatchesAndSleepsWithOneLight() throws Exception {
        SetupContext box =
                withoutDevices(newBox(new Carer().on("Which language", "2").on("Shall Occipi speak", "y")));
        assertThat(lights(box)).containsExactly("light 3 (21 Hz): call for help");
        assertThat(List.of("call.unheard_seconds", "stimulus.asleep", "control.menu_layout", "language", "voice"))
                .map(box.settings::text)
                .containsExactly("30", "one", "", "fr", "true");
    }

    @Test
    void onlySomeoneWithAScreenGetsQuickMenus() throws Exception {
        SetupContext beside = newBox(new Carer().on("read a screen", "y"));
        assertThat(withoutDevices(beside).settings.text("control.menu_layout")).isEqualTo("auto");

        SetupContext flickering = newBox(new Carer());
        flickering.set("stimulus.driver", "screen");
        assertThat(withoutDevices(flickering).settings.text("control.menu_layout"))
                .isEqualTo("auto");
    }

    @Test
    void lightsThatAnotherDeviceFlickersCannotRest() throws Exception {
        SetupContext box = newBox(new Carer());
        box.set("stimulus.driver", "none");
        assertThat(withoutDevices(box).settings.get("stimulus.asleep")).isEmpty();
    }

    @Test
    void anOlderBoxChangesOnlyOnAYes() throws Exception {
        pi.write("/etc/occipi/occipi.yaml", OLDER_BOX);
        assertThat(withoutDevices(new Carer().absentFrom(pi)).settings.text()).isEqualTo(OLDER_BOX);

        SetupContext box = withoutDevices(new Carer()
                .on("Shall a light call", "y")
                .on("Sleep with one light?", "y")
                .on("the kind of menu", "y")
                .at(pi));
        assertThat(lights(box))
                .containsExactly(
                        "light 1 (13 Hz): a menu with c, b", "light 2 (17 Hz): call for help", "light 3 (21 Hz): a");
        assertThat(List.of("stimulus.asleep", "control.menu_layout"))
                .map(box.settings::text)
                .containsExactly("one", "auto");
    }

    @Test
    void aDimmerGetsItsStepsAndTheBellGetsNoLightHoweverOftenTheSetUpRuns() throws Exception {
        pi.host.systemctl("start", "mosquitto");
        try (DeviceLoop devices = new DeviceLoop(Broker.at(pi.brokerUrl()), System::nanoTime)) {
            String room = "{Lamp: {kind: tasmota, topic: a, device: dimmer}, Chime: {kind: tasmota, topic: b}}";
            devices.start(EmulatedSwitch.announced(
                    SwitchConfig.read(YamlFile.parse(room, Path.of("room"))), devices.bus(), line -> {}));
            Await.until("they are connected", devices.bus()::isConnected);
            Carer carer = new Carer()
                    .on("Which shall the person work?", "lamp")
                    .on("Which plug rings", "chime")
                    .on("Keep it so? [Y/n]", "n");
            SetupContext box = newBox(carer);
            BrokerStep broker = new BrokerStep(box, null);
            for (int run = 0; run < 2; run++) {
                new CallStep(box, broker).run(new SwitchesStep(box, broker).run());

                assertThat(lights(box))
                        .containsExactly(
                                "light 1 (13 Hz): a menu with Lamp up, Lamp down",
                                "light 2 (17 Hz): call for help",
                                "light 3 (21 Hz): Lamp");
                assertThat(box.settings.map("switches")).containsOnlyKeys("Lamp", "Chime");
                assertThat(box.settings.map("call")).isEqualTo(Map.of("bell", "Chime", "unheard_seconds", "30"));
            }
            assertThat(carer.saw()).contains("never be the person's only way to call");
            assertThat(box.openItems()).isEmpty();
        }
    }
}
