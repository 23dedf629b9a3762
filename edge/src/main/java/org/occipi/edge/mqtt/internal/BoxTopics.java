package org.occipi.edge.mqtt.internal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The topics that no device may claim. */
public final class BoxTopics {
    /** The topics of any box, whatever its prefix, and those of the broker and of Home Assistant. */
    private static final String RESERVED = "(occipi|\\$[^/]*)/.*|homeassistant/(status|.*/config)"
            + "|.*/((armed|stimulus|calibration|profile|call)/set|stimulus(/lease)?|exoskeleton/.*)";

    /** The rest of a box's topics. Devices use these names too, as in Tasmota's {@code cmnd/tv/event}. */
    private static final Pattern SHARED_NAME = Pattern.compile(
            "(.+)/(status|health|selection|target|event|action|control|say|call|armed|calibration|ping)");

    private BoxTopics() {}

    /** If the topic would be a box's under some prefix: the one that such a box keeps retained, and no device has. */
    public static Optional<String> signOfOwner(String topic) {
        return Optional.of(SHARED_NAME.matcher(topic))
                .filter(Matcher::matches)
                .map(name -> name.group(1) + "/stimulus");
    }

    public static boolean isReserved(String topic, String ownPrefix) {
        return topic.startsWith(ownPrefix + "/") || topic.matches(RESERVED);
    }

    /** Whether a device may be allowed to publish there: it is neither a box's topic nor a command to another. */
    public static boolean isReport(String topic, String ownPrefix) {
        return !isReserved(topic, ownPrefix) && !topic.matches("(.*/)?(set|command|cmnd|cmd)(/.*)?");
    }
}
