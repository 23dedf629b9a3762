package org.occipi.edge.evidence;

import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Sensitivity;

/**
 * Turns evidence into selections. A target's score is its likelihood ratio averaged over the onsets (the
 * Shiryaev-Roberts statistic), where each onset counts only as far as the target beats its rivals over that stretch.
 */
final class ShiryaevRobertsDetector {
    /** The thresholds are for so many targets. Each further one is a further chance of a false selection. */
    private static final double USUAL_TARGETS = 3;

    private final EvidenceParameters params;
    private final TargetEvidence evidence;
    private final Onsets onsets;
    private final double threshold;
    private final GazeTracker gaze;
    private final boolean[][] harmonic;
    /** For each target, the step before which no onset counts. */
    private final long[] firstStep;

    private final int[] shownSteps;
    private final double[] scores;
    private final double[] terms = new double[Onsets.COUNT];
    private int refractoryTarget = Decision.NONE;
    private boolean lasting;
    private int lapsedSteps;
    private double peakScore;

    ShiryaevRobertsDetector(
            Harmonics lines,
            TargetEvidence evidence,
            Onsets onsets,
            Sensitivity sensitivity,
            EvidenceParameters params) {
        this.params = params;
        this.evidence = evidence;
        this.onsets = onsets;
        gaze = new GazeTracker(params);
        int targets = lines.targets();
        threshold = threshold(sensitivity) + Math.log(Math.max(1, targets / USUAL_TARGETS));
        harmonic = new boolean[targets][targets];
        for (int target = 0; target < targets; target++) {
            for (int other = 0; other < targets; other++) {
                harmonic[target][other] = lines.isHarmonicOf(target, other);
            }
        }
        firstStep = new long[targets];
        shownSteps = new int[targets];
        scores = new double[targets];
    }

    private static double threshold(Sensitivity sensitivity) {
        return switch (sensitivity) {
            case QUICK -> 2;
            case BALANCED -> 3;
            case CAREFUL -> 5;
            case STRICT -> 8;
        };
    }

    void decide(boolean trusted, Decision decision) {
        if (refractoryTarget != Decision.NONE) {
            trackGaze(trusted);
        }
        if (trusted) {
            countShownSteps();
        }
        int selected = Decision.NONE;
        for (int target = 0; target < scores.length; target++) {
            scores[target] = statistic(target);
            boolean over =
                    trusted && target != refractoryTarget && !isInterference(target) && scores[target] >= threshold;
            if (over && isSteady(target) && (selected == Decision.NONE || scores[target] > scores[selected])) {
                selected = target;
            }
            boolean refractory = target == refractoryTarget ? !lasting : isInterference(target);
            decision.setClarity(target, refractory ? 0 : clarity(target));
            decision.setEvidence(target, refractory ? 0 : Math.max(0, Math.min(1, scores[target] / threshold)));
        }
        if (selected != Decision.NONE) {
            beginRefractory(selected);
        }
        boolean supported = lasting && (selected != Decision.NONE || gaze.logOdds() > params.supportLogOdds());
        decision.set(selected, trusted && supported ? refractoryTarget : Decision.NONE);
    }

    /** The target whose gaze goes on, even if too doubtfully to support a motion; or {@link Decision#NONE}. */
    int gazed() {
        return lasting ? refractoryTarget : Decision.NONE;
    }

    /** A target's score at the last step. */
    double score(int target) {
        return scores[target];
    }

    /** After a gap. The target stays refractory, so a gaze that spans the gap does not select twice. */
    void restart() {
        if (refractoryTarget != Decision.NONE) {
            gaze.restart();
            lasting = false;
        }
    }

    /**
     * Whether the gaze just scored has most likely lasted a while, and still lasts: a glance in passing selects nothing.
     */
    private boolean isSteady(int target) {
        int likeliest = likeliestOnset();
        int recent = onsets.youngest(params.recentSteps());
        return onsets.now() - onsets.startedAt(likeliest) >= params.minGazeSteps()
                && evidence.ratio(target, recent) > params.recentRatio()
                && !isLiftedByItsHarmonic(target, recent);
    }

    /** Of the target just scored. Actions need far rarer errors than selections, and there the tail decides. */
    private double clarity(int target) {
        return scores[target] > 0 ? Math.max(0, scores[target] - evidence.burstAllowance(target, likeliestOnset())) : 0;
    }

    private int likeliestOnset() {
        int likeliest = 0;
        for (int onset = 1; onset < Onsets.COUNT; onset++) {
            likeliest = terms[onset] > terms[likeliest] ? onset : likeliest;
        }
        return likeliest;
    }

    /** As when a look at 20 Hz follows a burst of alpha at 10 Hz: the common lines hold the news, or have only just begun. */
    private boolean isLiftedByItsHarmonic(int target, int recent) {
        double common = params.harmonicShare() * evidence.ratio(target, recent);
        for (int other = 0; other < scores.length; other++) {
            double longer = evidence.ratio(other, onsets.youngest(params.minGazeSteps()));
            if (harmonic[other][target] && evidence.ratio(other, recent) > Math.max(0, Math.min(common, longer))) {
                return true;
            }
        }
        return false;
    }

    private void countShownSteps() {
        int onset = onsets.youngest(ResponsePrior.CENTRE_STEPS);
        for (int target = 0; target < shownSteps.length; target++) {
            if (evidence.ratio(target, onset) > 0) {
                shownSteps[target] = Math.min(shownSteps[target] + 1, params.interferenceSteps());
            } else {
                firstStep[target] = isInterference(target) ? onsets.now() : firstStep[target];
                shownSteps[target] = 0;
            }
        }
    }

    private boolean isInterference(int target) {
        return shownSteps[target] == params.interferenceSteps();
    }

    private void trackGaze(boolean trusted) {
        gaze.update(evidence, refractoryTarget, onsets, trusted);
        lasting = gaze.logOdds() > (lasting ? 0 : params.supportLogOdds());
        if (trusted) {
            lapsedSteps = lasting ? 0 : lapsedSteps + 1;
        }
        peakScore = Math.max(peakScore, scores[refractoryTarget]);
        // The odds allow for a faint response that comes and goes. A clear one does not.
        boolean certain = gaze.logOdds() < params.releaseLogOdds() || peakScore >= params.clearScore();
        if (lapsedSteps >= (certain ? params.releaseSteps() : 3 * params.releaseSteps())) {
            // To be selected again, a target needs evidence from after this gaze.
            firstStep[refractoryTarget] = onsets.now();
            refractoryTarget = Decision.NONE;
        }
    }

    private void beginRefractory(int target) {
        for (int other = 0; other < firstStep.length; other++) {
            // One stretch of signal selects once, even if it lifts two targets.
            firstStep[other] = other == target ? firstStep[other] : onsets.now();
        }
        refractoryTarget = target;
        lasting = true;
        lapsedSteps = 0;
        peakScore = 0;
        gaze.start(evidence, target, onsets, firstStep[target]);
    }

    private double statistic(int target) {
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            double rival = LogSumExp.LOG_ZERO;
            for (int other = 0; other < scores.length; other++) {
                double needed = other == target ? LogSumExp.LOG_ZERO : ratioToBeat(other, target, onset);
                rival = needed > rival ? needed : rival;
            }
            double penalty = rival > threshold ? rival - threshold : 0;
            boolean counts = onsets.startedAt(onset) >= firstStep[target];
            terms[onset] = counts ? evidence.ratio(target, onset) - penalty : LogSumExp.LOG_ZERO;
        }
        return LogSumExp.of(terms) - Math.log(Onsets.COUNT);
    }

    /** What a target's ratio must reach for it to be selected in spite of a rival. */
    private double ratioToBeat(int rival, int target, int onset) {
        double ratio = evidence.ratio(rival, onset);
        if (harmonic[target][rival]) {
            // A look at 10 Hz also shows on all the lines of 20 Hz, which wins if those hold nearly all the evidence.
            return params.harmonicLead() + params.harmonicShare() * ratio;
        }
        return isInterference(rival) ? LogSumExp.LOG_ZERO : params.lead() + ratio;
    }
}
