package org.occipi.edge.evidence;

import org.occipi.edge.decode.Decision;

/**
 * Turns evidence into selections. A target's score is its likelihood ratio averaged over the onsets (the
 * Shiryaev-Roberts statistic), where each onset counts only as far as the target beats its rivals over that stretch.
 */
final class Selector {
    /** By how much a target must beat a rival that is itself well above the threshold. */
    private static final double LEAD = 2;

    /** The likeliest onset must be at least this old. */
    private static final int MIN_GAZE_STEPS = 14;

    /** The newest steps, this many or up to an onset's spacing more, must reach {@link #RECENT_RATIO} alone. */
    private static final int RECENT_STEPS = 5;

    private static final double RECENT_RATIO = 1;

    /** Support lasts while the gaze is more likely than not, and comes back only at these odds. */
    private static final double REGAIN_LOG_ODDS = 1;

    private static final double RELEASE_LOG_ODDS = -3;

    /** A gaze is over after so many steps without support if the odds agree, else after three times as many. */
    private static final int RELEASE_STEPS = 12;

    /** A target that has shown for so long without a break may be interference: it is neither selected nor a rival. */
    private static final int STUCK_STEPS = 160;

    /** What counts as a break. It is just below 0, which is what a held stretch gives. */
    private static final double BREAK_RATIO = -0.1;

    private final TargetEvidence evidence;
    private final Onsets onsets;
    private final GazeTracker gaze = new GazeTracker();
    private final boolean[][] overlap;
    /** For each target, the step before which no onset counts. */
    private final long[] firstStep;

    private final int[] shownSteps;
    private final double[] scores;
    private final double[] terms = new double[Onsets.COUNT];
    private int held = Decision.NONE;
    private boolean supported;
    private int unsupportedSteps;

    Selector(Lines lines, TargetEvidence evidence, Onsets onsets) {
        this.evidence = evidence;
        this.onsets = onsets;
        int targets = lines.targets();
        overlap = new boolean[targets][targets];
        for (int target = 0; target < targets; target++) {
            for (int other = 0; other < targets; other++) {
                overlap[target][other] = lines.overlap(target, other);
            }
        }
        firstStep = new long[targets];
        shownSteps = new int[targets];
        scores = new double[targets];
    }

    void decide(boolean trusted, Decision decision) {
        if (held != Decision.NONE) {
            follow(trusted);
        }
        watchForStuckTargets();
        int selected = Decision.NONE;
        for (int target = 0; target < scores.length; target++) {
            double threshold = evidence.threshold(target);
            scores[target] = score(target, threshold);
            boolean over = trusted && target != held && !isStuck(target) && scores[target] >= threshold;
            if (over && isSteady(target) && (selected == Decision.NONE || scores[target] > scores[selected])) {
                selected = target;
            }
            boolean spent = target == held ? !supported : isStuck(target);
            decision.setEvidence(target, spent ? 0 : Math.max(0, Math.min(1, scores[target] / threshold)));
        }
        if (selected != Decision.NONE) {
            hold(selected);
        }
        decision.set(selected, trusted && supported ? held : Decision.NONE);
    }

    /** A target's score at the last step. */
    double score(int target) {
        return scores[target];
    }

    /** After a gap. The target stays held, so a gaze that spans the gap does not select twice. */
    void restart() {
        if (held != Decision.NONE) {
            gaze.doubt();
            supported = false;
        }
    }

    /** Whether the gaze has most likely lasted a while, and still lasts: a glance in passing selects nothing. */
    private boolean isSteady(int target) {
        int likeliest = onsets.youngest(1);
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            if (evidence.ratio(target, onset) > evidence.ratio(target, likeliest)) {
                likeliest = onset;
            }
        }
        return onsets.now() - onsets.startedAt(likeliest) >= MIN_GAZE_STEPS
                && evidence.ratio(target, onsets.youngest(RECENT_STEPS)) > RECENT_RATIO;
    }

    private void watchForStuckTargets() {
        int onset = onsets.youngest(ResponsePrior.CENTRE_STEPS);
        for (int target = 0; target < shownSteps.length; target++) {
            double ratio = evidence.ratio(target, onset);
            if (ratio > RECENT_RATIO) {
                shownSteps[target] = Math.min(shownSteps[target] + 1, STUCK_STEPS);
            } else if (ratio < BREAK_RATIO) {
                firstStep[target] = isStuck(target) ? onsets.now() : firstStep[target];
                shownSteps[target] = 0;
            }
        }
    }

    private boolean isStuck(int target) {
        return shownSteps[target] == STUCK_STEPS;
    }

    private void follow(boolean trusted) {
        gaze.update(evidence, held, onsets, trusted);
        supported = gaze.logOdds() > (supported ? 0 : REGAIN_LOG_ODDS);
        if (trusted) {
            unsupportedSteps = supported ? 0 : unsupportedSteps + 1;
        }
        if (unsupportedSteps >= (gaze.logOdds() < RELEASE_LOG_ODDS ? RELEASE_STEPS : 3 * RELEASE_STEPS)) {
            release();
        }
    }

    private void hold(int target) {
        for (int other = 0; other < firstStep.length; other++) {
            // One stretch of signal selects once, even if it lifts two targets.
            firstStep[other] = other == target ? firstStep[other] : onsets.now();
        }
        held = target;
        supported = true;
        unsupportedSteps = 0;
        gaze.start(evidence, target, onsets, firstStep[target]);
    }

    /** To be selected again, a target needs evidence from after this gaze. */
    private void release() {
        firstStep[held] = onsets.now();
        held = Decision.NONE;
    }

    private double score(int target, double threshold) {
        for (int onset = 0; onset < Onsets.COUNT; onset++) {
            double rival = LogSum.NOTHING;
            for (int other = 0; other < scores.length; other++) {
                double claim = other == target ? LogSum.NOTHING : claim(other, target, onset);
                rival = claim > rival ? claim : rival;
            }
            double handicap = Math.max(0, rival + LEAD - threshold);
            boolean counts = onsets.startedAt(onset) >= firstStep[target];
            terms[onset] = counts ? evidence.ratio(target, onset) - handicap : LogSum.NOTHING;
        }
        return LogSum.of(terms) - Math.log(Onsets.COUNT);
    }

    private double claim(int rival, int target, int onset) {
        if (overlap[target][rival]) {
            // Doubt about the line at 10 Hz must not turn a gaze at 10 Hz into one at 20.
            return evidence.ratio(rival, onset) + evidence.withheld(rival, onset);
        }
        return isStuck(rival) ? LogSum.NOTHING : evidence.ratio(rival, onset);
    }
}
