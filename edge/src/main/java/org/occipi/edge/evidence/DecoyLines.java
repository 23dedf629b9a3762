package org.occipi.edge.evidence;

/**
 * Keeps a line's false alarm rate constant, as radar does with reference cells. Whitening by a band 6 Hz wide misses a
 * person's own narrow rhythms, such as alpha and its harmonic near 21 Hz. Those also show at two decoy lines, just beside
 * the line, where nothing flickers. The line is shrunk along the largest components of the decoys' covariance. That is
 * Hermitian, since a rhythm travels over the head and so reaches each electrode at its own phase. What lies on
 * the line alone is left to {@link StandingResponse}.
 */
final class DecoyLines {
    private final EvidenceParameters params;
    private final SlidingBins white;
    private final SlidingBins measured;
    private final PrincipalComponents components;
    private final double[] gains;
    private final Phasors scratch;
    private double windows;
    private int guardWindows;

    DecoyLines(int channels, EvidenceParameters params) {
        this.params = params;
        windows = params.decoyPriorWindows();
        white = new SlidingBins(channels);
        measured = new SlidingBins(channels);
        gains = new double[Math.min(channels, params.decoyComponents())];
        components = new PrincipalComponents(channels, gains.length);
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
            double power = Math.pow(shrunkPower(white.on), 1 / params.decoyExponent())
                    * Math.pow(white.on.power(), 1 - 1 / params.decoyExponent());
            guardWindows = power > noiseLimit ? SlidingBins.BLOCKS : Math.max(0, guardWindows - 1);
        }
    }

    /** Whether the line itself has stood out within the window, as during a gaze, which leaks into the decoys. */
    boolean isResponding() {
        return guardWindows > 0;
    }

    /** For a gaze that this line alone does not show. */
    void noteResponse() {
        guardWindows = SlidingBins.BLOCKS;
    }

    /** Learns from the window that has just ended. */
    void learn() {
        if (!white.isFilled() || isResponding()) {
            return;
        }
        windows = Math.min(windows + 1, params.decoyWindows());
        components.blend(white.below, 1 - 1 / windows, 0.5 / windows);
        components.blend(white.above, 1, 0.5 / windows);
        learnTone(white.below, measured.below);
        learnTone(white.above, measured.above);
    }

    /** A tone may drift onto the line within seconds, so it counts at once. Whitening hides it; the microvolts do not. */
    private void learnTone(Phasors decoy, Phasors microvolts) {
        if (microvolts.power() > params.toneShare() * measured.energy()) {
            // Only what is not yet shrunk away is added, so that a lasting tone does not pile up.
            components.blend(decoy, 1, shrunkPower(decoy) / (decoy.power() + Double.MIN_NORMAL));
            refresh();
        }
    }

    /** Brings the shrinkage nearer to the covariance: the costly part, which lines take turns at. */
    void refresh() {
        components.iterate(white.below);
        for (int k = 0; k < gains.length; k++) {
            double excess = components.variance(k) / params.decoyUsualPower();
            gains[k] = excess > 1 ? Math.pow(excess, -params.decoyExponent() / 2) : 1;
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
