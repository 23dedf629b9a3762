package org.occipi.edge.filter;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.ops.ComplexMath_F64;

/** Butterworth filters by the bilinear transform, and a notch. Edges lie at -3 dB, strictly between 0 and Nyquist. */
public final class FilterDesign {
    private FilterDesign() {}

    public static List<Biquad> lowPass(int order, double cutoffHz, double rateHz) {
        return oneSided(order, warp(cutoffHz, rateHz), true);
    }

    public static List<Biquad> highPass(int order, double cutoffHz, double rateHz) {
        return oneSided(order, warp(cutoffHz, rateHz), false);
    }

    /** The order is that of the low-pass prototype, as in SciPy and MATLAB: it gives as many sections. */
    public static List<Biquad> bandPass(int order, double lowHz, double highHz, double rateHz) {
        requireOrder(order);
        double width = warp(highHz, rateHz) - warp(lowHz, rateHz);
        double centreSquared = warp(highHz, rateHz) * warp(lowHz, rateHz);
        if (width <= 0) {
            throw new IllegalArgumentException("the band " + lowHz + " to " + highHz + " Hz is empty");
        }
        List<Biquad> sections = new ArrayList<>();
        if (order % 2 == 1) {
            sections.add(bilinear(0, width, 0, width, centreSquared));
        }
        for (int pair = order / 2 - 1; pair >= 0; pair--) {
            // A prototype pole p becomes the two roots of s^2 - p width s + centre^2.
            double re = -Math.sin(poleAngle(pair, order)) * width / 2;
            double im = Math.cos(poleAngle(pair, order)) * width / 2;
            Complex_F64 root = new Complex_F64();
            ComplexMath_F64.sqrt(new Complex_F64(re * re - im * im - centreSquared, 2 * re * im), root);
            for (int sign = -1; sign <= 1; sign += 2) {
                Complex_F64 pole = new Complex_F64(re + sign * root.real, im + sign * root.imaginary);
                sections.add(bilinear(0, width, 0, -2 * pole.real, pole.getMagnitude2()));
            }
        }
        return List.copyOf(sections);
    }

    /** One section that removes a frequency; the width lies between the two -3 dB points. */
    public static List<Biquad> notch(double frequencyHz, double widthHz, double rateHz) {
        double centreSquared = Math.pow(warp(frequencyHz, rateHz), 2);
        return List.of(bilinear(1, 0, centreSquared, warp(widthHz, rateHz) * (1 + centreSquared), centreSquared));
    }

    /** The magnitude of a cascade's response. */
    public static double gain(List<Biquad> sections, double frequencyHz, double rateHz) {
        return sections.stream()
                .mapToDouble(section -> section.gain(frequencyHz, rateHz))
                .reduce(1, (a, b) -> a * b);
    }

    private static List<Biquad> oneSided(int order, double edge, boolean low) {
        requireOrder(order);
        List<Biquad> sections = new ArrayList<>();
        if (order % 2 == 1) {
            double gain = (low ? edge : 1) / (1 + edge);
            sections.add(new Biquad(gain, low ? gain : -gain, 0, (edge - 1) / (edge + 1), 0));
        }
        for (int pair = order / 2 - 1; pair >= 0; pair--) {
            double damping = 2 * edge * Math.sin(poleAngle(pair, order));
            sections.add(bilinear(low ? 0 : 1, 0, low ? edge * edge : 0, damping, edge * edge));
        }
        return List.copyOf(sections);
    }

    /** Maps (n2 s^2 + n1 s + n0) / (s^2 + d1 s + d0) through s = (z - 1) / (z + 1). */
    private static Biquad bilinear(double n2, double n1, double n0, double d1, double d0) {
        double a0 = 1 + d1 + d0;
        return new Biquad(
                (n2 + n1 + n0) / a0, 2 * (n0 - n2) / a0, (n2 - n1 + n0) / a0, 2 * (d0 - 1) / a0, (1 - d1 + d0) / a0);
    }

    private static double poleAngle(int pair, int order) {
        return Math.PI * (2 * pair + 1) / (2 * order);
    }

    private static double warp(double frequencyHz, double rateHz) {
        if (frequencyHz > 0 && frequencyHz < rateHz / 2) {
            return Math.tan(Math.PI * frequencyHz / rateHz);
        }
        throw new IllegalArgumentException(frequencyHz + " Hz is not between 0 and half the rate of " + rateHz + " Hz");
    }

    private static void requireOrder(int order) {
        if (order < 1) {
            throw new IllegalArgumentException("a filter's order must be at least 1, not " + order);
        }
    }
}
