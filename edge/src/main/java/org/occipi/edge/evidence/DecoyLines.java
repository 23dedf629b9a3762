package org.occipi.edge.evidence;

/**
 * Keeps a line's false alarm rate constant, as radar does with reference cells. Whitening by a band 6 Hz wide misses a
 * person's own narrow rhythms, such as alpha and its harmonic near 21 Hz. Those also show at two decoy lines, just beside
 * the line, where nothing flickers. The line is shrunk along the largest components of the decoys' covariance. That is
 * Hermitian, since a rhythm travels over the head and so reaches each electrode at its own phase. What lies on
 * the line alone is left to {@link StandingResponse}.
 */
final class DecoyLines {
    /** Another line this near shows at the decoys when its target is looked at. */
    static final double REACH_HZ = 1.2;

    /** 80 s. */
    private static final double MEMORY_WINDOWS = 160;

    /** The estimate starts from white noise, with the weight of so many windows. */
    private static final double PRIOR_WINDOWS = 20;

    /** Smaller ones are mostly the estimate's own noise. */
    private static final int COMPONENTS = 3;

    /** Whitened noise has up to this variance without any rhythm, since the whitening is only an estimate. */
    private static final double USUAL_VARIANCE = 1.15;

    /** A rhythm peaks between the decoys and comes in bursts, so the line's variance is taken as theirs to this power. */
    private static final double PEAK_EXPONENT = 3;

    /** A gaze leaks into the decoys as it ends, so they are not learnt from for so many windows after it. */
    private static final int GUARD_WINDOWS = 5;

    /** Whitening hides a tone that has lasted, but it then holds this share of the band's microvolts. */
    private static final double TONE_SHARE = 0.5;

    /** A tone is also this much stronger than the line and the other decoy, which a gaze never makes it. */
    private static final double TONE_OVER_NEIGHBOURS = 2;

    /** A tone may drift onto the line within seconds, so its window is given this weight at once. */
    private static final double TONE_WEIGHT = 0.5;

    private final SlidingBins white;
    private final SlidingBins measured;
    private final PrincipalComponents components;
    private final double[] gains;
    private final Phasors scratch;
    private double windows = PRIOR_WINDOWS;
    private int guardWindows;

    DecoyLines(int channels) {
        white = new SlidingBins(channels);
        measured = new SlidingBins(channels);
        components = new PrincipalComponents(channels, COMPONENTS);
        gains = new double[components.count()];
        scratch = new Phasors(channels);
    }

    /** Takes a step of the line, as measured and as whitened, and writes the latter shrunk. */
    void shrink(Phasors microvolts, Phasors whitened, double precision, Phasors into) {
        measured.add(microvolts, precision);
        white.add(whitened, precision);
        shrink(whitened, into);
    }

    /** Ends a block of steps, over so many channels. */
    void endBlock(int activeChannels) {
        white.transform();
        measured.transform();
        // About the 99.9th percentile of a sum of that many exponential variables.
        double noiseLimit = activeChannels + 3 * Math.sqrt(activeChannels) + 3;
        if (white.isFilled()) {
            // Judged without the exponent, or a gaze once taken for a rhythm would go on being taken for one.
            double power = Math.pow(shrunkPower(white.on), 1 / PEAK_EXPONENT) * Math.pow(white.on.power(), 1 - 1 / PEAK_EXPONENT);
            guardWindows = power > noiseLimit ? GUARD_WINDOWS : Math.max(0, guardWindows - 1);
        }
    }

    /** Whether the line itself has just stood out, as during a gaze. */
    boolean isResponding() {
        return guardWindows > 0;
    }

    /** For a gaze that this line alone does not show. */
    void noteResponse() {
        guardWindows = GUARD_WINDOWS;
    }

    /** Learns from the window that has just ended. */
    void learn() {
        if (!white.isFilled() || isResponding()) {
            return;
        }
        windows = Math.min(windows + 1, MEMORY_WINDOWS);
        components.blend(white.below, 1 - 1 / windows, 0.5 / windows);
        components.blend(white.above, 1, 0.5 / windows);
        learnTone(white.below, measured.below, measured.above);
        learnTone(white.above, measured.above, measured.below);
    }

    private void learnTone(Phasors decoy, Phasors raw, Phasors rawOpposite) {
        double neighbours = Math.max(measured.on.power(), rawOpposite.power());
        if (raw.power() > Math.max(TONE_SHARE * measured.energy(), TONE_OVER_NEIGHBOURS * neighbours)) {
            // Only what is not yet shrunk away is added, so that a lasting tone does not pile up.
            components.blend(decoy, 1, TONE_WEIGHT * shrunkPower(decoy) / (decoy.power() + Double.MIN_NORMAL));
            refresh();
        }
    }

    /** Brings the shrinkage nearer to the covariance: the costly part, which lines take turns at. */
    void refresh() {
        components.iterate(white.below);
        for (int k = 0; k < gains.length; k++) {
            double excess = components.variance(k) / USUAL_VARIANCE;
            gains[k] = excess > 1 ? Math.pow(excess, -PEAK_EXPONENT / 2) : 1;
        }
    }

    /** After a gap, across which a response does not keep its phase. */
    void forgetPhase() {
        white.clear();
        measured.clear();
    }

    private void shrink(Phasors value, Phasors into) {
        into.setTo(value);
        for (int k = 0; k < gains.length; k++) {
            if (gains[k] < 1) {
                into.addProjection(gains[k] - 1, components.axis(k));
            }
        }
    }

    private double shrunkPower(Phasors bin) {
        shrink(bin, scratch);
        return scratch.power();
    }
}
