package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.stimulus.internal.Screen;
import org.occipi.edge.testing.Bedside;
import org.occipi.hal.DeviceException;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;

class SlowScreenTest {
    @Test
    void aWeakLightIsTriedOnlyAtFrequenciesThatTheScreenCanShow(@TempDir Path state) throws DeviceException {
        SyntheticPerson deafTo13 = SyntheticPerson.of(Bedside.FORMAT, List.of(17.0, 21.0), 1);
        Calibrator calibrator = Calibrator.ssvep(DecoderConfig.DEFAULT, Bedside.TARGETS_HZ);
        try (Bedside box = new Bedside(state, Bedside.SCREEN + Bedside.CONFIG, deafTo13, calibrator)) {
            Screen screen = box.stimulus.screen().orElseThrow();
            screen.setRefreshHz(50);
            Set<Double> shownHz = new TreeSet<>();
            box.run(3);
            screen.confirmFlicker(true, box.nowNs());
            assertThat(box.calibration.start()).isEmpty();
            Await.until("the calibration ends", () -> {
                box.tick();
                while (box.calibration.status().get("state").equals("running")) {
                    screen.confirmFlicker(true, box.nowNs());
                    box.run(0.5);
                    shownHz.addAll(screen.frequenciesHz());
                }
                return box.calibration.status().get("state").equals("idle");
            });

            Map<String, Object> verdict = box.calibration.status();
            assertThat(shownHz).hasSizeGreaterThan(3).allMatch(hertz -> hertz <= 22.5);
            assertThat((String) verdict.get("message"))
                    .contains("No other frequency")
                    .doesNotContain("Calibrate again");
        }
    }
}
