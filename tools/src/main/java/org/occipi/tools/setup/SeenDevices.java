package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.occipi.tools.system.Access;

/** The devices that a carer has been offered. It decides only what Enter chooses, so its loss stops nothing. */
final class SeenDevices {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 1 << 20;

    private final SetupContext box;
    private final Path file;
    private final Set<String> seen = new TreeSet<>();

    SeenDevices(SetupContext box) {
        this.box = box;
        file = box.settings.file().resolveSibling("seen-devices.json");
        try {
            Map<String, Object> stored =
                    Files.exists(file) ? Json.readObject(file, MAX_BYTES).orElse(Map.of()) : Map.of();
            if (stored.get("devices") instanceof List<?> devices) {
                devices.forEach(device -> seen.add(String.valueOf(device)));
            }
        } catch (IOException e) {
            complain(e);
        }
    }

    boolean contains(FoundSwitch device) {
        return seen.contains(identity(device));
    }

    void addAll(List<FoundSwitch> devices) {
        if (seen.addAll(devices.stream().map(SeenDevices::identity).toList())) {
            String json = Json.write(Json.object("version", VERSION, "devices", List.copyOf(seen)));
            try {
                box.changes.write(file, json + "\n", Access.ownerOnly());
            } catch (IOException e) {
                complain(e);
            }
        }
    }

    /** What {@link FoundSwitch#isSameDevice} compares. */
    private static String identity(FoundSwitch device) {
        return device.protocol().commandTopic() + " " + device.protocol().onPayload();
    }

    private void complain(IOException problem) {
        box.terminal.say("Devices that you have left out may be proposed again. " + FileProblems.explain(problem));
    }
}
