package org.occipi.tools.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.occipi.edge.training.Tally;

class ConfidenceTest {
    @Test
    void noFalseSelectionInTenMinutesIsNotARateOfZero() {
        Confidence confidence =
                Confidence.of(List.of(new Tally(20, 0, 0, 0, 0, 300, 60), new Tally(20, 0, 0, 0, 0, 300, 60)));
        assertThat(confidence.falsePerMinute().low()).isZero();
        assertThat(confidence.falsePerMinute().high()).isCloseTo(0.369, within(0.003));
        assertThat(confidence.hitPercent().low()).isCloseTo(91.24, within(0.01));
    }

    @Test
    void oneSubjectGetsTheExactPoissonInterval() {
        Confidence confidence = Confidence.of(List.of(new Tally(8, 2, 0, 0, 10, 60, 30)));
        assertThat(confidence.falsePerMinute().low()).isCloseTo(4.795, within(0.01));
        assertThat(confidence.falsePerMinute().high()).isCloseTo(18.39, within(0.01));
        assertThat(confidence.latencyS().high()).isNaN();
    }

    @Test
    void subjectsWhoDifferWidenTheInterval() {
        Confidence confidence =
                Confidence.of(List.of(new Tally(1000, 0, 0, 0, 0, 60, 1), new Tally(500, 0, 500, 0, 0, 60, 1)));
        assertThat(confidence.hitPercent()).isEqualTo(new Confidence.Interval(50, 100));
    }
}
