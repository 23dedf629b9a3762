package org.occipi.tools.emulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;

/** A Shelly Gen2 as it leaves the factory: it publishes its status only when asked, and a change as a notification. */
final class EmulatedShellyGen2 extends EmulatedFirmware {
    private static final String COMMAND = "(.+)/command/(\\w+:(\\d+))";

    private final String prefix = partOfCommand(COMMAND, 1);
    private final String component = partOfCommand(COMMAND, 2);

    EmulatedShellyGen2(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    @Override
    void listen() {
        answer(protocol.commandTopic(), "status_update", this::reportState);
        on(protocol.commandTopic(), payload -> {
            List<String> words = List.of(payload.split(",", -1));
            int number = number(words.get(words.size() - 1)).orElse(0);
            if (load.isBlind() && payload.matches("open|close|pos,\\d{1,3}")) {
                change(() -> load.moveTo(payload.equals("open") ? 100 : number));
            } else if (component.startsWith("switch") && payload.matches("on|off")) {
                change(() -> load.switchTo(payload.equals("on")));
            } else if (component.startsWith("light") && payload.matches("set,(true|false)")) {
                change(() -> load.switchTo(words.get(1).equals("true")));
            } else if (component.startsWith("light") && payload.matches("set,true,\\d{1,3}")) {
                change(() -> load.dimTo(number));
            }
        });
    }

    @Override
    void reportState() {
        send(prefix + "/status/" + component, status());
    }

    @Override
    void reportChange() {
        send(
                prefix + "/events/rpc",
                Json.object("src", id(), "method", "NotifyStatus", "params", Map.of(component, status())));
    }

    @Override
    void reportRestart() {
        announce(prefix + "/online", "true");
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        List<EmulatedShellyGen2> outputs = room.stream()
                .filter(other -> other instanceof EmulatedShellyGen2 shelly && shelly.prefix.equals(prefix))
                .map(EmulatedShellyGen2.class::cast)
                .toList();
        if (outputs.indexOf(this) != 0) {
            return;
        }
        bus.onConnect(this::reportRestart);
        for (String topic : List.of("shellies/command", prefix + "/command")) {
            answer(
                    topic,
                    "announce",
                    () -> send(prefix + "/announce", Json.object("name", name, "id", id(), "gen", 2)));
            answer(topic, "status_update", () -> {
                Map<String, Object> all = new LinkedHashMap<>();
                outputs.forEach(output -> all.put(output.component, output.status()));
                send(prefix + "/status", all);
            });
        }
    }

    private String id() {
        return "shellyemulated-" + macAddress(prefix);
    }

    private Map<String, Object> status() {
        Map<String, Object> status = Json.object("id", Integer.valueOf(partOfCommand(COMMAND, 3)));
        if (load.isBlind()) {
            status.put("state", List.of("closing", "stopped", "opening").get(load.direction() + 1));
            status.put("current_pos", load.level());
        } else {
            status.put("output", load.isOn());
        }
        if (component.startsWith("light")) {
            status.put("brightness", load.level());
        }
        return status;
    }

    private void change(Runnable command) {
        obey(() -> {
            command.run();
            reportChange();
        });
    }
}
