package org.occipi.edge.mqtt;

import java.util.Optional;
import org.occipi.edge.config.Section;

/** Checks the topics that users type, so that their text never changes a topic's structure. */
public final class Topics {
    private static final int MAX_LENGTH = 200;

    private Topics() {}

    /** One or more topic levels from the configuration, without wildcards or empty levels. */
    public static String read(Section section, String key) {
        return check(section, key, section.text(key));
    }

    /** As {@link #read}, for one entry of a list. */
    public static String check(Section section, String key, String topic) {
        Optional<String> problem = problem(topic);
        if (problem.isPresent()) {
            throw section.error(key, problem.get());
        }
        return topic;
    }

    /** Whether a subscription to the filter, which may hold wildcards, brings the topic. */
    public static boolean matches(String filter, String topic) {
        // Paho's own matcher throws at some topics that a broker passes on.
        int inTopic = 0;
        for (int inFilter = 0; inFilter < filter.length(); inFilter++) {
            char wanted = filter.charAt(inFilter);
            if (wanted == '#') {
                return true;
            } else if (wanted == '+') {
                int slash = topic.indexOf('/', inTopic);
                inTopic = slash < 0 ? topic.length() : slash;
            } else if (inTopic == topic.length()) {
                return filter.startsWith("/#", inFilter);
            } else if (topic.charAt(inTopic++) != wanted) {
                return false;
            }
        }
        return inTopic == topic.length();
    }

    /** Why the text cannot be part of a topic, as the end of a sentence about it. */
    public static Optional<String> problem(String topic) {
        if (topic.isBlank() || topic.length() > MAX_LENGTH) {
            return Optional.of("must be an MQTT topic of 1 to " + MAX_LENGTH + " characters.");
        }
        if (topic.contains("+") || topic.contains("#") || topic.startsWith("$")) {
            return Optional.of("must name one topic: it cannot hold the wildcards + and #, or begin with $.");
        }
        if (topic.startsWith("/") || topic.endsWith("/") || topic.contains("//") || !topic.equals(topic.strip())) {
            return Optional.of("cannot begin or end with / or a space, or hold //. Remove the stray character.");
        }
        if (upsetsPaho(topic)) {
            return Optional.of("holds a control character or an emoji, or a full-width one."
                    + " Use letters, digits and punctuation.");
        }
        return Optional.empty();
    }

    /** Paho refuses these, and everything outside the basic plane, by throwing. */
    static boolean upsetsPaho(String topic) {
        return topic.chars().anyMatch(c -> Character.isISOControl(c) || (c >= 0xD800 && c <= 0xDFFF) || c >= 0xFDD0);
    }
}
