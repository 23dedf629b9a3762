package org.occipi.edge.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LightAdviceTest {
    @Test
    void namesAPairOfWhichOneIsAHarmonicOfTheOther() {
        assertThat(LightAdvice.onFrequencies(List.of(13.33, 12.0, 6.66)).orElseThrow())
                .startsWith("13.33 Hz is twice 6.66 Hz");
        assertThat(LightAdvice.onFrequencies(List.of(7.0, 21.0)).orElseThrow()).startsWith("21 Hz is three times 7 Hz");
    }

    @Test
    void saysNothingOfTheUsualFrequencies() {
        assertThat(LightAdvice.onFrequencies(List.of(13.0, 17.0, 21.0))).isEmpty();
        assertThat(LightAdvice.onFrequencies(List.of(6.66, 7.5, 8.57, 10.0, 12.0)))
                .isEmpty();
    }
}
