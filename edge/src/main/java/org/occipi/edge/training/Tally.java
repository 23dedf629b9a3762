package org.occipi.edge.training;

import java.util.List;

/**
 * The counts behind the live score. A trial owns the selections from 1.5 s after its cue to 1.5 s after its end.
 *
 * @param extra selections in target trials after the first
 * @param latencySumS from cue to first selection, summed over the hits
 */
public record Tally(int hits, int wrong, int missed, int extra, int atRest, double restS, double latencySumS) {
    public static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0, 0);

    /** How long after its cue a trial begins to own selections. */
    public static final double REACTION_S = 1.5;

    /** Scores selections that are in order of time. */
    public static Tally of(List<Selection> selections, List<Trial> trials) {
        Tally total = NONE;
        for (Trial trial : trials) {
            total = total.plus(of(trial, owned(selections, trial)));
        }
        return total;
    }

    /** The selections, in order of time, that belong to a trial. */
    public static List<Selection> owned(List<Selection> selections, Trial trial) {
        return selections.subList(
                countUpTo(selections, trial.cueS() + REACTION_S), countUpTo(selections, trial.endS() + REACTION_S));
    }

    private static int countUpTo(List<Selection> selections, double timeS) {
        int low = 0;
        int high = selections.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (selections.get(middle).timeS() <= timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Tally of(Trial trial, List<Selection> made) {
        if (trial.isRest()) {
            return new Tally(0, 0, 0, 0, made.size(), trial.endS() - trial.cueS(), 0);
        }
        if (made.isEmpty()) {
            return new Tally(0, 0, 1, 0, 0, 0, 0);
        }
        Selection first = made.get(0);
        return trial.target(List.of(first.frequencyHz())) == 0
                ? new Tally(1, 0, 0, made.size() - 1, 0, 0, first.timeS() - trial.cueS())
                : new Tally(0, 1, 0, made.size() - 1, 0, 0, 0);
    }

    public int targetTrials() {
        return hits + wrong + missed;
    }

    public Tally plus(Tally other) {
        return new Tally(
                hits + other.hits,
                wrong + other.wrong,
                missed + other.missed,
                extra + other.extra,
                atRest + other.atRest,
                restS + other.restS,
                latencySumS + other.latencySumS);
    }
}
