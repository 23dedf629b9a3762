package org.occipi.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;

class DemoTest {
    private static final String RELEASED_METRICS = """
            amplifier_losses_total broker broker_losses_total calibration_model calibration_state
            control_actions_total control_stale_selections_total control_state dropped_messages_total
            dropped_steps_total electrodes exoskeleton_armed exoskeleton_receiver_online lost_samples_total mains_hz
            missed_deadlines_total samples_total selections_total signal state step_us_max step_us_median steps_total
            stimulus_enabled stimulus_lit switches uptime_s
            """;

    @Test
    void selectsEveryTargetSwitchesTheLampMovesAndStopsTheArmAndCalls() throws Exception {
        StringWriter out = new StringWriter();
        try (Demo demo = new Demo(new PrintWriter(out), System::nanoTime)) {
            demo.start(Scenario.SSVEP);
            Await.until("the lamp is on", () -> out.toString().contains("lamp: on"));
            Await.until(
                    "the arm has stopped",
                    () -> out.toString().matches("(?s).*\"action\":\"raise\".*device  arm: stopped.*"));
            Await.until("the call is answered", () -> out.toString().contains("Someone is coming"));
        }
        assertThat(out.toString())
                .contains(
                        "Status page: http://127.0.0.1:",
                        "looks at 13 Hz",
                        "\"frequency\":13",
                        "\"frequency\":17",
                        "\"frequency\":21",
                        "cmnd/lamp/POWER ON",
                        "lamp: on")
                .containsPattern("Screen: +http://127.0.0.1:\\d+/screen")
                .containsSubsequence("is asleep", "first look", "second look", "lamp: on");
    }

    @Test
    void theMetricsKeepTheirReleasedNamesAndPassPromtoolButForSomeOfThose() throws Exception {
        String promtool = Needs.program("promtool");
        StringWriter out = new StringWriter();
        String metrics;
        try (Demo demo = new Demo(new PrintWriter(out), System::nanoTime)) {
            URI page = demo.start(Scenario.SSVEP).pageAddress().orElseThrow();
            Await.until("the EEG is decoded", () -> out.toString().contains("arms the exoskeleton"));
            try (InputStream in = page.resolve("metrics").toURL().openStream()) {
                metrics = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
        }
        Process check = new ProcessBuilder(promtool, "check", "metrics")
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = check.getOutputStream()) {
            in.write(metrics.getBytes(StandardCharsets.UTF_8));
        }

        assertThat(check.inputReader().lines())
                .allMatch(
                        complaint -> complaint.matches(
                                "occipi_(step_us_max|step_us_median|uptime_s) metric names should not contain abbreviated units"));
        for (String name : RELEASED_METRICS.strip().split("\\s+")) {
            assertThat(metrics).contains("# HELP occipi_" + name + " ");
        }
    }
}
