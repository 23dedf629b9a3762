package org.occipi.edge.switches.internal;

import java.nio.file.Path;
import java.util.Map;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;

/**
 * A switch that a device has announced, or that the configuration holds.
 *
 * @param entry its keys under {@code switches}
 */
public record FoundSwitch(String name, String firmware, Map<String, Object> entry, SwitchProtocol protocol) {
    private static final int MAX_NAME_LENGTH = 40;

    /** @throws ConfigException if the configuration would refuse the entry, as for a topic with an emoji */
    static FoundSwitch of(Candidate candidate) {
        YamlDocument document = new YamlDocument("", Path.of("announcement")).with("switch", candidate.entry());
        SwitchProtocol protocol = SwitchConfig.read(document.root()).get(0).protocol();
        return new FoundSwitch(tidy(candidate.name()), candidate.firmware(), candidate.entry(), protocol);
    }

    /** One short line, fit to be shown and spoken. */
    public static String tidy(String name) {
        String line = name.replaceAll("[\\p{Cf}\\p{Cs}]", "")
                .replaceAll("(?U)[\\s\\p{Cc}]+", " ")
                .strip();
        int length = Math.min(MAX_NAME_LENGTH, line.codePointCount(0, line.length()));
        return line.isEmpty()
                ? "switch"
                : line.substring(0, line.offsetByCodePoints(0, length)).strip();
    }

    /** Such as {@code Shelly dimmer}. */
    public String kind() {
        return firmware + (entry.containsKey("device") ? " " + entry.get("device") : "");
    }

    public FoundSwitch named(String newName) {
        return new FoundSwitch(newName, firmware, entry, protocol);
    }

    public boolean isSameDevice(FoundSwitch other) {
        return isSameDevice(other.protocol);
    }

    public boolean isSameDevice(SwitchProtocol other) {
        return protocol.commandTopic().equals(other.commandTopic())
                && protocol.onPayload().equals(other.onPayload());
    }

    /** Whether it is the same device and can do all that the other entry can, and be asked, watched or dimmed too. */
    public boolean improvesOn(FoundSwitch other) {
        SwitchProtocol old = other.protocol;
        return isSameDevice(old)
                && protocol.offPayload().equals(old.offPayload())
                && protocol.stateTopics().containsAll(old.stateTopics())
                && protocol.availabilityTopics().containsAll(old.availabilityTopics())
                && !old.takesLevel()
                && (protocol.takesLevel()
                        || (old.availabilityTopic().isEmpty()
                                && protocol.availabilityTopic().isPresent()));
    }
}
