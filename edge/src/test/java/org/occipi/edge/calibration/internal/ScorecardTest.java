package org.occipi.edge.calibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.calibration.Assessment;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;

class ScorecardTest {
    /** A letter a trial, cycling through three targets: hit, wrong or missed; f for a selection at rest, and r for a quiet rest. */
    private static Scorecard card(String trials) {
        Scorecard card = new Scorecard(Bedside.TARGETS_HZ);
        for (int i = 0; i < trials.length(); i++) {
            char result = trials.charAt(i);
            double cuedHz = Bedside.TARGETS_HZ.get(i % 3);
            double selectedHz = Bedside.TARGETS_HZ.get((result == 'h' ? i : i + 1) % 3);
            card.add(
                    result == '-' || result == 'r' ? List.of() : List.of(new Selection(3, selectedHz)),
                    new Trial(0, 7, result == 'f' || result == 'r' ? 0 : cuedHz),
                    0);
        }
        return card;
    }

    @ParameterizedTest
    @CsvSource({
        "hhhhhhhhhhhh, GOOD",
        "hhhhhhhhhhw-, GOOD",
        "hhhhhhhhhhhhff, FAIR",
        "hh-hh-hh-hh-, FAIR",
        "hh-hh-hhhhhh, FAIR",
        "hhhhhh------, FAIR",
        "hhhhh-------, POOR",
        "hhhhhhhwwwww, POOR",
        "hhhhhh------ffffff, POOR",
        "--h--h--h--hrrrr, FAIR",
        "--h--h--h---rrrr, FAIR",
        "--h-wh--h--hrrrf, FAIR",
        "--h--h--h---rrrf, POOR",
        "--h--h------rrrr, POOR",
        "-wh-wh-wh-whffff, POOR",
        "------------, POOR"
    })
    void qualityNeedsManyHitsFewMistakesAndMoreThanLuck(String trials, Assessment.Quality quality) {
        assertThat(card(trials).quality()).isEqualTo(quality);
    }

    @Test
    void aSelectionRightAfterItsCueIsAHitAndNotAMistakeInTheTrialBefore() {
        List<Trial> trials = List.of(new Trial(0, 7, 0), new Trial(7, 14, 13), new Trial(14, 21, 17));
        List<Selection> made = List.of(new Selection(7.5, 21), new Selection(8, 13), new Selection(15.2, 17));
        Tally tally = Tally.of(CrossValidation.creditQuickOnes(made, trials), trials);

        assertThat(List.of(tally.hits(), tally.wrong(), tally.atRest())).containsExactly(2, 0, 1);
    }

    @Test
    void aMistakeWeighsMoreThanAMiss() {
        assertThat(card("hhhhhhhhhhh-").merit())
                .isGreaterThan(card("hhhhhhhhhhhhf").merit());
    }

    @Test
    void theFindingsCompareTheTwoModels() {
        assertThat(card("hh-hhw").describeBeside(card("h-----")))
                .isEqualTo("The new model recognised 4 of 6 looks with 1 mistake, in 3.0 seconds on average. The one"
                        + " before recognised 1 of 6 looks with no mistake.");
    }
}
