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

    /** Two minors of this many rows cannot overflow within MAX_TRACE. */
    private static final int SAFE_ROWS = 8;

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
        double atZero = logDeterminants(0, 0) / 2;
        double low = Math.exp(-below * SPACING);
        // Nodes go in pairs, so an odd count gets one more at the top.
        int pairs = (below + above + 2) / 2;
        double shift = low;
        double sum = 0;
        for (int pair = 0; pair < pairs; pair++) {
            sum += logDeterminants(shift, shift * RATIO);
            shift *= RATIO * RATIO;
        }
        double tails = logDeterminants(low / RATIO / TAIL_RATIO, shift * TAIL_RATIO) - atZero;
        return 2 * SPACING * (sum + TAIL_WEIGHT * tails - (below + 0.5) * atZero);
    }

    /** The sum over two shifts s of ln det((T + s I) / (1 + s)). Each recurrence fills the other's latency. */
    private double logDeterminants(double shiftA, double shiftB) {
        double scaleA = 1 / (1 + shiftA);
        double scaleB = 1 / (1 + shiftB);
        double squaredA = scaleA * scaleA;
        double squaredB = scaleB * scaleB;
        double previousA = 0;
        double previousB = 0;
        double log = 0;
        for (int from = 0; from < size; from += SAFE_ROWS) {
            double minorA = 1;
            double minorB = 1;
            for (int i = from; i < Math.min(size, from + SAFE_ROWS); i++) {
                double nextA = (diagonal[i] + shiftA) * scaleA * minorA - coupling[i] * squaredA * previousA;
                double nextB = (diagonal[i] + shiftB) * scaleB * minorB - coupling[i] * squaredB * previousB;
                previousA = minorA;
                previousB = minorB;
                minorA = nextA;
                minorB = nextB;
            }
            log += Math.log(minorA * minorB);
            previousA /= minorA;
            previousB /= minorB;
        }
        return log;
    }
}
