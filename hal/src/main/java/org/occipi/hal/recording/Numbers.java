package org.occipi.hal.recording;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Decimal numbers in text, read strictly: Java's own parser also takes "1d", "0x1p3" and "Infinity". */
final class Numbers {
    private static final int MAX_LENGTH = 64;

    private static final Pattern MISSING = Pattern.compile("(?i)|-|[+-]?(nan|inf(inity)?)|n/?a|null|none");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]{3,8}[!?])");

    private Numbers() {}

    /** Whether a cell says that it has no value. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches()
                || SPREADSHEET_ERROR.matcher(cell).matches();
    }

    static boolean isSpreadsheetError(String text) {
        return SPREADSHEET_ERROR.matcher(text).lookingAt();
    }

    /** The number, written with a decimal point or comma, or NaN. */
    static double parse(String text) {
        String plain = text.strip();
        if (plain.isEmpty() || plain.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        boolean digits = false;
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = true;
            } else if (".,+-eE\u2212".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = digits ? Double.parseDouble(plain.replace(',', '.').replace('\u2212', '-')) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** A finite number as people write it: 13 and not 13.0. */
    static String label(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
