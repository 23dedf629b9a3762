package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.ReplayAmplifier;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Allocation;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;

class IdleDaemonTest {
    private static final String ROOM = """
            amplifier: {type: synthetic}
            stimulus: {driver: gpio, photosensitivity_acknowledged: true, buzzer_pin: 23, asleep: one}
            web: {port: 0}
            recording: {enabled: true}
            state_dir: state
            mqtt: {url: '%s', prefix: box}
            switches:
              lamp: {kind: tasmota, topic: lamp}
              chime: {kind: tasmota, topic: chime}
            call: {bell: chime, unheard_seconds: 30}
            exoskeleton: {stop_button_pin: 26, stop_button_normally_closed: false}
            control:
              switch_pin: 5
              targets: {13: {switch: lamp}, 17: {call: true}, 21: {menu: home}}
              menus: {home: [{say: "Yes"}, {exoskeleton: raise}]}
            """;
    private static final double SPEED = 10;
    private static final int SPAN_FRAMES = 1250;

    @TempDir
    Path folder;

    private final AtomicLong frames = new AtomicLong();

    /** The broker is away, because each message allocates. The pins make the control thread tick between steps. */
    @Test
    void whileNobodyLooksAtALightTheControlThreadAllocatesNothingAtStepsOrTicks() throws Exception {
        try (Mosquitto absent = new Mosquitto(folder)) {
            Config config = Config.read(YamlFile.parse(ROOM.formatted(absent.url()), folder.resolve("box.yaml")));
            Surroundings surroundings = new Surroundings(
                    this::restingPerson, new FakeGpio(), System::nanoTime, Clock.systemUTC(), Map.of());
            try (Daemon daemon = Daemon.start(config, surroundings)) {
                Thread control = Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().equals("occipi-control"))
                        .max(Comparator.comparingLong(Thread::getId))
                        .orElseThrow();
                // Classes load at first, and the JIT makes a thread allocate a few bytes when it takes a method.
                assertThat(LongStream.generate(() -> allocatedOverASpan(control))
                                .limit(30)
                                .anyMatch(bytes -> bytes == 0))
                        .isTrue();
                assertThat(daemon.stoppedCleanly()).isNotDone();
            }
        }
    }

    private long allocatedOverASpan(Thread thread) {
        long before = Allocation.of(thread);
        long end = frames.get() + SPAN_FRAMES;
        Await.until("five seconds of EEG have been read", () -> frames.get() >= end);
        return Allocation.of(thread) - before;
    }

    private Amplifier restingPerson(Config.DecodingConfig sections) {
        SyntheticPerson person = SyntheticPerson.of(sections.amplifier().format(), List.of(13.0, 17.0, 21.0), 1);
        GazeScript rest = new GazeScript(List.of(new GazeScript.Look(Gaze.NO_TARGET, 60, false)));
        return new ReplayAmplifier(
                "A resting person",
                sections.amplifier().format(),
                () -> person.samples(rest, (frame, timeS) -> frames.incrementAndGet()),
                SPEED,
                System::nanoTime);
    }
}
