package org.occipi.hal.recording.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What the first time stamps of a recording tell about its clock, in the stamps' own unit.
 *
 * @param period NaN if the stamps do not advance
 * @param relativeError how far the period may be off
 * @param exact whether the stamps count samples, rather than tell when the host received them
 */
public record RateEstimate(double period, double relativeError, boolean exact) {
    /** As many stamps as are looked at. */
    public static final int STAMPS = 1 << 15;

    private static final double[] USUAL_HZ = {
        100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 600, 1000, 1024, 1200, 1600, 2000, 2048, 4000, 4096,
        5000, 8000, 16_000
    };
    private static final double CRYSTAL_TOLERANCE = 0.003;
    private static final double MAX_ERROR = 0.05;

    /** The mean step between stamps, leaps left out: enough to tell seconds from milliseconds. */
    public static double roughPeriod(double[] stamps) {
        double[] advances =
                Arrays.stream(steps(stamps)).filter(step -> step > 0).sorted().toArray();
        if (advances.length == 0) {
            return Double.NaN;
        }
        double leap = 4 * advances[(int) ((advances.length - 1) * 0.998)];
        return Arrays.stream(steps(stamps))
                .filter(step -> Math.abs(step) <= leap)
                .average()
                .orElse(Double.NaN);
    }

    private static double[] steps(double[] stamps) {
        return IntStream.range(1, stamps.length)
                .mapToDouble(i -> stamps[i] - stamps[i - 1])
                .filter(Double::isFinite)
                .toArray();
    }

    public static RateEstimate of(double[] stampsS) {
        double[] steps = Arrays.stream(steps(stampsS)).sorted().toArray();
        double median = steps.length == 0 ? Double.NaN : steps[steps.length / 2];
        double[] usual = Arrays.stream(steps)
                .filter(step -> Math.abs(step / median - 1) < 0.5)
                .toArray();
        double step = Arrays.stream(usual).average().orElse(Double.NaN);
        long onGrid = Arrays.stream(steps)
                .filter(each -> each > step / 2 && Math.abs(each / step - Math.rint(each / step)) < 0.3)
                .count();
        boolean exact = usual.length > 0
                && usual.length >= 0.8 * steps.length
                && (double) (steps.length - onGrid) <= 1 + 0.001 * steps.length;
        double rough = exact
                ? step
                : Arrays.stream(steps)
                        .filter(each -> Math.abs(each) < Math.max(2, 4 * median))
                        .average()
                        .orElse(Double.NaN);
        if (!(rough > 0)) {
            return new RateEstimate(Double.NaN, Double.NaN, false);
        }
        LinearRegression pooled = new LinearRegression();
        LinearRegression[] segment = {new LinearRegression()};
        GapDetector gaps = new GapDetector(rough, exact, (frame, stampS, lost) -> {
            if (lost != 0) {
                pooled.pool(segment[0]);
                segment[0] = new LinearRegression();
            }
            if (!Double.isNaN(stampS)) {
                segment[0].add((double) frame, stampS);
            }
        });
        Arrays.stream(stampsS).forEach(gaps::add);
        gaps.finish();
        pooled.pool(segment[0]);
        return new RateEstimate(pooled.slope(), pooled.slopeError() / pooled.slope(), exact);
    }

    public boolean isKnown() {
        return period > 0 && relativeError < MAX_ERROR;
    }

    /** The rate that the amplifier was set to: the usual or whole number that the measurement cannot be told from. */
    public double nominalHz() {
        double measuredHz = 1 / period;
        double nearest = Arrays.stream(USUAL_HZ)
                .boxed()
                .min(Comparator.comparingDouble(hertz -> Math.abs(hertz - measuredHz)))
                .orElseThrow();
        if (Math.abs(nearest / measuredHz - 1) < CRYSTAL_TOLERANCE + relativeError) {
            return nearest;
        }
        boolean whole = Math.abs(Math.rint(measuredHz) / measuredHz - 1) < 1e-4 + relativeError;
        return whole ? Math.rint(measuredHz) : Math.rint(measuredHz * 1000) / 1000;
    }

    /** The usual rate that these stamps fall short of, as they would if samples were missing; NaN if there is none. */
    public double shortOfHz() {
        double nominalHz = nominalHz();
        return Arrays.stream(USUAL_HZ)
                .filter(hertz -> hertz >= nominalHz)
                .limit(1)
                .filter(hertz -> hertz > nominalHz)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Finds the gaps in stamps like these. */
    public GapDetector gapDetector(double nominalHz, GapDetector.Listener listener) {
        // Even stamps far from the nominal rate come from a paced loop on the host, not from a sample clock.
        boolean counted = exact && Math.abs(period * nominalHz - 1) < MAX_ERROR;
        return isKnown() ? new GapDetector(period, counted, listener) : new GapDetector(1 / nominalHz, false, listener);
    }
}
