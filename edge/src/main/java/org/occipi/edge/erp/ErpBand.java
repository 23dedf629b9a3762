package org.occipi.edge.erp;

import java.util.List;
import org.occipi.edge.filter.Biquad;
import org.occipi.edge.filter.FilterDesign;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;

/** The band and the span of time in which evoked potentials are looked for, as in Barachant and Congedo 2014. */
public final class ErpBand {
    public static final double LOW_HZ = 1;
    public static final double HIGH_HZ = 20;
    public static final double EPOCH_S = 0.8;
    private static final int ORDER = 5;

    private ErpBand() {}

    /** A Butterworth band-pass. It is also what keeps aliases out of a decimated epoch. */
    public static List<Biquad> filter(double lowHz, double highHz, double rateHz) {
        if (rateHz <= 2 * highHz) {
            throw new BadInputException("A sampling rate of " + Json.hertz(rateHz) + " Hz is too low for a band up to "
                    + Json.hertz(highHz) + " Hz. Record at more than twice the band's upper edge.");
        }
        return FilterDesign.bandPass(ORDER, lowHz, highHz, rateHz);
    }
}
