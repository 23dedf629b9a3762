package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.testing.FakeBus;

/** The box's protocols against the emulated firmwares, on a simulated clock. */
public class EmulatedRoomTest {
    /** Every kind of device of every firmware, with the keys in the form that a scan gives them. */
    public static final String ROOM = """
            t-plug: {kind: tasmota, topic: plug}
            t-own: {kind: tasmota, topic: own, full_topic: '%topic%/%prefix%/', state_text: [AUS, AN]}
            t-dimmer: {kind: tasmota, topic: dimmer, device: dimmer}
            t-channel: {kind: tasmota, topic: strip, channel: 2, device: dimmer, entity: Channel2}
            t-blind: {kind: tasmota, topic: blind, device: blind, invert: true}
            1-plug: {kind: shelly-gen1, topic: shellyplug-1}
            1-dimmer: {kind: shelly-gen1, topic: shellydimmer-1, device: dimmer}
            1-color: {kind: shelly-gen1, topic: shellybulb-1, device: dimmer, entity: color}
            1-white: {kind: shelly-gen1, topic: shellyrgbw2-1, device: dimmer, entity: white, channel: 2}
            1-blind: {kind: shelly-gen1, topic: shellyswitch25-1, device: blind}
            2-plug: {kind: shelly-gen2, topic: plus1}
            2-dimmer: {kind: shelly-gen2, topic: plusdimmer, device: dimmer}
            2-blind: {kind: shelly-gen2, topic: plus2pm, device: blind}
            z-plug: {kind: zigbee2mqtt, topic: hall/plug}
            z-dimmer: {kind: zigbee2mqtt, topic: wall, device: dimmer, entity: state_l2}
            z-blind: {kind: zigbee2mqtt, topic: blind, device: blind}
            e-plug: {kind: esphome, topic: node, entity: relay}
            e-light: {kind: esphome, topic: node, entity: spot, device: light}
            e-dimmer: {kind: esphome, topic: node, entity: ceiling, device: dimmer}
            e-blind: {kind: esphome, topic: node, entity: west, device: blind}
            """;

    private long nowNs;
    private final FakeBus bus = new FakeBus(() -> nowNs);
    private final List<String> news = new ArrayList<>();
    private EmulatedSwitch device;
    private SmartSwitch smart;

    public static List<SwitchConfig> room() {
        return SwitchConfig.read(YamlFile.parse(ROOM, Path.of("room.yaml")));
    }

    private void pass(int seconds) {
        for (int tenth = 0; tenth < 10 * seconds; tenth++) {
            bus.echo();
            device.tick(nowNs += 100_000_000);
            smart.tick(nowNs);
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("room")
    void itObeysAndConfirmsAndOnlyItsButtonIsAChangeByHand(SwitchConfig config) {
        device = new EmulatedSwitch(config, bus, line -> {});
        smart = SmartSwitch.open(config.protocol(), bus, new SmartSwitch.Observer() {
            @Override
            public void settled(boolean on, OptionalInt level, boolean confirmed) {
                news.add("confirmed: " + confirmed);
            }

            @Override
            public void changedByHand(boolean on) {
                news.add("by hand: " + on);
            }
        });
        bus.connect();
        pass(1);
        for (boolean on : List.of(false, true)) {
            smart.set(on, nowNs);
            pass(7);
            assertThat(device.isOn()).as(config.name()).isEqualTo(on);
        }
        if (config.protocol().takesLevel()) {
            smart.setLevel(30, nowNs);
            smart.step(10, nowNs);
            smart.step(10, nowNs);
            pass(7);
            assertThat(smart.level())
                    .as(config.name())
                    .hasValue(device.percent())
                    .hasValue(50);
        }
        assertThat(news).as(config.name()).hasSizeGreaterThan(1).containsOnly("confirmed: true");

        news.clear();
        for (int press = 0; press < 2; press++) {
            device.pressButton();
            pass(7);
        }
        device.restart();
        pass(7);
        assertThat(smart.state()).as(config.name()).hasValue(device.isOn());
        assertThat(news).as(config.name()).containsExactly("by hand: false", "by hand: true");
    }
}
