package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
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

    private final AtomicBoolean struck = new AtomicBoolean();
    private volatile String victim = "";

    @ParameterizedTest
    @ValueSource(strings = {"occipi-pipeline", "occipi-control", "occipi-leds", "occipi-mqtt"})
    void anUnforeseenErrorInAnyThreadStopsTheDaemonDarkDisarmedAndOffline(String thread) throws Exception {
        try (Mosquitto broker = Mosquitto.started(folder);
                Subscriber watcher = new Subscriber(broker.url(), "box/#")) {
            try (Daemon daemon = start(broker, () -> {
                throw new IllegalStateException("a fault that the test provokes");
            })) {
                Await.until(
                        "the box is armed",
                        () -> watcher.publish("box/armed/set", "ON")
                                && watcher.payloads("box/armed").contains("ON"));
                Await.until("an LED is lit", () -> !litPins.isEmpty());
                victim = thread;
                if (thread.equals("occipi-mqtt")) {
                    evict(broker);
                }
                assertThat(daemon.stoppedCleanly().join()).isFalse();
            }
            assertThat(litPins).isEmpty();
            watcher.awaitLatest("box/status", "offline");
            if (!thread.equals("occipi-mqtt")) {
                watcher.awaitLatest("box/armed", "OFF");
            }
        }
    }

    @Test
    void theLedsGoDarkAndStayOffIfTheControlThreadHangs() throws Exception {
        Semaphore release = new Semaphore(0);
        try (Mosquitto absent = new Mosquitto(folder)) {
            Daemon daemon = start(absent, release::acquireUninterruptibly);
            Await.until("an LED is lit", () -> !litPins.isEmpty());
            Thread leds = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("occipi-leds"))
                    .max(Comparator.comparingLong(Thread::getId))
                    .orElseThrow();
            victim = "occipi-control";
            Await.until("the control thread hangs", struck::get);
            daemon.close();
            Await.until("the LEDs' thread has ended", () -> !leds.isAlive());
            assertThat(litPins).isEmpty();
            Await.until("off is stored", () -> Files.exists(folder.resolve("state/lights-off.json")));
        } finally {
            release.release();
        }
    }

    @Test
    void aStateFolderServesOneDaemonAtATime() throws Exception {
        try (Mosquitto absent = new Mosquitto(folder)) {
            try (Daemon first = start(absent, () -> {})) {
                assertThatThrownBy(() -> start(absent, () -> {}).close())
                        .isInstanceOf(DeviceException.class)
                        .hasMessageContainingAll("Another Occipi daemon", "state_dir");
                assertThat(first.stoppedCleanly()).isNotDone();
            }
            start(absent, () -> {}).close();
        }
    }

    /** Every thread reads the clock, so that is where the fault strikes the victim, once. */
    private Daemon start(Mosquitto broker, Runnable fault) throws DeviceException {
        LongSupplier clock = () -> {
            if (Thread.currentThread().getName().equals(victim) && !struck.getAndSet(true)) {
                fault.run();
            }
            return System.nanoTime();
        };
        Config config = Config.read(YamlFile.parse(CONFIGURATION.formatted(broker.url()), folder.resolve("box.yaml")));
        return Daemon.start(
                config,
                new Surroundings(
                        sections ->
                                sections.amplifier().create(config.stimulus().frequenciesHz(), clock),
                        gpio,
                        clock,
                        Clock.systemUTC(),
                        Map.of()));
    }

    /** The MQTT thread sleeps for as long as its connection lasts, so a client of the same id takes that away. */
    private void evict(Mosquitto broker) {
        try (PahoBus twin = new PahoBus(Broker.at(broker.url()), "box/status", Runnable::run, System::nanoTime)) {
            twin.start();
            Await.until("the fault has struck", struck::get);
        }
    }
}
