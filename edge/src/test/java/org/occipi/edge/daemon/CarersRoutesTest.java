package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.stimulus.StimulusConfig;

class CarersRoutesTest {
    @Test
    void oneLightAsleepIsAdvisedOnlyWhereItWouldChangeSomething() {
        assertThat(CarersRoutes.couldLightOneAsleep(StimulusConfig.read(lights("driver: gpio"))))
                .isTrue();
        assertThat(CarersRoutes.couldLightOneAsleep(StimulusConfig.read(lights("driver: gpio, asleep: one"))))
                .isFalse();
        assertThat(CarersRoutes.couldLightOneAsleep(StimulusConfig.read(lights("driver: none"))))
                .isFalse();
        assertThat(CarersRoutes.couldLightOneAsleep(StimulusConfig.readP300(lights("driver: gpio"))))
                .isFalse();
    }

    private static Section lights(String keys) {
        return YamlFile.parse("{" + keys + "}", Path.of("occipi.yaml"));
    }
}
