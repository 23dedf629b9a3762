package org.occipi.tools.emulate;

import java.util.List;
import java.util.Map;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;

/** A first-generation Shelly, after the MQTT sections of its API's documentation. */
final class EmulatedShellyGen1 extends EmulatedFirmware {
    private static final String COMMAND = "((shellies/(.+))/(\\w+)/\\d+)/command";

    private final String output = partOfCommand(COMMAND, 1);
    private final String device = partOfCommand(COMMAND, 2);
    private final String component = partOfCommand(COMMAND, 4);
    private final String levelKey = component.equals("color") ? "gain" : "brightness";

    EmulatedShellyGen1(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    @Override
    void listen() {
        answer(device + "/command", "update", this::reportState);
        if (load.isBlind()) {
            answer(output + "/command", "open", () -> move(100));
            answer(output + "/command", "close", () -> move(0));
            on(output + "/command/pos", payload -> number(payload).ifPresent(this::move));
            return;
        }
        on(output + "/command", payload -> onOrOff(payload).ifPresent(wanted -> change(() -> load.switchTo(wanted))));
        if (load.isDimmer()) {
            on(output + "/set", payload -> Json.readObject(payload).ifPresent(this::set));
        }
    }

    @Override
    void reportState() {
        if (load.isBlind()) {
            send(output, List.of("close", "stop", "open").get(load.direction() + 1));
            // It tells its position only at rest.
            if (load.direction() == 0) {
                send(output + "/pos", load.level());
            }
            return;
        }
        send(output, load.isOn() ? "on" : "off");
        if (!component.equals("relay")) {
            String mode = component.equals("color") ? "color" : "white";
            send(output + "/status", Json.object("ison", load.isOn(), "mode", mode, levelKey, load.level()));
        }
    }

    @Override
    void reportRestart() {
        announce(device + "/online", "true");
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        String id = partOfCommand(COMMAND, 3);
        String model = Map.of("relay", "SHSW-25", "roller", "SHSW-25", "light", "SHDM-2")
                .getOrDefault(component, "SHRGBW2");
        bus.onConnect(this::reportRestart);
        answer("shellies/command", "update", this::reportState);
        answer(
                "shellies/command",
                "announce",
                () -> send("shellies/announce", Json.object("id", id, "model", model, "mac", macAddress(id))));
    }

    private void set(Map<String, Object> json) {
        boolean on = onOrOff(String.valueOf(json.get("turn"))).orElse(load.isOn());
        change(on && json.get(levelKey) instanceof Integer level ? () -> load.dimTo(level) : () -> load.switchTo(on));
    }

    private void move(int position) {
        change(() -> load.moveTo(position));
    }

    private void change(Runnable command) {
        obey(() -> {
            command.run();
            reportState();
        });
    }
}
