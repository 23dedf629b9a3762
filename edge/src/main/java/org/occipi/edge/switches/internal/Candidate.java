package org.occipi.edge.switches.internal;

import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a device has announced, before anything is checked.
 *
 * @param entry its keys under {@code switches}
 * @param opensWayIn whether its firmware says that it is a door, a gate or a lock
 */
record Candidate(String name, String firmware, Map<String, Object> entry, boolean opensWayIn) {
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    // The words are English, French, German and Spanish.
    private static final Pattern LOCK = wholeWord("(door|dead|un)?(lock|bolt)s?|opener|serrure|verrou|g[aâ]che"
            + "|\\p{L}*(öffner|oeffner|schloss)|cerradura");
    private static final Pattern ENTRANCE = wholeWord("\\p{L}*(gara[gj]e|cochera)\\p{L}*|(front|back)?doors?|gates?"
            + "|porte|portail|portillon|(hof|garten|einfahrts?|roll|schiebe|dreh)?tor|\\p{L}*(tür|tuer)e?"
            + "|puerta|port[oó]n|verja|cancela");
    private static final String NEAR_IT = "(light|lamp[ae]?|lámpara|licht|lumi[eè]re|luz|bell|chime|klingel|sonnette"
            + "|timbre|curtain|rideau|vorhang|cortina)s?";

    /** What a device is stands first or last in its name: "Garage light 2", "Luz puerta". "Campbell's gate" is a gate. */
    private static final Pattern ONLY_NEAR_IT = Pattern.compile(
            "^" + NEAR_IT + "(?!\\p{L})|" + NEAR_IT + "([^\\p{L}]+(switch|plug|relay))?[^\\p{L}]*$", FLAGS);

    Candidate(String name, String firmware, Map<String, Object> entry) {
        this(name, firmware, entry, false);
    }

    /** Most firmwares cannot say what a relay or a motor moves, so the names must. */
    boolean mayOpenWayIn() {
        boolean lamp = "dimmer".equals(entry.get("device")) || "light".equals(entry.get("device"));
        String names = name + " " + entry.get("topic") + " " + entry.getOrDefault("entity", "");
        return opensWayIn || (!lamp && (holds(name, ONLY_NEAR_IT) ? holds(names, LOCK) : namesWayIn(names)));
    }

    static boolean namesWayIn(String text) {
        return holds(text, ENTRANCE) || holds(text, LOCK);
    }

    /** A capital begins a word, as in "FrontDoor". */
    private static boolean holds(String text, Pattern words) {
        return words.matcher(text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")).find();
    }

    private static Pattern wholeWord(String alternatives) {
        return Pattern.compile("(?<!\\p{L})(" + alternatives + ")(?!\\p{L})", FLAGS);
    }
}
