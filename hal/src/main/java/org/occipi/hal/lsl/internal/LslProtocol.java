package org.occipi.hal.lsl.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.occipi.hal.recording.internal.SampleType;

/** What both ends of the protocol agree on. The reference is liblsl's source. */
final class LslProtocol {
    /** Only one outlet of a host hears a unicast to this port, so each also listens on one of the next 32. */
    static final int QUERY_PORT = 16571;

    static final int LAST_PORT = QUERY_PORT + 32;
    static final String LINE_END = "\r\n";
    static final byte DEDUCED_STAMP = 1;
    static final byte SENT_STAMP = 2;
    static final double TEST_STAMP_S = 123456.789;

    /** Every feed starts with two test samples, made from these numbers. */
    static final List<Integer> TEST_PATTERNS = List.of(4, 2);

    /** Stamps near the date, in seconds, are no finer. */
    static final double COUNTED_TOLERANCE_S = 1e-6;

    private LslProtocol() {}

    /** Whether two stamps are a whole number of periods apart, as readings of a clock hardly ever are. */
    static boolean isCounted(double stepS, double periodS) {
        return Math.abs(Math.IEEEremainder(stepS, periodS)) <= COUNTED_TOLERANCE_S;
    }

    static double testValue(SampleType type, int pattern, int channel) {
        long value = (long) pattern + channel;
        long magnitude =
                switch (type) {
                    case INT8 -> (value + 1) % Byte.MAX_VALUE;
                    case INT16 -> value + 257;
                    case INT32 -> value + 65_537;
                    case INT64 -> value + 2_147_483_649L;
                    case FLOAT64 -> value + 16_777_217;
                    default -> value;
                };
        return (double) (channel % 2 == 0 ? magnitude : -magnitude);
    }

    static byte[] lines(String... lines) {
        return (String.join(LINE_END, lines) + LINE_END).getBytes(StandardCharsets.UTF_8);
    }
}
