package org.occipi.edge.calibration.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.internal.LightResponse;

/** One model's live score over a calibration, and what it means. */
public final class Scorecard {
    /** A false command is worse than a missed one. */
    private static final int COST_OF_AN_ERROR = 2;

    private static final double GOOD_HIT_SHARE = 0.8;
    private static final double FAIR_HIT_SHARE = 0.5;
    private static final double MAX_CHANCE = 0.01;

    private final List<Double> frequenciesHz;
    private final Tally[] byLight;
    private final double[] logClarities;
    private Tally total = Tally.NONE;
    private int scoredTrials;

    Scorecard(List<Double> frequenciesHz) {
        this.frequenciesHz = frequenciesHz;
        byLight = new Tally[frequenciesHz.size()];
        Arrays.fill(byLight, Tally.NONE);
        logClarities = new double[frequenciesHz.size()];
    }

    /** Scores a trial of rest or of one of the lights, given the greatest clarity that its light reached in it. */
    void add(List<Selection> selections, Trial trial, double clarityNats) {
        Tally tally = Tally.of(selections, List.of(trial));
        total = total.plus(tally);
        scoredTrials++;
        int light = trial.target(frequenciesHz);
        if (light >= 0) {
            byLight[light] = byLight[light].plus(tally);
            logClarities[light] += Math.log1p(clarityNats);
        }
    }

    /** In the order of the lights. */
    public List<LightResponse> responses() {
        return IntStream.range(0, byLight.length)
                .mapToObj(light -> new LightResponse(
                        frequenciesHz.get(light),
                        byLight[light].targetTrials(),
                        byLight[light].hits(),
                        byLight[light].latencySumS() / Math.max(1, byLight[light].hits()),
                        Math.expm1(logClarities[light] / Math.max(1, byLight[light].targetTrials()))))
                .toList();
    }

    int merit() {
        return total.hits() - COST_OF_AN_ERROR * errors();
    }

    /** How far the merit falls short of the best possible, for comparing calibrations of different lengths. */
    int cost() {
        return total.targetTrials() - merit();
    }

    Quality quality() {
        int trials = total.targetTrials();
        if (total.hits() < FAIR_HIT_SHARE * trials || total.hits() <= errors() || chanceOfGuessing() > MAX_CHANCE) {
            // One light is enough to work the box, and only a calibration that passes tells control which it is.
            return responses().stream().anyMatch(this::worksAlone) ? Quality.FAIR : Quality.POOR;
        }
        boolean good = total.hits() >= GOOD_HIT_SHARE * trials
                && 10 * errors() <= trials
                && responses().stream().noneMatch(LightResponse::isWeak);
        return good ? Quality.GOOD : Quality.FAIR;
    }

    String describe() {
        String speed = total.hits() == 0
                ? ""
                : String.format(Locale.ROOT, ", in %.1f seconds on average", total.latencySumS() / total.hits());
        return "The new model recognised " + counts() + speed + ".";
    }

    String describeBeside(Scorecard inUse) {
        return describe() + " The one before recognised " + inUse.counts() + ".";
    }

    private String counts() {
        String mistakes = errors() == 0 ? "no mistake" : errors() + (errors() == 1 ? " mistake" : " mistakes");
        return total.hits() + " of " + total.targetTrials() + " looks with " + mistakes;
    }

    private int errors() {
        return total.wrong() + total.atRest();
    }

    /**
     * Fisher's exact test: a rhythm of the person's own would select the light in any trial, not just in its own. Every
     * mistake is held against this light.
     */
    private boolean worksAlone(LightResponse light) {
        int selections = light.hits() + errors();
        if (!light.works() || light.hits() <= errors()) {
            return false;
        }
        double ways = 0;
        for (int own = light.hits(); own <= Math.min(light.looks(), selections); own++) {
            ways += choose(light.looks(), own) * choose(scoredTrials - light.looks(), selections - own);
        }
        return ways / choose(scoredTrials, selections) <= MAX_CHANCE;
    }

    /** The binomial probability of at least this many hits if every selection were a guess. */
    private double chanceOfGuessing() {
        int guesses = total.hits() + total.wrong();
        double hit = 1.0 / frequenciesHz.size();
        double chance = 0;
        for (int misses = 0; misses <= total.wrong(); misses++) {
            chance += choose(guesses, misses) * Math.pow(hit, guesses - misses) * Math.pow(1 - hit, misses);
        }
        return chance;
    }

    private static double choose(int n, int k) {
        double ways = 1;
        for (int i = 0; i < k; i++) {
            ways *= (n - i) / (i + 1.0);
        }
        return ways;
    }
}
