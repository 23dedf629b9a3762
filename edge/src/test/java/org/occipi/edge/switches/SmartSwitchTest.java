package org.occipi.edge.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.occipi.edge.testing.FakeBus;

class SmartSwitchTest {
    private static final long SECOND = 1_000_000_000;

    private final FakeBus bus = new FakeBus(() -> 0);
    private final List<String> settled = new ArrayList<>();
    private final SmartSwitch lamp = new SmartSwitch(
            SwitchProtocol.tasmota("lamp", OptionalInt.empty()),
            bus,
            (on, confirmed) -> settled.add(on + " " + confirmed));

    @BeforeEach
    void connect() {
        bus.connect();
    }

    @Test
    void theReportedStateReplacesTheOneLastSent() {
        lamp.set(true, 0);
        lamp.tick(5 * SECOND);
        assertThat(lamp.isOn()).isTrue();
        bus.deliver("stat/lamp/RESULT", "{\"POWER1\":\"OFF\"}");
        assertThat(lamp.isOn()).isFalse();
    }

    @Test
    void onlyAFreshReportOfTheWantedStateConfirms() {
        lamp.set(true, 0);
        bus.deliver("stat/lamp/POWER", "ON", true);
        bus.deliver("stat/lamp/POWER", "OFF");
        bus.deliver("stat/lamp/POWER", "{{{");
        bus.deliver("stat/lamp/RESULT", "{\"Dimmer\":1}");
        lamp.tick(5 * SECOND);
        assertThat(lamp.isOn()).isFalse();
        lamp.set(true, 6 * SECOND);
        bus.deliver("stat/lamp/POWER", "ON");
        bus.deliver("stat/lamp/POWER", "ON");
        lamp.tick(20 * SECOND);
        assertThat(settled).containsExactly("true false", "true true");
    }

    @Test
    void aCommandToAnOfflineDeviceDoesNotCountAndItIsAskedOnItsReturn() {
        bus.deliver("tele/lamp/LWT", "Offline", true);
        lamp.set(true, 0);
        lamp.tick(5 * SECOND);
        assertThat(lamp.isOn()).isFalse();
        assertThat(lamp.describe()).isEqualTo("offline");
        bus.deliver("tele/lamp/LWT", "Online");
        assertThat(bus.payloads("cmnd/lamp/POWER")).containsExactly("", "ON", "");
    }

    @Test
    void aShellyThatReportsOnlyWhenAskedIsAsked() {
        SmartSwitch shelly = new SmartSwitch(SwitchProtocol.shellyGen2("s", 0), bus, (on, confirmed) -> {});
        shelly.set(true, 0);
        shelly.tick(SECOND);
        shelly.tick(2 * SECOND);
        assertThat(bus.payloads("s/command/switch:0")).containsExactly("on", "status_update");
    }
}
