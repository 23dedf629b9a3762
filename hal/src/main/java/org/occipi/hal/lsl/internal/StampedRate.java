package org.occipi.hal.lsl.internal;

/** Checks a stream's stated rate against its stamps, over windows of a few seconds without a long pause. */
final class StampedRate {
    static final double WINDOW_S = 5;

    /** The least signal that can confirm a rate. No decoder selects from so little. */
    static final double SHORTEST_S = 1.5;

    /** Jitter never explains a rate this far from the stated one. */
    static final double TOLERANCE = 0.15;

    private static final double MAX_STEP_S = 0.5;

    /** Shorter skips are what a half or a quarter of the rate looks like. */
    private static final int MIN_PACKET_FRAMES = 4;

    private final double statedHz;
    private double startS = Double.NaN;
    private double previousS = Double.NaN;
    private long steps;

    /** How far the window's stamps have been behind the count of samples. */
    private double leastLagS;

    private double mostLagS;
    private double measuredHz = Double.NaN;

    StampedRate(double statedHz) {
        this.statedHz = statedHz;
    }

    /** Takes a stamp and the samples known to be lost before it. */
    void add(double stampS, long lost) {
        boolean paused = !(Math.abs(stampS - previousS) < MAX_STEP_S);
        previousS = stampS;
        steps += lost >= MIN_PACKET_FRAMES ? 1 + lost : 1;
        double spanS = stampS - startS;
        double countedS = (double) steps / statedHz;
        leastLagS = Math.min(leastLagS, spanS - countedS);
        mostLagS = Math.max(mostLagS, spanS - countedS);
        boolean confirmedEarly = Double.isNaN(measuredHz)
                && (double) (steps + 2) >= SHORTEST_S * statedHz
                && mostLagS - leastLagS < TOLERANCE * Math.min(spanS, countedS);
        boolean complete = !paused && (spanS >= WINDOW_S || confirmedEarly);
        if (complete && !isWrong()) {
            measuredHz = (double) steps / spanS;
        }
        if (paused || complete) {
            startS = stampS;
            steps = 0;
            leastLagS = 0;
            mostLagS = 0;
        }
    }

    boolean isRight() {
        return Math.abs(measuredHz / statedHz - 1) <= TOLERANCE;
    }

    /** Once wrong, it stays so. */
    boolean isWrong() {
        return Math.abs(measuredHz / statedHz - 1) > TOLERANCE;
    }

    double rateHz() {
        return measuredHz;
    }
}
