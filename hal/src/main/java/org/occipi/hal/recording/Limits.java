package org.occipi.hal.recording;

/** The sizes beyond which a file is refused, chosen so that reading any file fits a 64 MB heap. */
final class Limits {
    static final int CHANNELS = 2048;
    static final int RECORD_BYTES = 16 << 20;
    static final int EVENTS = 100_000;
    static final int EVENT_CHARACTERS = 4 << 20;
    static final int ANNOTATION_BYTES = 64 << 10;
    static final int GAPS = 100_000;
    static final double RATE_HZ = 1e6;
    static final double SPAN_S = 31 * 86_400;

    private Limits() {}

    static boolean isRate(double hertz) {
        return hertz > 1e-6 && hertz <= RATE_HZ;
    }
}
