package org.occipi.edge.evidence;

import java.util.Arrays;
import org.occipi.edge.decode.Decision;

/**
 * Turns evidence into selections. A target's score is its likelihood ratio averaged over the onsets (the
 * Shiryaev-Roberts statistic), where each onset counts only as far as the target beats its rivals over that stretch.
 */
final class Selector {
    /** By how much a target must beat a rival that is itself well above the threshold. */
    private static final double LEAD = 2;

    /** The score must stay over the threshold for so many steps: a glance in passing selects nothing. */
    private static final int DWELL_STEPS = 3;

    private static final double SUPPORT_LOG_ODDS = 0;
    private static final double RELEASE_LOG_ODDS = -3;

    /** A gaze is over after so many steps without support, if the odds agree, and after twice as many in any case. */
    private static final int RELEASE_STEPS = 12;

    /** A line that never stops, such as interference, must not shut out the other targets. */
    private static final int RIVAL_STEPS = 240;

    private final TargetEvidence evidence;
    private final Onsets onsets;
    private final GazeTracker gaze = new GazeTracker();
    private final boolean[][] overlap;
    private final long[] firstStep;
    private final int[] dwell;
    private final double[] scores;
    private final double[] terms = new double[Onsets.COUNT];
    private int held = Decision.NONE;
    private long heldSince;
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
        dwell = new int[targets];
        scores = new double[targets];
    }

    void decide(boolean trusted, Decision decision) {
        if (held != Decision.NONE) {
            follow(trusted);
        }
        int selected = Decision.NONE;
        for (int target = 0; target < scores.length; target++) {
            double threshold = evidence.threshold(target);
            scores[target] = score(target, threshold);
            boolean over = trusted && target != held && scores[target] >= threshold;
            dwell[target] = over ? dwell[target] + 1 : 0;
            if (dwell[target] >= DWELL_STEPS && (selected == Decision.NONE || scores[target] > scores[selected])) {
                selected = target;
            }
            boolean left = target == held && !isSupported();
            decision.setEvidence(target, left ? 0 : Math.max(0, Math.min(1, scores[target] / threshold)));
        }
        if (selected != Decision.NONE) {
            hold(selected);
        }
        decision.set(selected, trusted && isSupported() ? held : Decision.NONE);
    }

    /** A target's score at the last step. */
    double score(int target) {
        return scores[target];
    }

    /** After a gap. The target stays held, so a gaze that spans the gap does not select twice. */
    void restart() {
        Arrays.fill(dwell, 0);
        if (held != Decision.NONE) {
            gaze.doubt();
        }
    }

    private boolean isSupported() {
        return held != Decision.NONE && gaze.logOdds() > SUPPORT_LOG_ODDS;
    }

    private void follow(boolean trusted) {
        gaze.update(evidence, held, onsets, trusted);
        if (trusted) {
            unsupportedSteps = isSupported() ? 0 : unsupportedSteps + 1;
        }
        if (unsupportedSteps >= (gaze.logOdds() < RELEASE_LOG_ODDS ? RELEASE_STEPS : 2 * RELEASE_STEPS)) {
            release();
        }
    }

    private void hold(int target) {
        if (held != Decision.NONE) {
            release();
        }
        held = target;
        heldSince = onsets.now();
        unsupportedSteps = 0;
        gaze.start(evidence, target, onsets, firstStep[target]);
        Arrays.fill(dwell, 0);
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
                if (isRival(other, target) && evidence.ratio(other, onset) > rival) {
                    rival = evidence.ratio(other, onset);
                }
            }
            double handicap = Math.max(0, rival + LEAD - threshold);
            boolean counts = onsets.startedAt(onset) >= firstStep[target];
            terms[onset] = counts ? evidence.ratio(target, onset) - handicap : LogSum.NOTHING;
        }
        return LogSum.of(terms) - Math.log(Onsets.COUNT);
    }

    private boolean isRival(int other, int target) {
        return other != target && (other != held || overlap[target][other] || onsets.now() - heldSince < RIVAL_STEPS);
    }
}
