package org.occipi.edge.evidence;

import org.occipi.edge.decode.Sensitivity;

/**
 * What a {@link Sensitivity} means to this decoder.
 *
 * @param threshold the log-likelihood ratio that selects, for a response of typical strength
 * @param doubtsAlpha whether a line in the alpha band always needs its harmonics to confirm it
 */
record Preset(double threshold, boolean doubtsAlpha) {
    private static final double QUICK = 1.5;
    private static final double BALANCED = 3;
    private static final double CAREFUL = 5.5;
    private static final double STRICT = 9;

    static Preset of(Sensitivity sensitivity) {
        return switch (sensitivity) {
            case QUICK -> new Preset(QUICK, false);
            case BALANCED -> new Preset(BALANCED, false);
            case CAREFUL -> new Preset(CAREFUL, false);
            case STRICT -> new Preset(STRICT, true);
        };
    }
}
