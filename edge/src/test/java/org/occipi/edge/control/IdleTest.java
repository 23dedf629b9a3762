package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.hal.DeviceException;

/** The control thread sleeps for as long as its services let it, so whatever has a time to keep must say so. */
class IdleTest {
    private static final String ROOM = """
            switches: {lamp: {kind: tasmota, topic: lamp}}
            control:
              confirm: false
              targets: {13: {switch: lamp}, 17: {call: true}, 21: {exoskeleton: raise}}
            """;
    private static final String LEDS = "stimulus: {driver: gpio, photosensitivity_acknowledged: true, %s}\n";

    @Test
    void aBoxAtRestNeedsNoTickBetweenItsSteps() throws DeviceException {
        ControlRig rig = new ControlRig(ROOM);
        assertThat(rig.control.idleNs(rig.nowNs)).isGreaterThanOrEqualTo(Service.MAX_IDLE_NS);
        assertThat(rig.stimulus.idleNs(rig.nowNs)).isGreaterThanOrEqualTo(Service.MAX_IDLE_NS);
    }

    @Test
    void aButtonOrThePersonsSwitchIsAlwaysWatched() throws DeviceException {
        for (String pin : new String[] {"  switch_pin: 5\n", "exoskeleton: {stop_button_pin: 26}\n"}) {
            ControlRig rig = new ControlRig(ROOM + pin);
            assertThat(rig.control.idleNs(rig.nowNs)).isEqualTo(Service.TICK_NS);
        }
    }

    @Test
    void anArmedBoxAndACommandThatWaitsForTheBrokerGetEveryTick() throws DeviceException {
        ControlRig armed = new ControlRig(ROOM);
        armed.tell("armed/set", "ON");
        assertThat(armed.control.idleNs(armed.nowNs)).isEqualTo(Service.TICK_NS);

        ControlRig switching = new ControlRig(ROOM);
        switching.brokerFrozen = true;
        switching.rest(2);
        switching.select(13);
        for (int step = 0; step < 8 && switching.published("ping").isEmpty(); step++) {
            switching.hold(13, 0.125);
        }
        assertThat(switching.control.idleNs(switching.nowNs)).isEqualTo(Service.TICK_NS);
    }

    @Test
    void aTickFallsWhenTheEegGrowsStaleAndWhenTheReceiverIsLost() throws DeviceException {
        ControlRig rig = new ControlRig(ROOM);
        rig.starve(0.375);
        assertThat(rig.control.idleNs(rig.nowNs)).isEqualTo(EegAge.LIMIT_NS - 375_000_000);
        rig.armConnected = false;
        rig.rest(0.875);
        assertThat(rig.control.idleNs(rig.nowNs)).isEqualTo(125_000_000);
    }

    @Test
    void aTickFallsOnEachChangeOfABlinkOrACue() throws DeviceException {
        ControlRig rig = new ControlRig(ROOM);
        rig.stimulus.acknowledge(0, 2);
        assertThat(rig.stimulus.idleNs(rig.nowNs)).isEqualTo(200_000_000);
        assertThat(rig.stimulus.idleNs(rig.nowNs + 450_000_000)).isEqualTo(150_000_000);
        rig.stimulus.highlight(0, 70_000_000);
        assertThat(rig.stimulus.idleNs(rig.nowNs)).isEqualTo(70_000_000);
    }

    @Test
    void theBuzzerGetsEveryTickAndALeaseIsRenewedOnTime() throws DeviceException {
        ControlRig rig = new ControlRig(LEDS.formatted("buzzer_pin: 23, remotes: [kitchen]") + ROOM);
        try {
            assertThat(rig.stimulus.idleNs(rig.nowNs)).isEqualTo(250_000_000);
            rig.stimulus.beep(1);
            assertThat(rig.stimulus.idleNs(rig.nowNs)).isLessThanOrEqualTo(Service.TICK_NS);
            rig.rest(0.25);
            assertThat(rig.stimulus.idleNs(rig.nowNs)).isEqualTo(500_000_000);
            rig.stimulus.setRinging(true);
            rig.rest(1.875);
            assertThat(rig.stimulus.idleNs(rig.nowNs)).isEqualTo(125_000_000);
        } finally {
            rig.stimulus.close();
        }
    }
}
