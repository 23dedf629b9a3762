package org.occipi.edge.training;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/**
 * What a user gets. Latency is the mean over all hits; the other figures are averaged per subject, then over subjects.
 * A figure is NaN when no subject has the trials for it.
 */
public record LiveScore(
        double hitPercent, double wrongPercent, double extraPerTrial, double falsePerMinute, double latencyS) {
    public static LiveScore of(Collection<Tally> subjects) {
        Tally all = subjects.stream().reduce(Tally.NONE, Tally::plus);
        return new LiveScore(
                mean(subjects, t -> 100.0 * t.hits() / t.targetTrials()),
                mean(subjects, t -> 100.0 * t.wrong() / t.targetTrials()),
                mean(subjects, t -> (double) t.extra() / t.targetTrials()),
                mean(subjects, t -> 60 * t.atRest() / t.restS()),
                all.latencySumS() / all.hits());
    }

    private static double mean(Collection<Tally> subjects, ToDoubleFunction<Tally> figure) {
        return subjects.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
