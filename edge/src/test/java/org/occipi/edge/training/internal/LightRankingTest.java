package org.occipi.edge.training.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LightRankingTest {
    private static LightResponse light(int hits, double latencyS, double clarityNats) {
        return new LightResponse(13, 4, hits, latencyS, clarityNats);
    }

    @Test
    void aLightThatIsOnlyJustRecognisedIsWeak() {
        LightRanking ranking = LightRanking.of(List.of(light(4, 6, 5), light(3, 3, 49), light(4, 3, 30)));

        assertThat(ranking).isEqualTo(new LightRanking(List.of(1, 2, 0), Set.of(0)));
    }

    @Test
    void noLightIsDoneWithoutIfAllAreEquallyFaint() {
        assertThat(LightRanking.of(List.of(light(4, 5, 5), light(3, 5, 6), light(4, 5, 6)))
                        .weak())
                .isEmpty();
        assertThat(LightRanking.of(List.of(light(0, 0, 0), light(0, 0, 1))).weak())
                .isEmpty();
    }

    @Test
    void withoutClarityTheHitsAndThenTheSpeedDecide() {
        LightRanking ranking = LightRanking.of(List.of(light(2, 2, 0), light(4, 4, 0), light(4, 3, 0)));

        assertThat(ranking).isEqualTo(new LightRanking(List.of(2, 1, 0), Set.of(0)));
    }

    @Test
    void lightsThatAreMostlyMissedAreWeakEvenBesideAPoorBestOne() {
        LightRanking ranking = LightRanking.of(List.of(light(2, 5, 4), light(2, 5, 2), light(1, 5, 3)));

        assertThat(ranking).isEqualTo(new LightRanking(List.of(0, 1, 2), Set.of(1, 2)));
    }
}
