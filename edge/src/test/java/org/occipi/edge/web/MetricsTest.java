package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.occipi.hal.io.Json;

class MetricsTest {
    @Test
    void numbersFlagsAndStatesBecomeSamplesAndUsersWordsOnlyLabels() {
        String metrics = Metrics.of(Json.object(
                "state",
                "decoding",
                "problem",
                "A sentence.",
                "steps",
                12L,
                "step_us_median",
                40,
                "switches",
                Json.object("Anna's \"lamp\"\n\\", "on", "switches", "off"),
                "control",
                Json.object("actions", Json.object("sent", 2)),
                "calibration",
                Json.object("profile", "Anna"),
                "exoskeleton",
                Json.object("armed", false)));

        assertThat(metrics).isEqualTo("""
                        # TYPE occipi_control_actions_total counter
                        occipi_control_actions_total{outcome="sent"} 2
                        # TYPE occipi_exoskeleton_armed gauge
                        occipi_exoskeleton_armed 0
                        # TYPE occipi_state gauge
                        occipi_state{state="decoding"} 1
                        # TYPE occipi_step_us_median gauge
                        occipi_step_us_median 40
                        # TYPE occipi_steps_total counter
                        occipi_steps_total 12
                        # TYPE occipi_switches gauge
                        occipi_switches{switch="Anna's \\"lamp\\"\\n\\\\",state="on"} 1
                        occipi_switches{switch="switches",state="off"} 1
                        """);
    }
}
