package org.occipi.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

class RunCommandTest {
    @TempDir
    Path folder;

    private Path configuration(String url, String more) throws IOException {
        return Files.writeString(folder.resolve("box.yaml"), """
                amplifier: {type: cyton, port: port, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
                mqtt: {url: '%s', prefix: box}
                web: {enabled: false}
                state_dir: state
                """.formatted(url) + more);
    }

    @Test
    void startsWithNothingPicksEachPartUpAndLeavesOffline() throws Exception {
        Needs.program("socat");
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
        CytonEmulator board = new CytonEmulator(
                Cyton.Board.ALONE,
                format,
                SyntheticPerson.of(format, List.of(13.0, 17.0, 21.0), 1).samples(timeS -> 1));
        Path log = folder.resolve("log");
        try (Mosquitto broker = new Mosquitto(folder)) {
            Process daemon = Cli.process("run", "--config", configuration(broker.url(), ""))
                    .redirectError(log.toFile())
                    .start();
            try {
                Await.until(
                        "both absences are logged",
                        () -> read(log).contains("No EEG") && read(log).contains("No MQTT broker"));
                broker.start();
                try (Subscriber watcher = new Subscriber(broker.url(), "box/#")) {
                    watcher.awaitLatest("box/health", "\"state\":\"no-amplifier\"");
                    try (PseudoTerminal port = PseudoTerminal.start(board, folder.resolve("port"), System::nanoTime)) {
                        watcher.awaitLatest("box/selection", "\"frequency\":17,\"seq\":1");
                        watcher.awaitLatest("box/health", "\"Oz\":\"good\"");
                        daemon.destroy();
                        watcher.awaitLatest("box/status", "offline");
                        Await.until("the board is told to stop", () -> !board.isStreaming());
                        assertThat(port.failure()).isEmpty();
                    }
                    assertThat(daemon.waitFor()).isEqualTo(143);
                    assertThat(read(log)).doesNotContain("Exception");
                }
            } finally {
                daemon.destroyForcibly();
            }
        }
    }

    @Test
    void userErrorsHaveTheirExitCodesAndNoStackTrace() throws IOException {
        Files.writeString(folder.resolve("anna.model"), "junk");
        assertRefused(Cli.run("run"), 2, "--config");
        assertRefused(Cli.run("run", "--config", folder.resolve("absent.yaml")), 78, "does not exist");
        try (Mosquitto absent = new Mosquitto(folder)) {
            assertRefused(Cli.run("run", "--config", configuration(absent.url(), "decodr:")), 78, "line 5");
            assertRefused(
                    Cli.run("run", "--config", configuration(absent.url(), "decoder: {model: anna.model}")),
                    65,
                    "not an Occipi model");
            assertRefused(
                    Cli.run("run", "--config", configuration(absent.url(), "stimulus: {driver: gpio}")), 69, "GPIO");
        }
    }

    private static void assertRefused(Cli result, int exitCode, String cause) {
        assertThat(result.exitCode()).isEqualTo(exitCode);
        assertThat(result.err()).contains(cause).doesNotContain("\tat ");
        assertThat(result.out()).isEmpty();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
