package org.occipi.hal.amplifier;

import java.util.stream.DoubleStream;
import org.occipi.hal.Tone;

/** An electrode's impedance, from the voltage that the board's test current raises across it. */
final class CytonImpedance {
    private static final double TEST_HZ = 31.25;
    private static final double TEST_MICROAMPERES = 0.006;
    private static final double SERIES_OHMS = 2200;
    private static final double RAILED_SHARE = 0.9;

    private CytonImpedance() {}

    /** Z = amplitude at 31.25 Hz / 6 nA - 2200. Infinite when the input is railed, as it is with no contact. */
    static double ohms(double[] microvolts, Cyton.Board board, int gain) {
        if (DoubleStream.of(microvolts)
                .anyMatch(value -> Math.abs(value) > RAILED_SHARE * Cyton.fullScaleMicrovolts(gain))) {
            return Double.POSITIVE_INFINITY;
        }
        // With a Daisy each value is the mean of two samples, which weakens the tone.
        double averaging =
                board == Cyton.Board.WITH_DAISY ? Math.cos(Math.PI * TEST_HZ / Cyton.Board.ALONE.rateHz()) : 1;
        double amplitude = Tone.amplitude(microvolts, TEST_HZ, board.rateHz()) / averaging;
        return Math.max(0, amplitude / TEST_MICROAMPERES - SERIES_OHMS);
    }
}
