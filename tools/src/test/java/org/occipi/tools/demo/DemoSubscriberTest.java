package org.occipi.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.testing.FakeBus;

class DemoSubscriberTest {
    private static final String HEALTH = """
            {"state": "decoding", "stimulus": {"enabled": %s, "lit": %1$s},
             "exoskeleton": {"receiver_online": true, "disarmed_because": "%s"}}""";

    @ParameterizedTest
    @CsvSource({"true, the EEG is too old, 2", "true, the box is in practice mode, 0", "false, the lights are dark, 0"})
    void theCarerArmsAgainButNotAfterPracticeOrStopOnThePage(boolean lightsOn, String cause, int armings) {
        Config config = Config.read(YamlFile.parse("amplifier: {type: synthetic}", Path.of("demo.yaml")));
        FakeBus bus = new FakeBus(() -> 0);
        new DemoSubscriber(bus, config.mqtt(), () -> false, (speaker, line) -> {})
                .subscribe(config.decoding().orElseThrow().control());
        bus.connect();

        bus.deliver("occipi/health", HEALTH.formatted(lightsOn, cause));
        bus.deliver("occipi/health", HEALTH.formatted(true, cause));

        assertThat(bus.payloads("occipi/armed/set")).hasSize(armings);
    }
}
