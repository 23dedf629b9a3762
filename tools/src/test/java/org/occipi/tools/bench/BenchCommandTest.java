package org.occipi.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.hal.io.Json;
import org.occipi.tools.testing.Cli;

class BenchCommandTest {
    @Test
    void reportsBothDecodersAsJson() {
        Cli cli = Cli.run("bench", "--json", "--seconds", 0.01, "--channels", 2, "--targets", 2);
        assertThat(cli.exitCode()).isZero();
        Map<String, Object> json = Json.readObject(cli.out()).orElseThrow();
        assertThat(json).containsOnlyKeys("mdrm", "evidence");
        for (Object decoder : json.values()) {
            Map<?, ?> figures = (Map<?, ?>) decoder;
            assertThat(((Number) figures.get("step_us_median")).doubleValue())
                    .isPositive()
                    .isLessThanOrEqualTo(((Number) figures.get("step_us_p999")).doubleValue());
            assertThat(((Number) figures.get("bytes_per_step")).doubleValue()).isNotNegative();
        }
    }

    @ParameterizedTest
    @CsvSource({"--channels, 17", "--targets, 1", "--seconds, NaN", "--seconds, 0"})
    void refusesWhatItCannotMeasure(String option, String value) {
        Cli cli = Cli.run("bench", option, value);
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains(option + " must be");
    }

    @ParameterizedTest
    @EnumSource(names = {"MDRM", "EVIDENCE"})
    void theWorkloadIsReallyDecoded(DecoderType type) {
        Workload workload = new Workload(type, 8, 3);
        IntStream.range(0, workload.stepsPerLoop()).forEach(i -> workload.step());
        assertThat(workload.selections()).as("of twelve gazes").isBetween(10L, 16L);
    }

    @Test
    void allocationIsSeen() {
        List<long[]> kept = new ArrayList<>(100);
        assertThat(Timing.of(() -> kept.add(new long[100]), 0, 10).bytes()).isBetween(800.0, 1000.0);
    }
}
