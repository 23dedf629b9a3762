package org.occipi.edge.homeassistant;

import org.occipi.edge.config.Section;
import org.occipi.edge.mqtt.Topics;

/** The {@code home_assistant} section. */
public record HomeAssistantConfig(boolean discovery, String discoveryPrefix) {
    public static HomeAssistantConfig read(Section section) {
        section.allow("discovery", "discovery_prefix");
        return new HomeAssistantConfig(
                section.flag("discovery", true),
                section.has("discovery_prefix") ? Topics.read(section, "discovery_prefix") : "homeassistant");
    }
}
