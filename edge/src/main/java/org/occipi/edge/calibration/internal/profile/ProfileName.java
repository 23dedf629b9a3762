package org.occipi.edge.calibration.internal.profile;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.occipi.hal.BadInputException;

/** A person's name as they typed it. Names that differ only in letter case or spacing are one person's. */
public record ProfileName(String text) {
    public static final ProfileName DEFAULT = new ProfileName("default");

    private static final int MAX_LENGTH = 40;
    private static final int MAX_SLUG_LENGTH = 24;
    /** Control characters, broken pairs, and the marks that reverse the text around them. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private static final Pattern VISIBLE = Pattern.compile("[^\\p{C}\\p{Z}]");

    /** Throws {@link BadInputException} if the text will not do as a name. */
    public static ProfileName parse(String typed) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFC)
                .replaceAll("[\\h\\uFEFF]+", " ")
                .strip();
        if (!VISIBLE.matcher(text).find()
                || text.codePointCount(0, text.length()) > MAX_LENGTH
                || UNPRINTABLE.matcher(text).find()) {
            throw new BadInputException("A name must be one line of 1 to " + MAX_LENGTH + " characters.");
        }
        return new ProfileName(text);
    }

    /** A few harmless letters for people to recognise, and a digest to tell names apart. */
    public String folder() {
        String folded = text.toLowerCase(Locale.ROOT);
        if (folded.equals(DEFAULT.text)) {
            return folded;
        }
        String slug = Normalizer.normalize(folded, Normalizer.Form.NFD).replaceAll("[^a-z0-9]", "");
        return (slug.isEmpty() ? "person" : slug.substring(0, Math.min(slug.length(), MAX_SLUG_LENGTH))) + "-"
                + Fingerprint.of(folded);
    }
}
