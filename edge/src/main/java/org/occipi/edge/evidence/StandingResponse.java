package org.occipi.edge.evidence;

import java.util.Arrays;

/**
 * What a line shows all the time, as from a light near the line of sight or an appliance. A look is a rise above that.
 * The decoys cannot see it, so it is learnt on the line itself, by a Viterbi recursion over a ladder of levels. A window
 * below a level speaks against it at once, so the level falls within seconds when the lights go dark. A window far above
 * may be a look, and speaks against all lower levels alike.
 */
final class StandingResponse {
    /** A faint response must be summed for this long to stand out. */
    static final int WINDOW_STEPS = 48;

    /** Enough for a tone of ten thousand times the noise. */
    private static final int LEVELS = 40;

    private final EvidenceParameters params;
    private final double[] costs = new double[LEVELS];
    private double perStep;
    private int gazeWindows;
    private int lastedWindows;
    private int known;
    private double knownCost = Double.POSITIVE_INFINITY;

    /** At the start a faint level is as likely as none, but a strong one is more likely a look. */
    StandingResponse(EvidenceParameters params) {
        this.params = params;
        Arrays.setAll(costs, level -> level * level);
    }

    /**
     * Takes a window, once a second.
     *
     * @param excess its energy, less that of noise
     * @param most the energy that it would have if it were all like its end, which is low in a pause between two looks
     */
    void learn(double excess, double most) {
        double seen = levelOf(excess);
        double ceiling = levelOf(most);
        double trust = gazeWindows > 0 ? params.levelGazeWeight() : 1;
        gazeWindows = Math.max(0, gazeWindows - 1);
        int best = 0;
        for (int level = 0; level < LEVELS; level++) {
            double above = seen - level < params.plainLevels() ? seen - level : params.plainLevels();
            double missing = level > ceiling ? level - ceiling : 0;
            costs[level] += (above > 0 ? trust : 1) * above * above + missing * missing;
            best = costs[level] < costs[best] ? level : best;
        }
        double least = costs[best];
        for (int level = 0; level < LEVELS; level++) {
            costs[level] = Math.min(costs[level] - least, params.levelInertia());
        }
        boolean plain = best >= params.plainLevels();
        if (plain && hasLasted()) {
            known = best;
            knownCost = 2 * params.plainLevels() * params.plainLevels();
        }
        // A level that has stood before is two windows from standing again, as when the lights come back on.
        knownCost += params.levelInertia() / params.levelMemoryS();
        costs[known] = Math.min(costs[known], knownCost);
        perStep = params.levelMargin() * params.levelEnergy() * Math.expm1(best * params.levelSpacing()) / WINDOW_STEPS;
        lastedWindows = Math.max(0, Math.min(2 * params.namedAfterS(), lastedWindows + (plain ? 1 : -1)));
    }

    /** Windows that hold a selected gaze raise the level slowly, or a held look or a run of looks would become it. */
    void noteGaze() {
        gazeWindows = (int) (WINDOW_STEPS * Demodulator.STEP_S);
    }

    /** A scale on which a window's energy varies by about one level, however strong it is. */
    private double levelOf(double excess) {
        return Math.log1p(Math.max(-0.5, excess / params.levelEnergy())) / params.levelSpacing();
    }

    /** The energy that each step must bring before any of it counts as evidence of a look. */
    double perStep() {
        return perStep;
    }

    /** Whether it has been plain for long enough to tell the carer. */
    boolean hasLasted() {
        return lastedWindows > params.namedAfterS();
    }
}
