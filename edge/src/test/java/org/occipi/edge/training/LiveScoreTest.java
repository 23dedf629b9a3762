package org.occipi.edge.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LiveScoreTest {
    private static final List<Trial> TRIALS =
            List.of(new Trial(10, 16, 13), new Trial(16, 22, 17), new Trial(22, 28, 0), new Trial(28, 34, 21));

    @Test
    void aTrialOwnsWhatIsSelectedFromAfterItsReactionTimeUpToTheNextOnes() {
        List<Selection> made = List.of(
                new Selection(11.5, 21),
                new Selection(14, 13),
                new Selection(17.5, 17),
                new Selection(20, 13),
                new Selection(29, 13),
                new Selection(35.6, 21));
        assertThat(Tally.of(made, TRIALS)).isEqualTo(new Tally(1, 1, 1, 1, 1, 6, 4));
    }

    @Test
    void subjectsWeighTheSameButLatencyIsOverAllHits() {
        LiveScore score = LiveScore.of(List.of(new Tally(30, 0, 0, 3, 0, 180, 90), new Tally(2, 1, 1, 0, 1, 30, 6)));
        assertThat(score).isEqualTo(new LiveScore(75, 12.5, 0.05, 1, 3));
    }

    @Test
    void aSubjectWithoutRestCountsForNoFalseRate() {
        Tally restless = new Tally(1, 0, 0, 0, 0, 0, 3);
        assertThat(LiveScore.of(List.of(restless)).falsePerMinute()).isNaN();
        assertThat(LiveScore.of(List.of(restless, new Tally(1, 0, 0, 0, 2, 60, 3)))
                        .falsePerMinute())
                .isEqualTo(2);
    }
}
