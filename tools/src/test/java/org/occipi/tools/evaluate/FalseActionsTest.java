package org.occipi.tools.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.tools.evaluate.FalseActionRates.Setting;

/** The false actions that docs/results.md reports. */
class FalseActionsTest {
    private static FalseActionRates rates;

    @BeforeAll
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    static void decode() {
        rates = new FalseActionRates(Strangers.decode().values());
    }

    @Test
    void aSleepingBoxDoesNothingInADayOfStrangers() {
        assertThat(rates.unmixed().stream().mapToDouble(Gazes::seconds).sum()).isGreaterThan(24 * 3600);
        assertThat(rates.unmixed())
                .allMatch(gazes -> FalseActionRates.actions(gazes, Setting.TWO_LOOKS_ASLEEP, 0) == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "TWO_LOOKS_ASLEEP, 0.01, 0.14",
        "ONE_LIGHT_LIT_ASLEEP, 0.01, 0.14",
        "TWO_LOOKS_AWAKE, 0.75, 7.2",
        "ONE_GOOD_LIGHT_ASLEEP, 1.2, 8.1",
        "WAKE_SEQUENCE_ASLEEP, 0.01, 0.14",
        "WAKE_SEQUENCE_AWAKE, 1.3, 6.1"
    })
    void falseActionsADayStayWithinTheirLimits(Setting setting, double mean, double worstPerson) {
        DoubleSummaryStatistics perDay = rates.perDay(setting);
        assertThat(perDay.getAverage()).isLessThanOrEqualTo(mean);
        assertThat(perDay.getMax()).isLessThanOrEqualTo(worstPerson);
    }

    @ParameterizedTest
    @CsvSource({"TWO_LOOKS_ASLEEP, 1", "ONE_GOOD_LIGHT_ASLEEP, 8"})
    void aStrayLookIsSeldomConfirmed(Setting setting, double percent) {
        assertThat(rates.percentOfStrayLooksConfirmed(setting)).isLessThanOrEqualTo(percent);
    }

    @Test
    void errorsSeldomLightTheLightsThatAreDarkInSleep() {
        assertThat(rates.percentOfTimeLit().getMax()).isLessThan(5);
    }
}
