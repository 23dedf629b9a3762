package org.occipi.hal.synthetic;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.occipi.hal.SignalFormat;

/** A flat map of the head, in steps of the 10-10 system: Cz is (0, 0), Oz is (0, -4) and C4 is (2, 0). */
public final class Scalp {
    private static final Pattern ELECTRODE = Pattern.compile("([A-Z]{1,2}?)(Z|\\d{1,2})");
    private static final List<String> ROWS = List.of("I", "O", "PO", "P", "CP", "C", "FC", "F", "AF", "FP");
    private static final double[] COLUMN_WIDTHS = {1.3, 1.2, 0.6, 0.8, 0.95, 1, 0.95, 0.8, 0.6, 1.2};
    private static final int CENTRAL_ROW = ROWS.indexOf("C");

    private Scalp() {}

    /** How strongly each electrode sees a source at (x, y): a Gaussian of the distance, 1 right above it. */
    public static double[] pattern(SignalFormat format, double x, double y, double width) {
        double[] gains = new double[format.channelCount()];
        for (int channel = 0; channel < gains.length; channel++) {
            double[] place = place(format.channels().get(channel), channel);
            double distance = Math.hypot(place[0] - x, place[1] - y) / width;
            gains[channel] = Math.exp(-distance * distance / 2);
        }
        return gains;
    }

    private static double[] place(String electrode, int channel) {
        Matcher name = ELECTRODE.matcher(electrode.toUpperCase(Locale.ROOT));
        int row = name.matches() ? ROWS.indexOf(name.group(1).replace('T', 'C')) : -1;
        if (row < 0) {
            // Electrodes with other names are spread over the back of the head.
            return new double[] {channel % 4 - 1.5, -4 + 0.8 * Math.floorDiv(channel, 4)};
        }
        int number = name.group(2).equals("Z") ? 0 : Integer.parseInt(name.group(2));
        int column = number % 2 == 0 ? number / 2 : -(number + 1) / 2;
        return new double[] {column * COLUMN_WIDTHS[row], row - CENTRAL_ROW};
    }
}
