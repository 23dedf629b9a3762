package org.occipi.edge.pipeline.internal;

import java.util.List;
import java.util.Optional;
import org.occipi.hal.io.Json;

/** What the carer can change about the lights to help the decoder. */
public final class LightAdvice {
    /** A look of a few seconds cannot tell two frequencies apart that are nearer than this. */
    private static final double RESOLUTION_HZ = 0.2;

    private static final List<String> MULTIPLES = List.of("twice", "three times", "four times");

    private LightAdvice() {}

    /** For a light to which the EEG responds all the time. */
    public static String onSideLight(double hertz) {
        return "The EEG answers the " + Json.hertz(hertz)
                + " Hz light all the time, so it is harder to choose and may be"
                + " chosen by mistake. Move it further from where the person usually looks, or dim it. If that does not"
                + " help, look for an appliance that flickers or hums nearby.";
    }

    /** Warns of the first pair in which one frequency is a harmonic of the other. */
    public static Optional<String> onFrequencies(List<Double> frequenciesHz) {
        for (int harmonic = 2; harmonic < 2 + MULTIPLES.size(); harmonic++) {
            for (double lowHz : frequenciesHz) {
                for (double highHz : frequenciesHz) {
                    if (Math.abs(harmonic * lowHz - highHz) < RESOLUTION_HZ) {
                        return Optional.of(Json.hertz(highHz) + " Hz is " + MULTIPLES.get(harmonic - 2) + " "
                                + Json.hertz(lowHz) + " Hz, so a look at one of these lights can be taken for a look at"
                                + " the other. Change one of them by 1 Hz or more in 'stimulus.frequencies'.");
                    }
                }
            }
        }
        return Optional.empty();
    }
}
