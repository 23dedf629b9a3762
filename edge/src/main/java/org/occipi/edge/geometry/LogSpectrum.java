package org.occipi.edge.geometry;

/**
 * The sum of ln^2 of a tridiagonal matrix's eigenvalues, without finding them.
 *
 * <p>For L(u) = ln((x + e^u) / (1 + e^u)), the integral of L from -U to infinity tends to ln^2(x) / 2 + U ln x. Summed
 * over the eigenvalues, L is the logarithm of a determinant, which a three-term recurrence gives. The trapezoidal rule
 * converges exponentially here, so about 35 determinants give ten digits: no iteration, and few divisions.
 */
final class LogSpectrum {
    /** The rule's error is about exp(-2 pi^2 / SPACING). */
    private static final double SPACING = 0.7;

    /** The nodes reach this far beyond the logarithms of the eigenvalues; each tail then errs by exp(-3 MARGIN). */
    private static final double MARGIN = 7.5;

    private static final double RATIO = Math.exp(SPACING);

    /** One node of this weight, this much further out, matches a whole tail's first two moments. */
    private static final double TAIL_WEIGHT = (RATIO + 1) / (RATIO - 1);

    private static final double TAIL_RATIO = 1 + 1 / RATIO;

    /** Bounds the work. Double precision resolves no wider spectrum. */
    private static final double MAX_TRACE = 1e18;

    private static final double NEAR_IDENTITY = 1e-6;
    private static final double HUGE = 1e100;

    private final double[] diagonal;
    private final double[] coupling;
    private int size;

    LogSpectrum(int capacity) {
        diagonal = new double[capacity];
        coupling = new double[capacity];
    }

    /** NaN unless the matrix is positive definite. Its eigenvalues should have a geometric mean near 1. */
    double sumOfSquares(double[] main, double[] off, int n) {
        size = n;
        double trace = 0;
        double squares = 0;
        double cubes = 0;
        double inverseTrace = 0;
        double reciprocalPivot = 0;
        double slope = 0;
        for (int i = 0; i < n; i++) {
            diagonal[i] = main[i];
            coupling[i] = i == 0 ? 0 : off[i - 1] * off[i - 1];
            double excess = main[i] - 1;
            trace += main[i];
            squares += excess * excess + 2 * coupling[i];
            cubes += excess * excess * excess + (i == 0 ? 0 : 3 * coupling[i] * (excess + main[i - 1] - 1));
            // The trace of the inverse is the derivative of ln det(T + s I) at s = 0, taken pivot by pivot.
            slope = 1 + coupling[i] * slope * reciprocalPivot * reciprocalPivot;
            reciprocalPivot = 1 / (main[i] - coupling[i] * reciprocalPivot);
            inverseTrace += reciprocalPivot > 0 ? slope * reciprocalPivot : Double.NaN;
        }
        if (squares < NEAR_IDENTITY) {
            // The integral would cancel to rounding error; ln^2(1 + e) = e^2 - e^3 + ... does not.
            return squares - cubes;
        }
        return trace < MAX_TRACE && inverseTrace < MAX_TRACE
                ? integrate(nodes(inverseTrace), nodes(trace))
                : Double.NaN;
    }

    private static int nodes(double bound) {
        return (int) ((Math.log(bound) + MARGIN) / SPACING);
    }

    private double integrate(int below, int above) {
        double atZero = logDeterminant(0);
        double shift = Math.exp(-(below + 1) * SPACING);
        double sum = TAIL_WEIGHT * (logDeterminant(shift / TAIL_RATIO) - atZero) - (below + 0.5) * atZero;
        for (int node = -below; node <= above; node++) {
            shift *= RATIO;
            sum += logDeterminant(shift);
        }
        return 2 * SPACING * (sum + TAIL_WEIGHT * logDeterminant(shift * RATIO * TAIL_RATIO));
    }

    /** ln det((T + shift I) / (1 + shift)). */
    private double logDeterminant(double shift) {
        double scale = 1 / (1 + shift);
        double scaleSquared = scale * scale;
        double log = 0;
        double minor = 1;
        double previous = 0;
        for (int i = 0; i < size; i++) {
            double next = (diagonal[i] + shift) * scale * minor - coupling[i] * scaleSquared * previous;
            previous = minor;
            minor = next;
            if (minor > HUGE || minor < 1 / HUGE) {
                log += Math.log(minor);
                previous /= minor;
                minor = 1;
            }
        }
        return log + Math.log(minor);
    }
}
