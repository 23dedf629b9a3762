package org.occipi.edge.switches.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.edge.testing.Announced.esphomeDiscovery;
import static org.occipi.edge.testing.Announced.tasmotaDiscovery;
import static org.occipi.edge.testing.Announced.zigbeeDevice;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.hal.io.Json;

class DeviceScanTest {
    private static final String TASMOTA = "tasmota/discovery/A4CF124A1B2C/config";

    private static DeviceScan scan(String... topicsAndPayloads) {
        Announcements heard = new Announcements();
        for (int i = 0; i < topicsAndPayloads.length; i += 2) {
            heard.add(topicsAndPayloads[i], topicsAndPayloads[i + 1]);
        }
        return new DeviceScan(heard, "occipi/home");
    }

    /** Each as its name, its command topic and its payload for on. */
    private static List<String> found(String... topicsAndPayloads) {
        return scan(topicsAndPayloads).switches().stream()
                .map(found -> String.join(
                        " | ",
                        found.name(),
                        found.protocol().commandTopic(),
                        found.protocol().onPayload()))
                .toList();
    }

    @Test
    void aTasmotaOffersEachRelayAndLightAndShutter() {
        String strip = tasmotaDiscovery("strip", "Desk").replace("[1,0,0,0]", "[1,3,3,2]");
        assertThat(found(TASMOTA, strip))
                .containsExactly(
                        "Desk | cmnd/strip/POWER1 | ON",
                        "Tasmota 4 | cmnd/strip/POWER4 | ON",
                        "Tasmota | cmnd/strip/ShutterPosition1 | 100");
        assertThat(found(
                        TASMOTA,
                        strip.replace("[1,3,3,2]", "[0,0]"),
                        "tele/strip/LWT",
                        "Online",
                        "stat/strip/POWER",
                        "ON"))
                .isEmpty();
    }

    @Test
    void aTasmotaWithTopicsOrWordsOfItsOwnIsSpokenToInThem() {
        String own = tasmotaDiscovery("lamp", "Lamp")
                .replace("%prefix%/%topic%/", "home/%topic%-%id%/%prefix%/")
                .replace("\"ON\"", "\"AN\"");
        assertThat(found(TASMOTA, own)).containsExactly("Lamp | home/lamp-4A1B2C/cmnd/POWER | AN");
    }

    @Test
    void aTasmotaWithoutDiscoveryCountsOnceItHasAnswered() {
        assertThat(found(
                        "tele/old/LWT",
                        "Online",
                        "tele/sensor/LWT",
                        "Online",
                        "stat/old/POWER",
                        "OFF",
                        "stat/sensor/RESULT",
                        "{\"Command\":\"Unknown\"}"))
                .containsExactly("old | cmnd/old/POWER | ON");
    }

    @Test
    void aShellyOffersTheRelaysThatItReports() {
        assertThat(found(
                        "shellies/shellyswitch25-98F4/relay/0", "on",
                        "shellies/shellyswitch25-98F4/relay/1", "off",
                        "shellies/shellyht-1234/announce", "{\"id\":\"shellyht-1234\",\"model\":\"SHHT-1\"}",
                        "home/fan/announce", "{\"name\":null,\"id\":\"shellyplus1-a8\",\"gen\":2}",
                        "home/fan/status", "{\"input:0\":{},\"switch:0\":{\"output\":true}}",
                        "blind/status", "{\"cover:0\":{}}"))
                .containsExactly(
                        "shellyswitch25-98F4 0 | shellies/shellyswitch25-98F4/relay/0/command | on",
                        "shellyswitch25-98F4 1 | shellies/shellyswitch25-98F4/relay/1/command | on",
                        "blind | blind/command/cover:0 | open",
                        "home/fan | home/fan/command/switch:0 | on");
    }

    @Test
    void answersOnTheCommonTopicDoNotHideEachOther() {
        String one = "{\"id\":\"shelly1-A\",\"model\":\"SHSW-1\"}";
        String plug = "{\"id\":\"shellyplug-B\",\"model\":\"SHPLG-S\"}";
        assertThat(found(
                        new Shelly().fileUnder("shellies/announce", one),
                        one,
                        new Shelly().fileUnder("shellies/announce", plug),
                        plug))
                .containsExactly(
                        "shelly1-A | shellies/shelly1-A/relay/0/command | on",
                        "shellyplug-B | shellies/shellyplug-B/relay/0/command | on");
    }

    @Test
    void zigbee2mqttOffersNoLockAndNoSetting() {
        String devices = String.join(
                ",",
                "{\"type\":\"Coordinator\",\"friendly_name\":\"Coordinator\",\"definition\":null}",
                zigbeeDevice("bulb", "light", "state", "ON"),
                zigbeeDevice("wall", "switch", "state_l2", "ON"),
                zigbeeDevice("door", "lock", "state", "LOCK"),
                zigbeeDevice("valve", "switch", "window_detection", "ON"),
                zigbeeDevice("gone", "switch", "state", "ON").replace("\"disabled\":false", "\"disabled\":true"));
        assertThat(found("z/bridge/devices", "[" + devices + "]"))
                .containsExactly(
                        "bulb | z/bulb/set | {\"state\":\"ON\"}", "wall l2 | z/wall/set | {\"state_l2\":\"ON\"}");
    }

    @Test
    void esphomeOffersNoRestartSwitchAndNothingThatAnotherProgramAnnounces() {
        assertThat(found(
                        "homeassistant/light/kitchen/spot/config",
                                esphomeDiscovery("spot", "").replace("switch", "light"),
                        "homeassistant/switch/kitchen/relay/config", esphomeDiscovery("relay", "Kettle"),
                        "kitchen/switch/relay/state", "ON",
                        "homeassistant/switch/kitchen/restart/config",
                                esphomeDiscovery("restart", "Restart")
                                        .replace("{\"name\"", "{\"ent_cat\":\"config\",\"name\""),
                        "kitchen/switch/restart/state", "OFF",
                        "shed/switch/pump/state", "OFF",
                        "homeassistant/switch/garage/door/config",
                                "{\"command_topic\":\"garage/set\",\"state_topic\":\"garage\"}"))
                .containsExactly(
                        "kitchen | kitchen/light/spot/command | {\"state\":\"ON\"}",
                        "Kettle | kitchen/switch/relay/command | ON",
                        "shed pump | shed/switch/pump/command | ON");
    }

    private static List<String> entries(String... topicsAndPayloads) {
        return scan(topicsAndPayloads).switches().stream()
                .map(found -> found.entry().toString())
                .toList();
    }

    private static String zigbeeWithLevel(String name, String type, String level) {
        return zigbeeDevice(name, type, "state", "ON")
                .replace("0x00124b00", "0x" + name)
                .replace("\"access\":7}", "\"access\":7},{\"property\":\"" + level + "\",\"access\":7}");
    }

    private static String zigbeeGroup(String name, String... members) {
        return Json.write(Map.of(
                "friendly_name",
                name,
                "members",
                Stream.of(members)
                        .map(member -> Map.of("ieee_address", "0x" + member))
                        .toList()));
    }

    private static String esphomeCover(String name, String deviceClass) {
        return esphomeDiscovery("c", name)
                .replace("switch", "cover")
                .replace(
                        "\"avty_t",
                        "\"dev_cla\":\"" + deviceClass
                                + "\",\"set_pos_t\":\"kitchen/cover/c/position/command\",\"avty_t");
    }

    @Test
    void aTasmotaSaysWhichOfItsLightsDimAndHowItsTopicsAreLaidOut() {
        String bulb = tasmotaDiscovery("b", "B").replace("[1,0,0,0]", "[2,0]").replace("\"lt_st\":0", "\"lt_st\":2");
        assertThat(entries(TASMOTA, bulb.replace("%prefix%/%topic%/", "%topic%/%prefix%/")))
                .containsExactly("{kind=tasmota, topic=b, full_topic=%topic%/%prefix%/, device=dimmer}");
        assertThat(entries(TASMOTA, bulb.replace("[2,0]", "[2,2]").replace("\"11\":0", "\"68\":1")))
                .endsWith("{kind=tasmota, topic=b, channel=2, device=dimmer, entity=Channel2}");
        assertThat(entries(TASMOTA, bulb.replace("[2,0]", "[3,3]").replace("\"sho\":[]", "\"sho\":[5]")))
                .containsExactly("{kind=tasmota, topic=b, device=blind, invert=true}");
        assertThat(entries("b/tele/LWT", "Online", "b/stat/RESULT", "{\"POWER\":\"ON\",\"Dimmer\":9}"))
                .containsExactly("{kind=tasmota, topic=b, full_topic=%topic%/%prefix%/, device=dimmer}");
    }

    @Test
    void shellyDimmersBulbsAndRollersAreFound() {
        assertThat(entries(
                        "shellies/a/light/0", "on",
                        "shellies/b/color/0/status", "{}",
                        "shellies/c/white/2", "off",
                        "shellies/d/roller/0/pos", "20",
                        "shellies/d/relay/0", "off",
                        "e/status", "{\"light:0\":{}}"))
                .containsExactly(
                        "{kind=shelly-gen1, topic=a, device=dimmer}",
                        "{kind=shelly-gen1, topic=b, device=dimmer, entity=color}",
                        "{kind=shelly-gen1, topic=c, device=dimmer, entity=white, channel=2}",
                        "{kind=shelly-gen1, topic=d, device=blind}",
                        "{kind=shelly-gen2, topic=e, device=dimmer}");
    }

    @Test
    void aZigbeeGroupIsWhatAllItsMembersAre() {
        String devices = String.join(
                ",",
                zigbeeWithLevel("bulb", "light", "brightness"),
                zigbeeWithLevel("shade", "cover", "position"),
                zigbeeWithLevel("plug", "switch", "power_on_behavior"),
                zigbeeWithLevel("bolt", "lock", "lock_state"));
        String groups = String.join(
                ",",
                zigbeeGroup("bulbs", "bulb"),
                zigbeeGroup("shades", "shade"),
                zigbeeGroup("room", "bulb", "plug"),
                zigbeeGroup("mixed", "bulb", "shade"),
                zigbeeGroup("leaving", "bulb", "bolt"),
                zigbeeGroup("empty"),
                zigbeeGroup("default_bind_group", "plug"));
        assertThat(scan("z/bridge/devices", "[" + devices + "]", "z/bridge/groups", "[" + groups + "]")
                        .switches())
                .map(found -> found.name() + " " + found.entry().get("device"))
                .containsExactly(
                        "bulb dimmer", "shade blind", "plug null", "bulbs dimmer", "shades blind", "room null");
    }

    @Test
    void noGarageDoorGateOrLockIsOffered() {
        String cover = "homeassistant/cover/kitchen/c/config";
        assertThat(found(cover, esphomeCover("West", "shutter"))).hasSize(1);
        for (String deviceClass : List.of("garage", "gate", "door")) {
            assertThat(scan(cover, esphomeCover("West", deviceClass)))
                    .matches(scan -> scan.switches().isEmpty() && scan.notes().size() == 1);
        }
        String motor = tasmotaDiscovery("m", "Motor").replace("[1,0,0,0]", "[3,3]");
        assertThat(found(TASMOTA, motor, "stat/m/SHUTTERMODE", "{\"ShutterMode\":1}"))
                .hasSize(1);
        assertThat(found(TASMOTA, motor, "stat/m/SHUTTERMODE", "{\"ShutterMode\":3}"))
                .isEmpty();
        assertThat(found(TASMOTA, motor, "tele/m/LWT", "Offline")).isEmpty();
        String opener = zigbeeDevice("x", "switch", "state", "ON")
                .replace("\"model\"", "\"description\":\"Garage door opener\",\"model\"");
        assertThat(found("z/bridge/devices", "[" + opener + "]")).isEmpty();
        for (String name :
                List.of("Garage", "FrontDoor", "side_gate", "Door lock", "Hoftor", "Haustür", "Portail", "Portón")) {
            assertThat(found(TASMOTA, tasmotaDiscovery("t", name))).as(name).isEmpty();
        }
        for (String name : List.of(
                "Flight gate", "Campbell garage door", "Doorbell and opener", "Klingel und Türöffner", "Garagentor")) {
            assertThat(found(TASMOTA, tasmotaDiscovery("t", name))).as(name).isEmpty();
        }
        for (String name : List.of("Garagenlicht", "Gate floodlight 2", "Lumière du garage", "Door light switch")) {
            assertThat(found(TASMOTA, tasmotaDiscovery("t", name))).as(name).hasSize(1);
        }
        for (String name : List.of("Garage light", "Door chime", "Outdoor", "Clock", "Gateway", "Ventilator")) {
            assertThat(found(TASMOTA, tasmotaDiscovery("t", name))).as(name).hasSize(1);
        }
    }

    @Test
    void aNameThatCannotBeUsedIsReportedAndHidesNoOther() {
        DeviceScan scan = scan(
                "z/bridge/devices",
                "[" + zigbeeDevice("\uD83D\uDCA1 Desk", "light", "state", "ON") + ","
                        + zigbeeDevice("fan", "switch", "state", "ON") + "]",
                "z/\uD83D\uDCA1 Desk/availability",
                "online",
                "z/\uFF08hall\uFF09/availability",
                "online");
        assertThat(scan.switches()).map(FoundSwitch::name).containsExactly("fan");
        assertThat(scan.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("Desk"))
                .anyMatch(note -> note.contains("hall"));
    }

    @Test
    void anEsphomeLightIsWatchedWhereItSays() {
        String light = esphomeDiscovery("spot", "Spot").replace("switch", "light");
        for (String config : List.of(light, light.replace("light/spot/command", "own/set"))) {
            DeviceScan scan = scan(
                    "homeassistant/light/kitchen/spot/config",
                    config.replace("kitchen/status", "alive"),
                    "alive",
                    "offline");
            assertThat(scan.switches()).singleElement().matches(scan::isOffline);
        }
    }

    @Test
    void aDeviceWhoseWillHasFiredIsOffline() {
        DeviceScan scan = scan(TASMOTA, tasmotaDiscovery("lamp", "Lamp"), "tele/lamp/LWT", "Offline");
        assertThat(scan.switches()).singleElement().matches(scan::isOffline);
    }

    @Test
    void noAnnouncementWidensATopicOrReachesABox() {
        for (String topic : List.of("#", "a/+", "a\ntopic readwrite b", "a//b", "\uD83D\uDCA1", "x".repeat(500), "")) {
            assertThat(found(TASMOTA, tasmotaDiscovery(topic, "Lamp")))
                    .as(topic)
                    .isEmpty();
        }
        for (String topic : List.of("occipi/home/ping", "occipi/kitchen/armed/set", "other/stimulus/set")) {
            String announcement = esphomeDiscovery("relay", "Lamp").replace("kitchen/switch/relay/command", topic);
            assertThat(found("homeassistant/switch/kitchen/relay/config", announcement))
                    .as(topic)
                    .isEmpty();
        }
    }

    @Test
    void noAnnouncedReportLetsThePlugsCommandAnything() {
        for (String topic : List.of(
                "occipi/bedroom/armed/set",
                "occipi/bedroom/status",
                "other/stimulus/lease",
                "other/exoskeleton/counter",
                "cmnd/heater/POWER",
                "door/set",
                "$CONTROL/dynamic-security/v1")) {
            String announcement = esphomeDiscovery("relay", "Lamp").replace("kitchen/switch/relay/state", topic);
            assertThat(found("homeassistant/switch/kitchen/relay/config", announcement))
                    .as(topic)
                    .isEmpty();
        }
    }

    @Test
    void onlyAShellyIsAskedForItsStatus() {
        Announcements heard = new Announcements();
        Stream.of("garage", "shelly-gate", "shellies/one", "shellyplus1-a8032ab12345", "home/fan")
                .forEach(prefix -> heard.add(prefix + "/online", "true"));
        heard.add("garage/announce", "{\"id\":\"garage\"}");
        heard.add("home/fan/announce", "{\"id\":\"shellyplus1-a8\",\"gen\":2}");
        assertThat(new Shelly().requests(heard).map(request -> request.getKey().replaceFirst("/command.*", "")))
                .containsOnly("shellies", "shellies/one", "shellyplus1-a8032ab12345", "home/fan");
    }

    @Test
    void aValueOfAnyTypeInAnyPlaceDoesNoHarm() {
        List<String> topics = List.of(TASMOTA, "z/bridge/devices", "homeassistant/switch/k/r/config");
        List<String> sound = List.of(
                tasmotaDiscovery("lamp", "Lamp"),
                "[" + zigbeeDevice("a", "switch", "state", "ON") + "]",
                esphomeDiscovery("r", "R"));
        List<String> odd = List.of(
                "null", "[]", "{}", "[null]", "-1", "true", "\"\"", "\"\\u001b[2J\\u202e\"", "1e99", "\"\\ud800\"");
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            String payload = Pattern.compile("(?<=[:\\[,])(\"[^\"]*\"(?!:)|\\d+|\\[[^\\[\\]{}]*])")
                    .matcher(sound.get(trial % 3))
                    .replaceAll(value -> Matcher.quoteReplacement(
                            random.nextInt(8) == 0 ? odd.get(random.nextInt(odd.size())) : value.group()));
            assertThat(scan(topics.get(trial % 3), payload).switches())
                    .allMatch(found -> found.name().matches("\\P{C}{1,40}"));
        }
    }
}
