package org.occipi.tools.emulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;

/** Tasmota, after its drivers for lights (xdrv_04), discovery (xdrv_12) and shutters (xdrv_27). */
final class EmulatedTasmota extends EmulatedFirmware {
    private static final String COMMAND = "(.*/)(?:POWER|ShutterPosition)(\\d*)";
    private static final int MAX_RELAYS = 32;
    private static final int MAX_NAMES = 8;
    // The kinds in the discovery message's list "rl".
    private static final int RELAY = 1;
    private static final int LIGHT = 2;
    private static final int SHUTTER = 3;

    private final String commands = partOfCommand(COMMAND, 1);
    private final String channel = partOfCommand(COMMAND, 2);
    private final String states = protocol.stateTopics().get(0).replaceFirst("[^/]*$", "");
    private final String will = protocol.availabilityTopic().orElseThrow();
    private final String dimmer = protocol.level()
            .map(level -> level.topic().substring(commands.length()))
            .orElse("");

    EmulatedTasmota(SwitchConfig config, Load load, Bus bus) {
        super(config, load, bus);
    }

    @Override
    void listen() {
        if (load.isBlind()) {
            on(
                    commands + "ShutterPosition" + channel,
                    payload -> number(payload).ifPresent(this::move));
            answer(commands + "STATUS", "10", () -> send(states + "STATUS10", Map.of("StatusSNS", shutter())));
            answer(commands + "ShutterMode", "", () -> result(Map.of("ShutterMode", 1)));
            return;
        }
        answer(commands + "POWER" + channel, "", this::reportState);
        for (boolean wanted : List.of(true, false)) {
            answer(
                    commands + "POWER" + channel,
                    word(wanted),
                    () -> obey(() -> {
                        load.switchTo(wanted);
                        reportState();
                    }));
        }
        if (load.isDimmer()) {
            answer(commands + dimmer, "", () -> result(Map.of(dimmer, load.level())));
            on(commands + dimmer, payload -> number(payload).ifPresent(this::dim));
        }
    }

    @Override
    void reportState() {
        if (load.isBlind()) {
            result(shutter());
        } else {
            result(Map.of("POWER" + channel, word(load.isOn())));
            send(states + "POWER" + channel, word(load.isOn()));
        }
    }

    @Override
    void reportRestart() {
        announce(will, "Online");
    }

    @Override
    void announceAmong(List<EmulatedFirmware> room) {
        List<EmulatedTasmota> outputs = room.stream()
                .filter(other -> other instanceof EmulatedTasmota tasmota && tasmota.commands.equals(commands))
                .map(EmulatedTasmota.class::cast)
                .toList();
        if (outputs.indexOf(this) == 0) {
            bus.onConnect(() -> {
                reportRestart();
                announce("tasmota/discovery/" + macAddress(commands) + "/config", discovery(outputs));
            });
        }
    }

    private void dim(int level) {
        obey(() -> {
            load.dimTo(level);
            result(Json.object("POWER" + channel, word(load.isOn()), dimmer, load.level()));
        });
    }

    private void move(int position) {
        obey(() -> {
            load.moveTo(position);
            result(shutter());
            result(Map.of("ShutterPosition" + channel, position));
        });
    }

    private Map<String, Object> shutter() {
        return Map.of(
                "Shutter" + channel,
                Json.object("Position", load.level(), "Direction", load.direction(), "Target", load.target()));
    }

    private void result(Map<String, Object> json) {
        send(states + "RESULT", json);
    }

    private String word(boolean on) {
        if (load.isBlind()) {
            return on ? "ON" : "OFF";
        }
        return on ? protocol.onPayload() : protocol.offPayload();
    }

    private Map<String, Object> discovery(List<EmulatedTasmota> outputs) {
        int[] relays = new int[2 * MAX_RELAYS];
        int[] shutterOptions = new int[MAX_RELAYS];
        String[] names = new String[2 * MAX_RELAYS];
        for (EmulatedTasmota output : outputs) {
            int index = number(output.channel).orElse(1) - 1;
            if (output.load.isBlind()) {
                Arrays.fill(relays, 2 * index, 2 * index + 2, SHUTTER);
                shutterOptions[index] = output.load.isInverted() ? 1 : 0;
                names[2 * index] = output.name;
            } else {
                relays[index] = output.load.isDimmer() ? LIGHT : RELAY;
                names[index] = output.name;
            }
        }
        Map<String, Object> json = Json.object("dn", name, "mac", macAddress(commands), "md", "Emulated", "ver", 1);
        json.put("fn", Arrays.asList(names).subList(0, MAX_NAMES));
        json.put("state", List.of(word(false), word(true), "TOGGLE", "HOLD"));
        json.putAll(Json.object("onln", "Online", "ofln", "Offline"));
        json.putAll(layout());
        json.put("rl", Arrays.copyOf(relays, MAX_RELAYS));
        json.put("so", Map.of("68", outputs.stream().anyMatch(output -> output.dimmer.startsWith("Channel")) ? 1 : 0));
        json.put(
                "lt_st",
                outputs.stream().filter(output -> output.load.isDimmer()).count());
        json.put("sho", shutterOptions);
        return json;
    }

    /** The prefix is the level in which commands and states differ. The topic is what follows it, or else precedes it. */
    private Map<String, Object> layout() {
        List<String> command = List.of(commands.split("/", 0));
        List<String> state = List.of(states.split("/", 0));
        int at = Arrays.mismatch(command.toArray(), state.toArray());
        boolean last = at == command.size() - 1;
        List<String> fullTopic = new ArrayList<>(last ? List.of("%topic%") : command.subList(0, at));
        fullTopic.addAll(last ? List.of("%prefix%") : List.of("%prefix%", "%topic%"));
        return Json.object(
                "t", String.join("/", last ? command.subList(0, at) : command.subList(at + 1, command.size())),
                "ft", String.join("/", fullTopic) + "/",
                "tp", List.of(command.get(at), state.get(at), will.split("/", 0)[at]));
    }
}
