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
    /** In English, French, German and Spanish. */
    private static final Pattern WAY_IN = Pattern.compile(
            "gara[gj]e|cochera|(?<!\\p{L})((front|back)?doors?|gates?|(door|dead|un)?(lock|bolt)s?|opener"
                    + "|porte|portail|portillon|serrure|verrou|g[aâ]che"
                    + "|(hof|garten|einfahrts?|roll|schiebe|dreh)?tor|\\p{L}*(tür|tuer)e?(öffner|oeffner)?|\\p{L}*schloss"
                    + "|puerta|port[oó]n|verja|cancela|cerradura)(?!\\p{L})",
            FLAGS);

    private static final Pattern ONLY_NEAR_IT = Pattern.compile(
            "light|lamp|licht|lumi[eè]re|luz|bell|chime|klingel|sonnette|timbre|curtain|rideau|vorhang|cortina", FLAGS);

    Candidate(String name, String firmware, Map<String, Object> entry) {
        this(name, firmware, entry, false);
    }

    /** Most firmwares cannot say what a relay or a motor moves, so the names must. */
    boolean mayOpenWayIn() {
        boolean lamp = "dimmer".equals(entry.get("device")) || "light".equals(entry.get("device"));
        return opensWayIn
                || (!lamp
                        && !ONLY_NEAR_IT.matcher(name).find()
                        && namesWayIn(name + " " + entry.get("topic") + " " + entry.getOrDefault("entity", "")));
    }

    static boolean namesWayIn(String text) {
        return WAY_IN.matcher(text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")).find();
    }
}
