package org.occipi.edge.mqtt.internal;

/** The topics that no device may claim. */
public final class BoxTopics {
    /** The topics of any box, whatever its prefix, and those of the broker and of Home Assistant. */
    private static final String RESERVED = "(occipi|\\$[^/]*)/.*|homeassistant/(status|.*/config)"
            + "|.*/((armed|stimulus|calibration|profile|call)/set|stimulus/lease|exoskeleton/.*)";

    private BoxTopics() {}

    public static boolean isReserved(String topic, String ownPrefix) {
        return topic.startsWith(ownPrefix + "/") || topic.matches(RESERVED);
    }

    /** Whether a device may be allowed to publish there: it is neither a box's topic nor a command to another. */
    public static boolean isReport(String topic, String ownPrefix) {
        return !isReserved(topic, ownPrefix) && !topic.matches("(.*/)?(set|command|cmnd|cmd)(/.*)?");
    }
}
