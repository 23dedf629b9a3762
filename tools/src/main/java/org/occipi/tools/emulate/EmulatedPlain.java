package org.occipi.tools.emulate;

import java.util.List;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;
import org.occipi.hal.io.Json;

/** A home-made device, which takes the configured payloads and retains its state. */
final class EmulatedPlain extends EmulatedFirmware {
    EmulatedPlain(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    @Override
    void listen() {
        for (boolean wanted : List.of(true, false)) {
            answer(
                    protocol.commandTopic(),
                    payload(wanted),
                    () -> obey(() -> {
                        load.switchTo(wanted);
                        reportState();
                    }));
        }
    }

    @Override
    void reportState() {
        for (SwitchProtocol.StateTopic state : protocol.states()) {
            Object value = payload(load.isOn());
            for (String key : state.jsonKeys()) {
                List<String> path =
                        key.startsWith("/") ? List.of(key.substring(1).split("/", -1)) : List.of(key);
                for (int depth = path.size() - 1; depth >= 0; depth--) {
                    value = Json.object(path.get(depth), value);
                }
            }
            retain(state.topic(), value);
        }
    }

    @Override
    void reportRestart() {
        protocol.availabilityTopic().ifPresent(topic -> announce(topic, "online"));
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        bus.onConnect(this::reportRestart);
    }

    private String payload(boolean on) {
        return on ? protocol.onPayload() : protocol.offPayload();
    }
}
