package org.occipi.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.occipi.hal.testing.Await;

class DemoTest {
    @Test
    void selectsEveryTargetSwitchesTheLampAndMovesAndStopsTheArm() throws Exception {
        StringWriter out = new StringWriter();
        try (Demo demo = new Demo(new PrintWriter(out), System::nanoTime)) {
            demo.start(Scenario.SSVEP);
            Await.until(
                    "the arm has stopped",
                    () -> out.toString().matches("(?s).*\"action\":\"raise\".*device  arm: stopped.*"));
        }
        assertThat(out.toString())
                .contains(
                        "Status page: http://127.0.0.1:",
                        "looks at 13 Hz",
                        "\"frequency\":13",
                        "\"frequency\":17",
                        "\"frequency\":21",
                        "cmnd/lamp/POWER ON",
                        "lamp: on");
    }
}
