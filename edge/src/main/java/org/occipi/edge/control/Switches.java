package org.occipi.edge.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;

/** The configured switches, by name. */
final class Switches {
    private final Map<String, SmartSwitch> devices = new LinkedHashMap<>();

    interface Listener {
        void settled(String name, boolean on, boolean confirmed);
    }

    Switches(List<SwitchConfig> configs, Bus bus, Listener listener) {
        for (SwitchConfig entry : configs) {
            devices.put(
                    entry.name(),
                    new SmartSwitch(
                            entry.protocol(), bus, (on, confirmed) -> listener.settled(entry.name(), on, confirmed)));
        }
    }

    SmartSwitch device(String name) {
        return Objects.requireNonNull(devices.get(name));
    }

    /** What a toggle would send now. */
    boolean toggled(String name) {
        return device(name).nextToggle();
    }

    Map<String, String> states() {
        Map<String, String> states = new LinkedHashMap<>();
        devices.forEach((name, device) -> states.put(name, device.describe()));
        return states;
    }

    void tick(long nowNs) {
        devices.values().forEach(device -> device.tick(nowNs));
    }
}
