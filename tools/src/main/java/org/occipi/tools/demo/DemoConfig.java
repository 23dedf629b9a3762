package org.occipi.tools.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Makes a copy of a configuration in which nothing names a real broker, port, file or other box. */
final class DemoConfig {
    private static final List<String> P300_CHANNELS = List.of("Fz", "Cz", "P3", "Pz", "P4", "PO7", "Oz", "PO8");

    /** What has no stand-in, or would keep the lights dark. The other pins go to a simulated header. */
    private static final List<String> LEFT_OUT = List.of(
            "recording",
            "decoder",
            "stimulus.remotes",
            "stimulus.autostart",
            "exoskeleton.stop_button_pin",
            "control.switch_pin");

    private DemoConfig() {}

    /** The copy and the box's state lie in {@code folder}, where the page's settings are saved too. */
    static Config of(YamlDocument room, Path folder, String brokerUrl) throws IOException {
        if (room.text("role").equals("stimulus-only")) {
            throw new ConfigException(
                    room.file() + " is for a stimulus-only box. Give the file of the box that reads the EEG.");
        }
        try {
            return Config.read(Files.writeString(
                    folder.resolve("demo.yaml"), simulated(room, brokerUrl).text()));
        } catch (ConfigException inCopy) {
            // The original's own complaint names the right file and line.
            Config.read(room.root());
            throw inCopy;
        }
    }

    private static YamlDocument simulated(YamlDocument room, String brokerUrl) {
        boolean flashes = room.text("paradigm").equalsIgnoreCase("p300");
        YamlDocument copy = room;
        for (String path : LEFT_OUT) {
            copy = copy.without(path);
        }
        return copy.with(
                        "amplifier",
                        Json.object(
                                "type", "cyton",
                                "port", "/dev/null",
                                "channels", flashes ? P300_CHANNELS : SyntheticPerson.OCCIPITAL))
                .with("decoder.model", flashes ? "p300.model" : Map.of())
                .with("decoder.sensitivity", room.get("decoder.sensitivity").orElse(Map.of()))
                // No LED is real, and /screen gives the warning itself before anyone can press Start.
                .with("stimulus.photosensitivity_acknowledged", true)
                .with(
                        "mqtt",
                        Json.object(
                                "url",
                                brokerUrl,
                                "prefix",
                                room.get("mqtt.prefix").orElse("occipi/demo")))
                .with("state_dir", "state")
                .with("web", Map.of("port", 0));
    }
}
