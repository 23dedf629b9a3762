package org.occipi.tools.emulate;

import java.util.List;
import java.util.function.Consumer;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.edge.switches.SwitchConfig;

/** A switch, dimmer or blind that obeys and reports as its firmware would. A lamp starts off, and a blind open. */
public final class EmulatedSwitch implements Service {
    private final Load load;
    private final EmulatedFirmware firmware;

    /**
     * Subscribes at once. The log gets a line for every command obeyed, such as {@code lamp: on} or {@code lamp: 30 %}.
     */
    public EmulatedSwitch(SwitchConfig config, Bus bus, Consumer<String> log) {
        load = new Load(config, log);
        firmware = EmulatedFirmware.of(config, load, bus);
        bus.onConnect(firmware::reportState);
    }

    /** As many, which also announce themselves until they are closed, so that the set-up and the page find them. */
    public static List<EmulatedSwitch> announced(List<SwitchConfig> configs, Bus bus, Consumer<String> log) {
        List<EmulatedSwitch> devices = configs.stream()
                .map(config -> new EmulatedSwitch(config, bus, log))
                .toList();
        List<EmulatedFirmware> room =
                devices.stream().map(device -> device.firmware).toList();
        room.forEach(firmware -> firmware.announceAmong(room));
        return devices;
    }

    /** For a blind, whether it is open at all. */
    public boolean isOn() {
        return load.isOn();
    }

    /** A dimmer's brightness, which it keeps while it is off, or how far a blind is open now. */
    public int percent() {
        return load.percent();
    }

    /** Toggles it by hand, as its own button or a wall switch would. */
    public void pressButton() {
        load.toggle();
        firmware.reportChange();
    }

    /** The power fails for a moment: a lamp comes back off. */
    public void restart() {
        load.losePower();
        firmware.reportRestart();
        firmware.reportState();
    }

    /** The next command is lost on the way, as in a Wi-Fi drop. */
    public void missNextCommand() {
        firmware.missNextCommand();
    }

    /** A blind moves only while this is called. */
    @Override
    public void tick(long nowNs) {
        if (load.travel(nowNs)) {
            firmware.reportChange();
        }
        firmware.tick(nowNs);
    }

    @Override
    public void close() {
        firmware.withdraw();
    }
}
