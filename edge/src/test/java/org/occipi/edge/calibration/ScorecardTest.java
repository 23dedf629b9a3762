package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Trial;

class ScorecardTest {
    /** A letter a trial, cycling through three targets: hit, wrong or missed; and f for a selection at rest. */
    private static Scorecard card(String trials) {
        Scorecard card = new Scorecard(Bedside.TARGETS_HZ);
        for (int i = 0; i < trials.length(); i++) {
            char result = trials.charAt(i);
            double cuedHz = Bedside.TARGETS_HZ.get(i % 3);
            double selectedHz = Bedside.TARGETS_HZ.get((result == 'h' ? i : i + 1) % 3);
            card.add(
                    result == '-' ? List.of() : List.of(new Selection(3, selectedHz)),
                    List.of(new Trial(0, 7, result == 'f' ? 0 : cuedHz)));
        }
        return card;
    }

    @ParameterizedTest
    @CsvSource({
        "hhhhhhhhhhhh, GOOD",
        "hhhhhhhhhhw-, GOOD",
        "hhhhhhhhhhhhff, FAIR",
        "hh-hh-hh-hh-, FAIR",
        "hhhhhh------, FAIR",
        "hhhhh-------, POOR",
        "hhhhhhhwwwww, POOR",
        "hhhhhh------ffffff, POOR",
        "------------, POOR"
    })
    void qualityNeedsManyHitsFewMistakesAndMoreThanLuck(String trials, Assessment.Quality quality) {
        assertThat(card(trials).quality()).isEqualTo(quality);
    }

    @Test
    void aMistakeWeighsMoreThanAMiss() {
        assertThat(card("hhhhhhhhhhh-").merit())
                .isGreaterThan(card("hhhhhhhhhhhhf").merit());
    }

    @Test
    void theFindingsNameALightThatNeverWorked() {
        assertThat(card("hh-hhw").describeBeside(card("h-----")))
                .isEqualTo("The new model recognised 4 of 6 looks with 1 mistake, in 3.0 seconds on average. The one"
                        + " before recognised 1 of 6 looks with no mistake. Never recognised: 21 Hz.");
    }
}
