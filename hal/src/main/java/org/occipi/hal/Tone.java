package org.occipi.hal;

import java.util.stream.DoubleStream;

/** Measures one frequency in a stretch of signal. */
public final class Tone {
    private Tone() {}

    /** The amplitude of a sinusoid of this frequency, by one Fourier coefficient under a Hann window. */
    public static double amplitude(double[] signal, double frequencyHz, double rateHz) {
        double mean = DoubleStream.of(signal).average().orElse(0);
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < signal.length; i++) {
            double windowed = (signal[i] - mean) * (1 - Math.cos(2 * Math.PI * i / signal.length));
            double phase = 2 * Math.PI * frequencyHz * i / rateHz;
            real += windowed * Math.cos(phase);
            imaginary += windowed * Math.sin(phase);
        }
        return 2 * Math.hypot(real, imaginary) / signal.length;
    }
}
