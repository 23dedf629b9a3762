package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;

class DaemonTest {
    private static final String CONFIGURATION = """
            amplifier: {type: synthetic}
            stimulus: {driver: gpio, photosensitivity_acknowledged: true}
            web: {enabled: false}
            state_dir: state
            mqtt: {url: '%s', prefix: box}
            """;

    @TempDir
    Path folder;

    private final Set<Integer> litPins = ConcurrentHashMap.newKeySet();
    private final Gpio gpio = new Gpio() {
        @Override
        public Gpio.Output output(int bcm) {
            return high -> {
                if (high) {
                    litPins.add(bcm);
                } else {
                    litPins.remove(bcm);
                }
            };
        }

        @Override
        public Gpio.Input input(int bcm) {
            return () -> true;
        }

        @Override
        public void close() {}
    };

    @Test
    void anUnforeseenErrorStopsTheDaemonDarkAndOffline() throws Exception {
        AtomicBoolean broken = new AtomicBoolean();
        Gaze gaze = timeS -> {
            if (broken.get()) {
                throw new IllegalStateException("a fault that the test provokes");
            }
            return Gaze.NO_TARGET;
        };
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber watcher = new Subscriber(broker.url(), "box/#")) {
            Config config =
                    Config.read(YamlFile.parse(CONFIGURATION.formatted(broker.url()), folder.resolve("box.yaml")));
            Surroundings surroundings = new Surroundings(
                    sections -> SyntheticPerson.of(
                                    sections.amplifier().format(),
                                    config.stimulus().frequenciesHz(),
                                    1)
                            .amplifier(gaze, System::nanoTime),
                    gpio,
                    System::nanoTime,
                    Clock.systemUTC(),
                    Map.of());
            try (Daemon daemon = Daemon.start(config, surroundings)) {
                watcher.awaitLatest("box/status", "online");
                Await.until("an LED is lit", () -> !litPins.isEmpty());
                broken.set(true);
                assertThat(daemon.stoppedCleanly().join()).isFalse();
            }
            assertThat(litPins).isEmpty();
            watcher.awaitLatest("box/status", "offline");
        }
    }
}
