package org.occipi.edge.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Devices that stay silent, restart, or have topics of their own. */
class DeviceTraitsTest {
    @Test
    void aGroupThatNeverReportsAlternatesAndIsUnknown() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: group");
        assertThat(List.of(rig.toggle(), rig.toggle(), rig.toggle())).containsExactly(true, false, true);
        assertThat(rig.device.describe()).isEqualTo("unknown");
        assertThat(rig.device.hasReported()).isFalse();
    }

    @Test
    void aLampThatReportedOffGetsOnAgain() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: lamp");
        rig.hear("zigbee2mqtt/lamp={\"state\":\"OFF\"}");
        assertThat(List.of(rig.toggle(), rig.toggle())).containsExactly(true, true);
    }

    @Test
    void aBridgeThatGivesEachAttributeATopicConfirms() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: lamp");
        rig.device.set(true, 0);
        rig.hear("zigbee2mqtt/lamp/state=ON");
        assertThat(rig.news).containsExactly("on confirmed");
    }

    @Test
    void aTasmotaWithItsOwnLayoutIsAskedAndWatchedLikeAnyOther() {
        SwitchRig rig = new SwitchRig("kind: tasmota, topic: lamp, full_topic: '%topic%/%prefix%/'");
        assertThat(rig.sent()).containsExactly("lamp/cmnd/POWER=");
        rig.hear("lamp/stat/RESULT={\"POWER\":\"ON\"}");
        assertThat(rig.device.describe()).isEqualTo("on");
        rig.hear("lamp/tele/LWT=Offline");
        assertThat(rig.device.describe()).isEqualTo("offline");
    }

    @Test
    void theStateIsUnknownFromTheLossOfTheBrokerUntilTheDeviceReports() {
        SwitchRig rig = new SwitchRig("kind: tasmota, topic: lamp");
        rig.hear("stat/lamp/POWER=ON");
        rig.bus.disconnect();
        assertThat(rig.device.describe()).isEqualTo("unknown");
        rig.bus.connect();
        rig.bus.deliver("stat/lamp/POWER", "ON", true);
        assertThat(rig.device.describe()).isEqualTo("unknown");
        assertThat(rig.device.nextToggle()).isFalse();
        rig.hear("stat/lamp/POWER=OFF");
        assertThat(rig.device.describe()).isEqualTo("off");
        assertThat(rig.news).isEmpty();
    }

    @Test
    void aForbiddenCommandFailsAndDoesNotCount() {
        SwitchRig rig = new SwitchRig("kind: plain, topic: bell/set");
        rig.bus.forbid("bell/set");
        assertThat(List.of(rig.toggle(), rig.toggle())).containsExactly(true, true);
        assertThat(rig.news).containsExactly("on unconfirmed", "on unconfirmed");
        assertThat(rig.device.forbidden()).isPresent();
    }

    @Test
    void onlyItsButtonCountsAsAChangeByHand() {
        SwitchRig rig = new SwitchRig("kind: tasmota, topic: bell");
        rig.hear("stat/bell/POWER=ON");
        rig.bus.deliver("stat/bell/POWER", "OFF", true);
        rig.hear("stat/bell/POWER=ON");
        rig.device.set(false, 0);
        rig.device.set(true, 0);
        rig.hear("stat/bell/POWER=OFF");
        rig.hear("stat/bell/POWER=ON");
        rig.hear("tele/bell/LWT=Online");
        rig.pass(10);
        rig.hear("stat/bell/POWER=OFF");
        rig.device.set(true, rig.nowNs);
        rig.hear("stat/bell/POWER=ON");
        assertThat(rig.news).containsExactly("on confirmed", "on confirmed");
        rig.hear("stat/bell/RESULT={\"POWER\":\"OFF\"}");
        rig.hear("stat/bell/POWER=OFF");
        assertThat(rig.news).containsExactly("on confirmed", "on confirmed", "off by hand");
    }

    @Test
    void aZigbeePlugThatHasLostPowerWasNotSwitchedByHand() {
        SwitchRig rig = new SwitchRig("kind: zigbee2mqtt, topic: bell");
        String announce = "zigbee2mqtt/bridge/event={\"type\":\"device_announce\",\"data\":{\"friendly_name\":\"%s\"}}";
        rig.hear("zigbee2mqtt/bell={\"state\":\"ON\"}");
        rig.hear(announce.formatted("bell"));
        rig.hear("zigbee2mqtt/bell={\"state\":\"ON\"}");
        rig.pass(1);
        rig.hear("zigbee2mqtt/bell={\"state\":\"OFF\"}");
        rig.pass(5);
        rig.hear(announce.formatted("another"));
        rig.hear("zigbee2mqtt/bell={\"state\":\"ON\"}");
        assertThat(rig.news).containsExactly("on by hand");
    }

    @Test
    void aClosedSwitchHearsAndSendsNothing() {
        SwitchRig rig = new SwitchRig("kind: shelly-gen2, topic: s");
        rig.device.set(true, 0);
        rig.sent();
        rig.device.close();
        rig.hear("s/status/switch:0={\"output\":true}");
        rig.bus.disconnect();
        rig.bus.connect();
        rig.pass(10);
        assertThat(rig.sent()).isEmpty();
        assertThat(rig.news).isEmpty();
    }
}
