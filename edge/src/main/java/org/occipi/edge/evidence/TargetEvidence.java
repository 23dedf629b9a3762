package org.occipi.edge.evidence;

import java.util.Arrays;

/** Each target's log-likelihood ratio against rest for each onset: its lines added up, and averaged over the tunings. */
final class TargetEvidence {
    private static final double LOG_TUNINGS = Math.log(Tuning.CANDIDATES);

    private final EvidenceParameters params;
    private final Harmonics lines;
    private final LineEvidence[] evidence;
    private final double[][] ratios;

    TargetEvidence(int channels, Harmonics lines, double stepS, EvidenceParameters params) {
        this.params = params;
        this.lines = lines;
        evidence = new LineEvidence[lines.size()];
        Arrays.setAll(
                evidence, line -> new LineEvidence(channels, lines.get(line).hz(), stepS, params));
        ratios = new double[lines.targets()][Onsets.COUNT];
    }

    LineEvidence line(int line) {
        return evidence[line];
    }

    void clear(int onset) {
        for (LineEvidence line : evidence) {
            line.clear(onset);
        }
    }

    void add(WhitenedLines signal, Onsets onsets) {
        for (int line = 0; line < evidence.length; line++) {
            evidence[line].add(signal.shrunk(line), signal.precision(line), onsets);
        }
        for (int target = 0; target < ratios.length; target++) {
            for (int onset = 0; onset < Onsets.COUNT; onset++) {
                ratios[target][onset] = overTunings(target, onset, false);
            }
        }
    }

    double ratio(int target, int onset) {
        return ratios[target][onset];
    }

    /**
     * The ratio without the discount for unsteadiness. That is estimated anew at each step, so only the plain ratio's
     * change from step to step says what the newest EEG shows.
     */
    double plainRatio(int target, int onset) {
        return overTunings(target, onset, true);
    }

    private double overTunings(int target, int onset, boolean plain) {
        double slow = 0;
        double exact = 0;
        double fast = 0;
        for (int line : lines.of(target)) {
            double[] byTuning = plain ? evidence[line].plainRatios(onset) : evidence[line].ratios(onset);
            slow += byTuning[0];
            exact += byTuning[1];
            fast += byTuning[2];
        }
        return LogSumExp.of(LogSumExp.of(slow, exact), fast) - LOG_TUNINGS;
    }

    /** The tuning that explains a target's lines best since an onset. */
    int bestTuning(int target, int onset) {
        int best = 0;
        for (int tuning = 1; tuning < Tuning.CANDIDATES; tuning++) {
            best = sumOfLines(target, tuning, onset) > sumOfLines(target, best, onset) ? tuning : best;
        }
        return best;
    }

    /**
     * How much of a target's ratio a burst of the person's own rhythm could explain. Such bursts give each line a heavy
     * tail, but unlike a response they seldom lift several lines at once.
     */
    double burstAllowance(int target, int onset) {
        int tuning = bestTuning(target, onset);
        double excess = 0;
        for (int line : lines.of(target)) {
            excess += Math.max(0, evidence[line].ratios(onset)[tuning] - params.tailRatio());
        }
        return params.tailDiscount() * excess;
    }

    /** The ratio that is left without the target's best line. */
    double ratioWithoutBestLine(int target, int onset) {
        int tuning = bestTuning(target, onset);
        double best = LogSumExp.LOG_ZERO;
        for (int line : lines.of(target)) {
            best = Math.max(best, evidence[line].ratios(onset)[tuning]);
        }
        return sumOfLines(target, tuning, onset) - best;
    }

    double sumOfLines(int target, int tuning, int onset) {
        double sum = 0;
        for (int line : lines.of(target)) {
            sum += evidence[line].ratios(onset)[tuning];
        }
        return sum;
    }
}
