package org.occipi.edge.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.io.Json;

/** The configured switches, by name. */
final class Switches {
    private final Bus bus;
    private final Listener listener;
    private List<SwitchConfig> configs = List.of();
    private Map<String, SmartSwitch> devices = Map.of();
    private List<SmartSwitch> ticking = List.of();

    interface Listener {
        void settled(String name, boolean confirmed);

        void changedByHand(String name, boolean on);
    }

    Switches(Bus bus, Listener listener) {
        this.bus = bus;
        this.listener = listener;
    }

    /** A switch whose entry is unchanged keeps what is known of it. */
    void configure(List<SwitchConfig> wanted) {
        Map<String, SmartSwitch> next = new LinkedHashMap<>();
        configs.stream()
                .filter(old -> !wanted.contains(old))
                .forEach(old -> device(old.name()).close());
        wanted.forEach(entry -> next.put(entry.name(), configs.contains(entry) ? device(entry.name()) : open(entry)));
        configs = wanted;
        devices = next;
        ticking = List.copyOf(next.values());
    }

    SmartSwitch device(String name) {
        return Objects.requireNonNull(devices.get(name));
    }

    Map<String, String> states() {
        Map<String, String> states = new LinkedHashMap<>();
        devices.forEach((name, device) -> states.put(name, device.describe()));
        return states;
    }

    List<Map<String, Object>> json() {
        return configs.stream()
                .map(entry -> {
                    SmartSwitch device = device(entry.name());
                    Map<String, Object> json = Json.object("name", entry.name(), "state", device.describe());
                    device.level().ifPresent(level -> json.put("level", level));
                    if (entry.protocol().isBlind()) {
                        json.put("blind", true);
                    }
                    return json;
                })
                .toList();
    }

    void tick(long nowNs) {
        for (int i = 0; i < ticking.size(); i++) {
            ticking.get(i).tick(nowNs);
        }
    }

    private SmartSwitch open(SwitchConfig entry) {
        return SmartSwitch.open(entry.protocol(), bus, new SmartSwitch.Observer() {
            @Override
            public void settled(boolean on, OptionalInt level, boolean confirmed) {
                listener.settled(entry.name(), confirmed);
            }

            @Override
            public void changedByHand(boolean on) {
                listener.changedByHand(entry.name(), on);
            }
        });
    }
}
