package org.occipi.edge.calibration;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.hal.io.Json;

/** One model's live score over a calibration, and what it means. */
final class Scorecard {
    /** A false command is worse than a missed one. */
    private static final int COST_OF_AN_ERROR = 2;

    private static final double GOOD_HIT_SHARE = 0.8;
    private static final double FAIR_HIT_SHARE = 0.5;
    private static final double MAX_CHANCE = 0.01;

    private final List<Double> frequenciesHz;
    private final Set<Integer> recognised = new HashSet<>();
    private Tally total = Tally.NONE;

    Scorecard(List<Double> frequenciesHz) {
        this.frequenciesHz = frequenciesHz;
    }

    void add(List<Selection> selections, List<Trial> trials) {
        for (Trial trial : trials) {
            Tally tally = Tally.of(selections, List.of(trial));
            if (tally.hits() > 0) {
                recognised.add(trial.target(frequenciesHz));
            }
            total = total.plus(tally);
        }
    }

    int merit() {
        return total.hits() - COST_OF_AN_ERROR * errors();
    }

    Quality quality() {
        int trials = total.targetTrials();
        if (total.hits() < FAIR_HIT_SHARE * trials || total.hits() <= errors() || chanceOfGuessing() > MAX_CHANCE) {
            return Quality.POOR;
        }
        boolean good = total.hits() >= GOOD_HIT_SHARE * trials
                && 10 * errors() <= trials
                && recognised.size() == frequenciesHz.size();
        return good ? Quality.GOOD : Quality.FAIR;
    }

    String describeBeside(Scorecard inUse) {
        StringBuilder text = new StringBuilder("The new model recognised " + counts());
        if (total.hits() > 0) {
            text.append(String.format(Locale.ROOT, ", in %.1f seconds on average", total.latencySumS() / total.hits()));
        }
        text.append(". The one before recognised ").append(inUse.counts()).append('.');
        List<String> unseen = IntStream.range(0, frequenciesHz.size())
                .filter(target -> !recognised.contains(target))
                .mapToObj(target -> Json.hertz(frequenciesHz.get(target)) + " Hz")
                .toList();
        if (!unseen.isEmpty() && !recognised.isEmpty()) {
            text.append(" Never recognised: ").append(String.join(", ", unseen)).append('.');
        }
        return text.toString();
    }

    private String counts() {
        String mistakes = errors() == 0 ? "no mistake" : errors() + (errors() == 1 ? " mistake" : " mistakes");
        return total.hits() + " of " + total.targetTrials() + " looks with " + mistakes;
    }

    private int errors() {
        return total.wrong() + total.atRest();
    }

    /** The binomial probability of at least this many hits if every selection were a guess. */
    private double chanceOfGuessing() {
        int guesses = total.hits() + total.wrong();
        double hit = 1.0 / frequenciesHz.size();
        double chance = 0;
        double ways = 1;
        for (int misses = 0; misses <= total.wrong(); misses++) {
            chance += ways * Math.pow(hit, guesses - misses) * Math.pow(1 - hit, misses);
            ways *= (guesses - misses) / (misses + 1.0);
        }
        return chance;
    }
}
