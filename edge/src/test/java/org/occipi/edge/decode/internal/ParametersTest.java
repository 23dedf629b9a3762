package org.occipi.edge.decode.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.decode.internal.Parameters.Default;
import org.occipi.hal.BadInputException;

class ParametersTest {
    private record Sample(
            @Default(0.5) double share, @Default(4) int steps) {}

    @Test
    void aPropertyReplacesItsDefaultAlone() {
        assertThat(read("other.share", "1")).isEqualTo(new Sample(0.5, 4));
        assertThat(read("sample.steps", "1e3")).isEqualTo(new Sample(0.5, 1000));
    }

    @ParameterizedTest
    @CsvSource({"sample.step, 1, sample.steps", "sample.steps, 1.5, whole number", "sample.share, NaN, a number"})
    void aSlipIsRefusedSoThatNoSweepSilentlyTriesTheDefault(String key, String value, String remedy) {
        assertThatThrownBy(() -> read(key, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    private static Sample read(String key, String value) {
        Properties given = new Properties();
        given.setProperty(key, value);
        return Parameters.of(Sample.class, "sample.", given);
    }
}
