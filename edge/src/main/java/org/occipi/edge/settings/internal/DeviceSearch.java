package org.occipi.edge.settings.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.internal.DeviceScan;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;

/** Finds devices for the status page, as {@code setup} does. It takes seconds, so one search runs at a time. */
public final class DeviceSearch {
    private final MqttConfig mqtt;
    private final Semaphore turn = new Semaphore(1);

    public DeviceSearch(MqttConfig mqtt) {
        this.mqtt = mqtt;
    }

    /** As JSON, the devices that are not among these. */
    public Map<String, Object> findOthersThan(List<SwitchConfig> known) {
        DeviceScan scan = scan();
        List<Map<String, Object>> devices = scan.switches().stream()
                .filter(found -> known.stream().map(SwitchConfig::protocol).noneMatch(found::isSameDevice))
                .map(found -> describe(found, scan.isOffline(found)))
                .toList();
        return Json.object("devices", devices, "notes", scan.notes());
    }

    private static Map<String, Object> describe(FoundSwitch found, boolean offline) {
        String description = found.kind() + ", " + found.entry().get("topic") + (offline ? ", offline" : "");
        return Json.object("name", found.name(), "description", description, "entry", found.entry());
    }

    private DeviceScan scan() {
        if (!turn.tryAcquire()) {
            throw new BadInputException("Someone else is searching. Try again in a moment.");
        }
        try {
            return DeviceScan.run(mqtt)
                    .orElseThrow(() -> new BadInputException(
                            "The MQTT broker cannot be reached, so nothing can be found. Check that it runs."));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BadInputException("The search was cut short. Try again.", e);
        } finally {
            turn.release();
        }
    }
}
