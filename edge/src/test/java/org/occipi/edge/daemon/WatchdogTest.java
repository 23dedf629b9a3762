package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;
import org.occipi.hal.testing.Needs;

/** The whole daemon against a real notify socket and the real {@code systemd-notify}. */
class WatchdogTest {
    private static final String CONFIGURATION =
            "amplifier: {type: synthetic}\nweb: {enabled: false}\nstate_dir: state\nmqtt: {url: '%s'}";

    /** A plain recv drops the descriptor that comes with each barrier, on which systemd-notify would wait for 5 s. */
    private static final String LISTENER = """
            import socket, sys
            notify = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
            notify.bind(sys.argv[1])
            while True:
                print(notify.recv(4096).decode())
            """;

    @TempDir
    Path folder;

    private final CountDownLatch release = new CountDownLatch(1);
    private volatile boolean hang;
    private volatile boolean hanging;

    private final Amplifier amplifier = new Amplifier() {
        @Override
        public SignalFormat format() {
            return new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
        }

        @Override
        public void open() {}

        @Override
        public void read(SampleBlock block) {
            block.clear();
            LockSupport.parkNanos(5_000_000);
            while (hang && release.getCount() > 0) {
                hanging = true;
                LockSupport.parkNanos(5_000_000);
            }
        }

        @Override
        public void close() {}
    };

    @Test
    void isReadyWithoutEegOrBrokerAndIsFedOnlyWhileThePipelineAdvances() throws Exception {
        Needs.program("systemd-notify");
        Path socket = folder.resolve("notify");
        Path received = folder.resolve("received");
        Process listener = new ProcessBuilder(Needs.program("python3"), "-u", "-c", LISTENER, socket.toString())
                .redirectOutput(received.toFile())
                .start();
        try (Mosquitto absent = new Mosquitto(folder)) {
            Await.until("the socket is bound", () -> Files.exists(socket));
            Config config =
                    Config.read(YamlFile.parse(CONFIGURATION.formatted(absent.url()), folder.resolve("box.yaml")));
            Map<String, String> environment = Map.of("NOTIFY_SOCKET", socket.toString(), "WATCHDOG_USEC", "150000");
            try (Daemon daemon = Daemon.start(
                    config,
                    new Surroundings(
                            unused -> amplifier, new FakeGpio(), System::nanoTime, Clock.systemUTC(), environment))) {
                Await.until("the watchdog is fed", () -> count(received, "WATCHDOG=1") >= 3);
                assertThat(Files.readString(received)).startsWith("READY=1");

                hang = true;
                Await.until("the pipeline hangs", () -> hanging);
                long fed = count(received, "WATCHDOG=1");
                // An absence can only be shown by waiting: this is 30 intervals.
                Thread.sleep(1500);
                // One may have been under way, and one may stand for the last rounds before the hang.
                assertThat(count(received, "WATCHDOG=1")).isLessThanOrEqualTo(fed + 2);

                release.countDown();
                Await.until("feeding resumes", () -> count(received, "WATCHDOG=1") > fed + 4);
                assertThat(count(received, "READY=1")).isOne();
                assertThat(daemon.stoppedCleanly()).isNotDone();
            }
        } finally {
            listener.destroy();
        }
    }

    private static long count(Path file, String message) {
        try {
            return Pattern.compile(message)
                    .matcher(Files.readString(file))
                    .results()
                    .count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
