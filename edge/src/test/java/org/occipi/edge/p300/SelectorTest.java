package org.occipi.edge.p300;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Sensitivity;

class SelectorTest {
    private static final int FLASHES_AN_HOUR = 9600;

    @ParameterizedTest
    @CsvSource({"0, 1, 2", "3, 1, 2", "0, 4, 2", "-2, 0.6, 0.2", "0, 1, 9"})
    void hardlyEverSelectsWhenNobodyAttendsHoweverWrongTheModel(double offset, double spread, double separation) {
        Selector selector = new Selector(3, new ScoreScale(0, 1, separation), Sensitivity.BALANCED);
        Random random = new Random(1);
        int selections = 0;
        for (int flash = 0; flash < 20 * FLASHES_AN_HOUR; flash++) {
            selections +=
                    selector.add(1L << flash % 3, offset + spread * random.nextGaussian()) == Decision.NONE ? 0 : 1;
        }
        assertThat(selections).isLessThan(20);
    }

    @ParameterizedTest
    @CsvSource({"QUICK, 3", "BALANCED, 3", "CAREFUL, 4", "STRICT, 5"})
    void needsSeveralFlashesHoweverLargeTheirScores(Sensitivity sensitivity, int needed) {
        Selector selector = warmedUp(3, sensitivity);
        int flashes = 1;
        while (selector.add(0b10, 1e9) == Decision.NONE) {
            flashes++;
        }
        assertThat(flashes).isEqualTo(needed);
    }

    @Test
    void aRowAloneSelectsNoCell() {
        Selector selector = warmedUp(4, Sensitivity.QUICK);
        for (int flash = 0; flash < 20; flash++) {
            assertThat(selector.add(0b0011, 3)).isEqualTo(Decision.NONE);
        }
    }

    private static Selector warmedUp(int targets, Sensitivity sensitivity) {
        Selector selector = new Selector(targets, new ScoreScale(0, 1, 2), sensitivity);
        IntStream.range(0, 100).forEach(flash -> selector.add(1L << flash % targets, flash % 8 < 4 ? 0.5 : -1));
        return selector;
    }
}
