package org.occipi.edge.quality;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HumTest {
    @ParameterizedTest
    @CsvSource({
        "256, 50, 50",
        "256, 60, 60",
        "250, 50.125, 50",
        "250, 59.85, 60",
        "125, 50.2, 50",
        "125, 60, 60",
        "125, 60.15, 60",
        "200, 49.6, 50",
        "100, 60, 60",
        "1000, 50, 50"
    })
    void humIsFoundAndRemovedAtAnyRateAndOffItsNominalFrequency(double rateHz, double humHz, int mainsHz) {
        Bench bench = new Bench(rateHz, 8, Mains.AUTO).play(14, Bench.tone(humHz, 200));
        assertThat(bench.last().mainsHz()).isEqualTo(mainsHz);
        assertThat(bench.amplitude(humHz, 4)).isLessThan(0.5);
        assertThat(bench.heldShare(1, 14)).isZero();
        assertThat(bench.log).containsExactly("Removing " + mainsHz + " Hz mains hum.");
    }

    @ParameterizedTest
    @CsvSource({"50, 51", "60, 63", "50, 21"})
    void aResponseBesideTheHumSurvives(double humHz, double lineHz) {
        Bench bench = new Bench().play(12, Bench.both(Bench.tone(humHz, 100), Bench.tone(lineHz, 10)));
        assertThat(bench.amplitude(lineHz, 4)).isGreaterThan(8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {42, 51, 63, 65})
    void aResponseIsNotTakenForHum(double lineHz) {
        Bench bench = new Bench().play(20, Bench.tone(lineHz, 5));
        assertThat(bench.log).isEmpty();
    }

    @Test
    void aHarmonicFoldedToTwentyFiveHertzIsRemoved() {
        Bench bench = new Bench(125, 8, Mains.AUTO).play(60, Bench.both(Bench.tone(50.1, 200), Bench.tone(100.2, 20)));
        assertThat(bench.amplitude(24.8, 5)).isLessThan(2);
    }

    @Test
    void aTargetAtAFoldedHarmonicSurvives() {
        Bench.Fault hum = Bench.tone(50, 200);
        Bench bench = new Bench(125, 8, Mains.AUTO).play(30, hum).play(4, Bench.both(hum, Bench.tone(25, 10)));
        assertThat(bench.amplitude(25, 4)).isGreaterThan(8);
    }

    @Test
    void humThatStartsLaterIsRemovedAndHumThatEndsIsForgotten() {
        Bench bench = new Bench().play(10).play(12, Bench.tone(60, 200));
        assertThat(bench.amplitude(60, 2)).isLessThan(1);
        assertThat(bench.heldShare(16, 22)).isZero();
        assertThat(bench.play(90).last().mainsHz()).isZero();
    }

    @Test
    void theSettingOverridesDetection() {
        Bench.Fault hum = Bench.tone(50, 100);
        assertThat(new Bench(250, 8, Mains.OFF).play(6, hum).amplitude(50, 2)).isGreaterThan(95);
        assertThat(new Bench(250, 8, Mains.HZ_60).play(6, hum).amplitude(50, 2)).isGreaterThan(95);
        assertThat(new Bench(250, 8, Mains.HZ_50).play(6, hum).amplitude(50, 2)).isLessThan(1);
    }
}
