package org.occipi.edge.mdrm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class VoteTest {
    private final Vote vote = new Vote(3, 2, Vote.PAPER_EPOCHS, Vote.PAPER_THRESHOLD);

    @Test
    void fourOfFiveEpochsWinAndThreeDoNot() {
        add(9, 1, 9, 8);
        add(1, 1, 9, 9);
        assertThat(vote.recurrent()).isEqualTo(Vote.NONE);
        vote.clear();
        add(9, 4, 3, 2);
        assertThat(vote.recurrent()).as("before the fifth epoch").isEqualTo(Vote.NONE);
        add(1);
        assertThat(vote.validated()).isZero();
        add(9, 9);
        assertThat(vote.recurrent()).isEqualTo(Vote.NONE);
    }

    @Test
    void aTargetThatIsBeingLeftIsNotValidated() {
        add(1, 2, 3, 3, 4);
        assertThat(vote.recurrent()).isZero();
        assertThat(vote.validated()).isEqualTo(Vote.NONE);
    }

    @Test
    void theCurveIsRelativeToTheOtherCentres() {
        for (int epoch = 1; epoch <= 5; epoch++) {
            vote.add(new double[] {epoch, 2 * epoch * epoch, 2 * epoch * epoch});
        }
        assertThat(vote.validated()).isZero();
    }

    @Test
    void restNeedNotBeApproached() {
        add(20, 15, 10, 8, 6);
        assertThat(vote.validated()).isEqualTo(2);
    }

    /** Epochs at these distances from the first target, with rest at 5. */
    private void add(double... distances) {
        Arrays.stream(distances).forEach(distance -> vote.add(new double[] {distance, 30, 5}));
    }
}
