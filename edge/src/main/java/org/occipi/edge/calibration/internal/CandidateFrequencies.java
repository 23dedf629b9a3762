package org.occipi.edge.calibration.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.occipi.edge.stimulus.internal.Screen;

/** The frequencies at which a weak light may be tried. */
final class CandidateFrequencies {
    /** Three looks at each of so many keep a whole calibration under four minutes. */
    private static final int MAX_CANDIDATES = 4;

    private static final double GRID_HZ = 0.5;
    private static final int HARMONICS = 3;
    private static final double HARMONIC_CLEARANCE_HZ = 1;
    private static final double CLEARANCE_HZ = 1.5;
    private static final double WIDE_SPACING_HZ = 3;
    private static final List<Double> MAINS_HZ = List.of(50.0, 60.0);

    private static final double MAX_RISE = 1.4;
    private static final double REFRESH_HZ = 60;
    /** The most that such a screen shows; the response also fades above it. */
    private static final double MAX_RISE_TO_HZ = 27;

    /** Alpha wanders here, and grows with drowsiness, even if a calibration showed none. */
    private static final Band ALPHA = new Band(8, 12.5);
    /** Where flicker provokes seizures most easily (Fisher and others, Epilepsia 46, 2005). */
    private static final Band MOST_PROVOCATIVE = new Band(15, 25);

    private record Band(double lowHz, double highHz) {
        boolean has(double hertz) {
            return hertz >= lowHz && hertz <= highHz;
        }
    }

    private CandidateFrequencies() {}

    /** For LEDs, or a screen that is not known yet. */
    static List<Double> of(TunedLights lights, int light, List<Double> rhythmsHz, double rateHz) {
        return of(lights, light, rhythmsHz, rateHz, REFRESH_HZ, Double.POSITIVE_INFINITY);
    }

    /** Only those that a screen at this frame rate can show. */
    static List<Double> onScreen(
            TunedLights lights, int light, List<Double> rhythmsHz, double rateHz, double refreshHz) {
        return of(lights, light, rhythmsHz, rateHz, Math.rint(refreshHz), Screen.maxHz(refreshHz));
    }

    /** Far apart, since a person who does not answer one frequency seldom answers its neighbour; lowest first. */
    private static List<Double> of(
            TunedLights lights, int light, List<Double> rhythmsHz, double rateHz, double refreshHz, double maxHz) {
        double highestHz = Collections.max(lights.namesHz());
        double topHz = Math.min(0.45 * rateHz, Math.max(highestHz, Math.min(MAX_RISE * highestHz, MAX_RISE_TO_HZ)));
        boolean provocativeAccepted = lights.namesHz().stream().anyMatch(MOST_PROVOCATIVE::has);
        List<Double> foldedMainsHz = MAINS_HZ.stream()
                .flatMap(mainsHz -> IntStream.rangeClosed(1, HARMONICS)
                        .mapToObj(n -> Math.abs(Math.IEEEremainder(n * mainsHz, rateHz))))
                .toList();
        List<Double> clear = IntStream.rangeClosed(
                        (int) Math.ceil(Collections.min(lights.namesHz()) / GRID_HZ), (int) (topHz / GRID_HZ))
                .mapToObj(step -> step * GRID_HZ)
                .filter(hertz -> hertz <= maxHz)
                .filter(hertz -> !ALPHA.has(hertz) && (provocativeAccepted || !MOST_PROVOCATIVE.has(hertz)))
                .filter(hertz -> isClear(hertz, 1, lights.namesHz(), 1, CLEARANCE_HZ)
                        && isClear(hertz, 1, lights.flickerHz(), 1, CLEARANCE_HZ))
                .filter(hertz -> isClear(hertz, HARMONICS, others(lights, light), HARMONICS, HARMONIC_CLEARANCE_HZ))
                .filter(hertz -> others(lights, light).stream()
                        .allMatch(other ->
                                isImageClear(hertz, other, refreshHz) && isImageClear(other, hertz, refreshHz)))
                .filter(hertz -> isClear(hertz, HARMONICS, MAINS_HZ, 1, CLEARANCE_HZ))
                .filter(hertz -> isClear(hertz, 2, foldedMainsHz, 1, HARMONIC_CLEARANCE_HZ))
                .filter(hertz -> isClear(hertz, 2, rhythmsHz, 1, CLEARANCE_HZ))
                .toList();
        List<Double> chosen = new ArrayList<>();
        for (double spacingHz : List.of(WIDE_SPACING_HZ, CLEARANCE_HZ)) {
            for (double hertz : clear) {
                if (chosen.size() < MAX_CANDIDATES && isClear(hertz, 1, chosen, 1, spacingHz)) {
                    chosen.add(hertz);
                }
            }
        }
        return chosen.stream().sorted().toList();
    }

    private static List<Double> others(TunedLights lights, int light) {
        return IntStream.range(0, lights.flickerHz().size())
                .filter(other -> other != light)
                .mapToObj(lights.flickerHz()::get)
                .toList();
    }

    /** A screen holds each frame, and so also flickers at its refresh rate less the frequency. */
    private static boolean isImageClear(double hertz, double otherHz, double refreshHz) {
        return isClear(refreshHz - hertz, 1, List.of(otherHz), HARMONICS, HARMONIC_CLEARANCE_HZ);
    }

    private static boolean isClear(
            double hertz, int harmonics, List<Double> othersHz, int otherHarmonics, double clearanceHz) {
        return IntStream.rangeClosed(1, harmonics)
                .allMatch(own -> IntStream.rangeClosed(1, otherHarmonics)
                        .allMatch(other -> othersHz.stream()
                                .allMatch(otherHz -> Math.abs(own * hertz - other * otherHz) >= clearanceHz)));
    }
}
