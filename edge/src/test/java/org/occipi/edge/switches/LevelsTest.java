package org.occipi.edge.switches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.ConfigException;

/** Dimmers and blinds. The topics and payloads are written out as each firmware has them. */
class LevelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind: tasmota | cmnd/t/POWER= cmnd/t/Dimmer= | cmnd/t/Dimmer=30 cmnd/t/POWER=ON | stat/t/RESULT={"POWER":"ON","Dimmer":30} | cmnd/t/POWER=OFF
            kind: tasmota, channel: 2, entity: Channel2 | cmnd/t/POWER2= cmnd/t/Channel2= | cmnd/t/Channel2=30 cmnd/t/POWER2=ON | stat/t/RESULT={"POWER1":"OFF","Channel1":9,"POWER2":"ON","Channel2":30} | cmnd/t/POWER2=OFF
            kind: shelly-gen1 | shellies/t/command=update | shellies/t/light/0/set={"turn":"on","brightness":30} | shellies/t/light/0/status={"ison":true,"mode":"white","brightness":30} | shellies/t/light/0/command=off
            kind: shelly-gen1, entity: white, channel: 3 | shellies/t/command=update | shellies/t/white/3/set={"turn":"on","brightness":30} | shellies/t/white/3/status={"ison":true,"brightness":30} | shellies/t/white/3/command=off
            kind: shelly-gen1, entity: color | shellies/t/command=update | shellies/t/color/0/set={"turn":"on","gain":30,"brightness":30} | shellies/t/color/0/status={"ison":true,"mode":"color","gain":30,"brightness":90} | shellies/t/color/0/command=off
            kind: shelly-gen1, entity: color | shellies/t/command=update | shellies/t/color/0/set={"turn":"on","gain":30,"brightness":30} | shellies/t/color/0/status={"ison":true,"mode":"white","gain":90,"brightness":30} | shellies/t/color/0/command=off
            kind: shelly-gen2 | t/command/light:0=status_update | t/command/light:0=set,true,30 | t/events/rpc={"params":{"light:0":{"output":true,"brightness":30}}} | t/command/light:0=set,false
            kind: zigbee2mqtt | zigbee2mqtt/t/get={"state":""} zigbee2mqtt/t/get={"brightness":""} | zigbee2mqtt/t/set={"state":"ON","brightness":76} | zigbee2mqtt/t={"brightness":76,"state":"ON"} | zigbee2mqtt/t/set={"state":"OFF"}
            kind: zigbee2mqtt, entity: state_l2 | zigbee2mqtt/t/get={"state_l2":""} zigbee2mqtt/t/get={"brightness_l2":""} | zigbee2mqtt/t/set={"state_l2":"ON","brightness_l2":76} | zigbee2mqtt/t/brightness_l2=76 zigbee2mqtt/t/state_l2=ON | zigbee2mqtt/t/set={"state_l2":"OFF"}
            kind: esphome, entity: e | `` | t/light/e/command={"state":"ON","brightness":77} | t/light/e/state={"state":"ON","brightness":77,"color":{}} | t/light/e/command={"state":"OFF"}
            """)
    void aDimmerTakesALevelAndIsOffAtZero(String keys, String requests, String commands, String reports, String off) {
        SwitchRig rig = new SwitchRig("topic: t, device: dimmer, " + keys);
        assertThat(String.join(" ", rig.sent())).isEqualTo(requests);
        rig.device.setLevel(30, 0);
        assertThat(String.join(" ", rig.sent())).isEqualTo(commands);
        for (String report : reports.split(" ")) {
            assertThat(rig.news).isEmpty();
            rig.hear(report);
        }
        assertThat(rig.news).containsExactly("30 % confirmed");
        assertThat(rig.device.level()).hasValue(30);
        rig.device.setLevel(0, 0);
        assertThat(rig.sent()).containsExactly(off);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind: tasmota | cmnd/t/STATUS=10 | cmnd/t/ShutterPosition1=30 cmnd/t/ShutterPosition1=100 cmnd/t/ShutterPosition1=0 | stat/t/RESULT={"Shutter1":{"Position":%d,"Direction":0,"Target":30}} | 30
            kind: tasmota, channel: 2, invert: true | cmnd/t/STATUS=10 | cmnd/t/ShutterPosition2=70 cmnd/t/ShutterPosition2=0 cmnd/t/ShutterPosition2=100 | stat/t/STATUS10={"StatusSNS":{"Shutter2":{"Position":%d}}} | 70
            kind: shelly-gen1 | shellies/t/command=update | shellies/t/roller/0/command/pos=30 shellies/t/roller/0/command=open shellies/t/roller/0/command=close | shellies/t/roller/0/pos=%d | 30
            kind: shelly-gen2 | t/command/cover:0=status_update | t/command/cover:0=pos,30 t/command/cover:0=open t/command/cover:0=close | t/status/cover:0={"state":"stopped","current_pos":%d,"target_pos":30} | 31
            kind: zigbee2mqtt | zigbee2mqtt/t/get={"position":""} | zigbee2mqtt/t/set={"position":30} zigbee2mqtt/t/set={"state":"OPEN"} zigbee2mqtt/t/set={"state":"CLOSE"} | zigbee2mqtt/t={"position":%d,"state":"OPEN"} | 29
            kind: esphome, entity: e | `` | t/cover/e/position/command=30 t/cover/e/command=OPEN t/cover/e/command=CLOSE | t/cover/e/position/state=%d | 30
            """)
    void aBlindIsConfirmedWhenItHasArrived(String keys, String request, String commands, String report, int arrived) {
        SwitchRig rig = new SwitchRig("topic: t, device: blind, " + keys);
        assertThat(String.join(" ", rig.sent())).isEqualTo(request);
        rig.device.setLevel(30, 0);
        rig.device.set(true, 0);
        rig.device.set(false, 0);
        assertThat(String.join(" ", rig.sent())).isEqualTo(commands);
        rig.device.setLevel(30, 0);
        rig.hear(report.formatted(50));
        rig.pass(45);
        assertThat(rig.news).isEmpty();
        rig.hear(report.formatted(arrived));
        assertThat(rig.news).containsExactly("30 % confirmed");
        assertThat(rig.device.describe()).isEqualTo("on");
    }

    @Test
    void aBlindThatNeverArrivesFailsInTheEndAndAnOfflineOneSoon() {
        SwitchRig rig = new SwitchRig("kind: shelly-gen1, topic: t, device: blind");
        rig.hear("shellies/t/roller/0/pos=-1");
        assertThat(rig.device.describe()).isEqualTo("unknown");
        rig.device.set(true, 0);
        assertThat(rig.device.nextToggle()).isFalse();
        rig.pass(121);
        rig.hear("shellies/t/online=false");
        rig.device.set(false, rig.nowNs);
        rig.pass(5);
        assertThat(rig.news).containsExactly("on unconfirmed", "off unconfirmed");
    }

    @Test
    void quickStepsAddUpWhateverIsReportedMeanwhile() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: t, device: blind");
        rig.hear("zigbee2mqtt/t={\"position\":75}");
        for (int target : new int[] {85, 95, 100}) {
            assertThat(rig.device.levelAfterStep(10, rig.nowNs)).isEqualTo(target);
            rig.device.step(10, rig.nowNs);
            // The bridge reports the target at once, and then where the blind really is.
            rig.hear("zigbee2mqtt/t={\"position\":" + target + "}");
            rig.hear("zigbee2mqtt/t={\"position\":77}");
            rig.pass(1);
        }
        rig.pass(10);
        assertThat(rig.device.levelAfterStep(-10, rig.nowNs)).isEqualTo(67);
    }

    @Test
    void stepsStartFromTheMiddleIfTheLevelIsUnknownAndFromZeroIfItIsOff() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: t, device: dimmer");
        rig.device.step(-10, 0);
        rig.pass(60);
        assertThat(rig.device.levelAfterStep(-10, rig.nowNs)).isEqualTo(30);
        assertThat(rig.device.level()).isEmpty();
        rig.hear("zigbee2mqtt/t={\"state\":\"OFF\",\"brightness\":254}");
        assertThat(rig.device.levelAfterStep(10, rig.nowNs)).isEqualTo(10);
        assertThat(rig.device.levelAfterStep(-10, rig.nowNs)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind: plain, device: dimmer | only on or off
            kind: tasmota, device: dimer | Did you mean 'dimmer'
            kind: tasmota, invert: true | needs 'device: blind'
            kind: tasmota, device: dimmer, entity: Reset | such as Channel3
            kind: tasmota, full_topic: '%topic%/%id%/%prefix%/' | filled in
            kind: tasmota, prefixes: [a, a, b] | must differ
            kind: shelly-gen1, device: dimmer, entity: relay | light, color or white
            """)
    void aMistakeIsNamed(String keys, String message) {
        assertThatThrownBy(() -> SwitchRig.protocol("topic: t, " + keys))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }
}
