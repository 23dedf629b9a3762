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

    /** By how much a target must beat a rival that is itself well above the threshold. */
    private static final double LEAD = 0.5;

    private static final double HARMONIC_LEAD = 2;

    /** A target such as 10 Hz is taken for its harmonic, 20 Hz, when more than this of its evidence is on their common lines. */
    private static final double COMMON_SHARE = 0.8;

    /** The likeliest onset must be at least this old. */
    private static final int MIN_GAZE_STEPS = 14;

    /** The newest steps, this many or up to an onset's spacing more, must reach {@link #RECENT_RATIO} alone. */
    private static final int RECENT_STEPS = 5;

    private static final double RECENT_RATIO = 0.3;

    /** Doubt stops a motion but must not let one gaze select twice, so support needs better odds than a lasting gaze. */
    private static final double SUPPORT_LOG_ODDS = 0.75;

    private static final double RELEASE_LOG_ODDS = -3;

    /** Those odds allow for a faint response that comes and goes. One that has reached this score does not. */
    private static final double CLEAR_SCORE = 20;

    /** A gaze is over after so many steps of not lasting if the odds agree, else after three times as many. */
    private static final int RELEASE_STEPS = 12;

    /** A target that has shown for so long without a break may be interference: it is neither selected nor a rival. */
    private static final int INTERFERENCE_STEPS = 160;

    private final TargetEvidence evidence;
    private final Onsets onsets;
    private final double threshold;
    private final GazeTracker gaze = new GazeTracker();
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

    ShiryaevRobertsDetector(Harmonics lines, TargetEvidence evidence, Onsets onsets, Sensitivity sensitivity) {
        this.evidence = evidence;
        this.onsets = onsets;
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
        boolean supported = lasting && (selected != Decision.NONE || gaze.logOdds() > SUPPORT_LOG_ODDS);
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
        int recent = onsets.youngest(RECENT_STEPS);
        return onsets.now() - onsets.startedAt(likeliest) >= MIN_GAZE_STEPS
                && evidence.ratio(target, recent) > RECENT_RATIO && !isLiftedByItsHarmonic(target, recent);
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

    /** As when a look at 20 Hz follows a burst of alpha at 10 Hz. */
    private boolean isLiftedByItsHarmonic(int target, int onset) {
        double common = Math.max(0, COMMON_SHARE * evidence.ratio(target, onset));
        for (int other = 0; other < scores.length; other++) {
            if (harmonic[other][target] && evidence.ratio(other, onset) > common) {
                return true;
            }
        }
        return false;
    }

    private void countShownSteps() {
        int onset = onsets.youngest(ResponsePrior.CENTRE_STEPS);
        for (int target = 0; target < shownSteps.length; target++) {
            if (evidence.ratio(target, onset) > 0) {
                shownSteps[target] = Math.min(shownSteps[target] + 1, INTERFERENCE_STEPS);
            } else {
                firstStep[target] = isInterference(target) ? onsets.now() : firstStep[target];
                shownSteps[target] = 0;
            }
        }
    }

    private boolean isInterference(int target) {
        return shownSteps[target] == INTERFERENCE_STEPS;
    }

    private void trackGaze(boolean trusted) {
        gaze.update(evidence, refractoryTarget, onsets, trusted);
        lasting = gaze.logOdds() > (lasting ? 0 : SUPPORT_LOG_ODDS);
        if (trusted) {
            lapsedSteps = lasting ? 0 : lapsedSteps + 1;
        }
        peakScore = Math.max(peakScore, scores[refractoryTarget]);
        boolean certain = gaze.logOdds() < RELEASE_LOG_ODDS || peakScore >= CLEAR_SCORE;
        if (lapsedSteps >= (certain ? RELEASE_STEPS : 3 * RELEASE_STEPS)) {
            endRefractory();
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

    /** To be selected again, a target needs evidence from after this gaze. */
    private void endRefractory() {
        firstStep[refractoryTarget] = onsets.now();
        refractoryTarget = Decision.NONE;
    }

    private double statistic(int target) {
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            double rival = LogSumExp.LOG_ZERO;
            for (int other = 0; other < scores.length; other++) {
                double needed = other == target ? LogSumExp.LOG_ZERO : ratioToBeat(other, target, onset);
                rival = needed > rival ? needed : rival;
            }
            double penalty = Math.max(0, rival - threshold);
            boolean counts = onsets.startedAt(onset) >= firstStep[target];
            terms[onset] = counts ? evidence.ratio(target, onset) - penalty : LogSumExp.LOG_ZERO;
        }
        return LogSumExp.of(terms) - Math.log(Onsets.COUNT);
    }

    /** What a target's ratio must reach for it to be selected in spite of a rival. */
    private double ratioToBeat(int rival, int target, int onset) {
        double ratio = evidence.ratio(rival, onset);
        if (harmonic[target][rival]) {
            return HARMONIC_LEAD + COMMON_SHARE * ratio;
        }
        return isInterference(rival) ? LogSumExp.LOG_ZERO : LEAD + ratio;
    }
}
