package org.occipi.edge.evidence;

import java.util.Arrays;

/**
 * The odds that a selected target is still being looked at. It is the forward recursion of a semi-Markov model in which
 * the response may end at any step, or go on with a new amplitude and phase from any onset.
 */
final class GazeTracker {
    private final EvidenceParameters params;

    /** After a stretch that could not be seen, support must be earned again. */
    private final double unseenLogOdds;

    private final double[] entry = new double[Onsets.COUNT];
    private final double[] terms = new double[Onsets.COUNT];

    /** The log-probabilities are kept relative to that of having looked away, so this is the log-odds. */
    private double looking;

    GazeTracker(EvidenceParameters params) {
        this.params = params;
        unseenLogOdds = -params.supportLogOdds();
    }

    /** Starts from the evidence that selected the target, of which onsets before {@code firstStep} are no part. */
    void start(TargetEvidence evidence, int target, Onsets onsets, long firstStep) {
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            entry[onset] = onsets.startedAt(onset) >= firstStep ? 0 : LogSumExp.LOG_ZERO;
        }
        looking = logOdds(evidence, target);
    }

    void update(TargetEvidence evidence, int target, Onsets onsets, boolean trusted) {
        double away = LogSumExp.of(0, looking + Math.log(params.leavePerStep()));
        double stay = Math.log(1 - params.leavePerStep()) - away;
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            entry[onset] += stay;
        }
        if (onsets.fresh() != Onsets.NONE) {
            entry[onsets.fresh()] = looking + Math.log(params.renewPerOnset()) - away;
        }
        looking = logOdds(evidence, target);
        if (!trusted && looking > unseenLogOdds) {
            for (int onset = 0; onset < Onsets.COUNT; onset++) {
                entry[onset] += unseenLogOdds - looking;
            }
            looking = unseenLogOdds;
        }
    }

    /** After a gap, when all sums start again. */
    void restart() {
        looking = unseenLogOdds;
        Arrays.fill(entry, unseenLogOdds - Math.log(Onsets.COUNT));
    }

    double logOdds() {
        return looking;
    }

    private double logOdds(TargetEvidence evidence, int target) {
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            terms[onset] = entry[onset] + evidence.plainRatio(target, onset);
        }
        return LogSumExp.of(terms);
    }
}
