package org.occipi.edge.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.occipi.hal.BadInputException;

/** The lines of a set of targets. One that several targets share appears once, under its lowest harmonic number. */
final class Harmonics {
    static final List<Double> MAINS_HZ = List.of(50.0, 60.0);

    /** By harmonic, the frequency above which it is too faint to be worth its noise. */
    private static final double[] HIGHEST_HZ = {Double.MAX_VALUE, Double.MAX_VALUE, 65, 45};

    private static final double SAME_LINE_HZ = 0.035;
    private static final double NYQUIST_MARGIN_HZ = 1;
    private static final double MAINS_MARGIN_HZ = 0.6;

    private static final int MAINS_HARMONICS = 3;

    private final List<Line> lines = new ArrayList<>();
    private final int[][] ofTarget;
    private final int[] targetOf;

    /**
     * @param rateHz infinite for every line that a model may be asked for
     * @throws BadInputException if a target has no usable line
     */
    Harmonics(List<Double> targetsHz, double rateHz) {
        for (int harmonic = 1; harmonic <= HIGHEST_HZ.length; harmonic++) {
            for (double targetHz : targetsHz.stream().sorted().toList()) {
                Line line = new Line(targetHz, harmonic);
                if (isUsable(line, rateHz) && indexOf(line.hz()) < 0) {
                    lines.add(line);
                }
            }
        }
        ofTarget = targetsHz.stream().map(hz -> harmonicsOf(hz, rateHz)).toArray(int[][]::new);
        targetOf =
                lines.stream().map(Line::targetHz).mapToInt(targetsHz::indexOf).toArray();
    }

    int size() {
        return lines.size();
    }

    Line get(int line) {
        return lines.get(line);
    }

    int targets() {
        return ofTarget.length;
    }

    /** The lines on which a target's flicker shows. Not to be modified. */
    int[] of(int target) {
        return ofTarget[target];
    }

    /** The target whose lowest harmonic a line is. */
    int targetOf(int line) {
        return targetOf[line];
    }

    /** The line at a frequency, or -1. */
    int indexOf(double hz) {
        return IntStream.range(0, size())
                .filter(line -> Math.abs(get(line).hz() - hz) < SAME_LINE_HZ)
                .findFirst()
                .orElse(-1);
    }

    /** The other lines within so many hertz of a line. */
    int[] near(int line, double hz) {
        return IntStream.range(0, size())
                .filter(other ->
                        other != line && Math.abs(get(other).hz() - get(line).hz()) < hz)
                .toArray();
    }

    /** How much one line's response tells about another's: a harmonic shows in much the same way at all targets. */
    double similarity(int line, int other, EvidenceParameters params) {
        if (line == other) {
            return 1;
        }
        return lines.get(line).harmonic() == lines.get(other).harmonic() ? params.sameHarmonicWeight() : 0;
    }

    /** Whether a target's lowest line is a harmonic of the other. */
    boolean isHarmonicOf(int target, int other) {
        return Arrays.stream(of(other)).skip(1).anyMatch(line -> line == of(target)[0]);
    }

    private int[] harmonicsOf(double targetHz, double rateHz) {
        int[] found = IntStream.rangeClosed(1, HIGHEST_HZ.length)
                .map(harmonic -> indexOf(targetHz * harmonic))
                .filter(line -> line >= 0)
                .distinct()
                .toArray();
        if (found.length == 0) {
            String cause = targetHz > rateHz / 2 - NYQUIST_MARGIN_HZ
                    ? String.format(
                            Locale.ROOT,
                            "it needs more than %.0f samples a second, and the signal has %.0f",
                            2 * (targetHz + NYQUIST_MARGIN_HZ),
                            rateHz)
                    : "it cannot be told from mains hum";
            throw new BadInputException(
                    "The target at " + targetHz + " Hz cannot be decoded: " + cause + ". Choose another frequency.");
        }
        return found;
    }

    private static boolean isUsable(Line line, double rateHz) {
        if (line.hz() > rateHz / 2 - NYQUIST_MARGIN_HZ || line.hz() > HIGHEST_HZ[line.harmonic() - 1]) {
            return false;
        }
        // Overtones of the mains, folded by sampling, are faint and rare: not worth a target's fundamental.
        int overtones = line.harmonic() == 1 ? 1 : MAINS_HARMONICS;
        for (double mainsHz : MAINS_HZ) {
            for (int overtone = 1; overtone <= overtones; overtone++) {
                double foldedHz = Math.abs(Math.IEEEremainder(overtone * mainsHz, rateHz));
                if (Math.abs(line.hz() - foldedHz) < MAINS_MARGIN_HZ) {
                    return false;
                }
            }
        }
        return true;
    }
}
