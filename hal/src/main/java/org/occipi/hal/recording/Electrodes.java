package org.occipi.hal.recording;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells EEG from other signals, and finds the electrode in a label. */
final class Electrodes {
    private static final String SITE =
            "(?:(?:Fp|AF|AFp|AFF|F|FFT|FFC|FT|FC|FTT|FCC|T|C|TTP|CCP|TP|CP|TPP|CPP|P|PPO|PO|POO|O|OI|I|N)"
                    + "(?:z|[1-9]h?|10h?))";
    private static final Pattern KNOWN_SITE = Pattern.compile(SITE, Pattern.CASE_INSENSITIVE);
    private static final Pattern TYPE_PREFIX = Pattern.compile("(?i)^EEG[ ._:-]+(?=[a-z])");
    private static final Pattern REFERENCE =
            Pattern.compile("(?i)(?<=\\w) ?[-:] ?(ref\\w*|le|ar|avg?|car|[am][12]|a1\\+?a2|gnd)$");
    private static final Pattern OTHER_KIND = Pattern.compile("(?i)(?:^|[^a-z])(?:"
            + "[hvlr]?eog[hvlr]?|e[ck]g|emg|erg\\d|ergo|resp[a-z]*|temp(?:erature)?|s[ap]o2|gsr|eda|ppg|plet[a-z]*|pulse|battery"
            + "|acc(?:el[a-z]*)?[xyz]?|gyro[a-z]*|magnetometer|status|trig(?:gers?)?|markers?|events?|sti|stim|counter"
            + "|impedance|photo[a-z]*|audio|snore|airflow"
            + ")(?:[^a-z]|$)");

    private Electrodes() {}

    /** "EEG Oz-Ref" and "Oz.." are both Oz; a bipolar "Fpz-Cz" stays what it is. */
    static String nameIn(String label) {
        String name = TYPE_PREFIX.matcher(label.strip()).replaceFirst("");
        name = REFERENCE.matcher(name).replaceFirst("").replaceFirst("\\.+$", "");
        return name.isEmpty() ? label : name;
    }

    /** Whether this is a place of the 10-05 system. */
    static boolean isSite(String name) {
        return KNOWN_SITE.matcher(name).matches();
    }

    /** Why a signal is not EEG, or null if it may be. */
    static @Nullable String objectionTo(Signal signal) {
        if (!signal.type().isEmpty() && !signal.type().matches("(?i)eeg|exg")) {
            return signal.type();
        }
        if (OTHER_KIND.matcher(signal.label()).find()) {
            return "not EEG by its name";
        }
        boolean voltage = signal.unit().isEmpty() || !Double.isNaN(Units.microvoltsPer(signal.unit()));
        return voltage ? null : "in " + signal.unit();
    }
}
