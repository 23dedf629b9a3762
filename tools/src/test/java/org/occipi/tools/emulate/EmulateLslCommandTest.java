package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.recording.EdfExport;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Loopback;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

/** A minute of a real recording, at ten times the speed, through {@code emulate lsl} and the daemon, against {@code replay}. */
class EmulateLslCommandTest {

    private static final Pattern SELECTED = Pattern.compile("Selected (\\d+) Hz");
    private static final Pattern REPLAYED = Pattern.compile("\"frequency\":(\\d+)");

    @TempDir
    private Path folder;

    @Test
    void theDaemonMakesTheSelectionsOfReplay() throws Exception {
        Recording whole = Recordings.open(Needs.shared("data/ssvep-exo/subject03/session2.edf"));
        int second = (int) whole.format().rateHz();
        double[][] played = Stream.of(LoadedRecording.of(whole).microvolts())
                .map(channel -> Arrays.copyOfRange(channel, 60 * second, 123 * second))
                .toArray(double[][]::new);
        Path recording = folder.resolve("played.bdf");
        EdfExport.write(
                new MemoryRecording("played", whole.format(), played, List.of()),
                recording,
                EdfExport.Depth.BDF_24_BITS);
        List<String> expected =
                found(REPLAYED, Cli.run("replay", recording, "--json").out());
        assertThat(expected).hasSizeGreaterThan(4);

        String host = Loopback.privateAddress();
        Path config = Files.writeString(folder.resolve("occipi.yaml"), """
                amplifier: {type: lsl, host: %s, stream: cap, rate: 256, channels: %s}
                stimulus: {driver: none, frequencies: [13, 17, 21]}
                web: {enabled: false}
                state_dir: state
                """.formatted(
                        host, whole.format().channels()));
        Path log = folder.resolve("daemon.log");
        Process daemon = Cli.process("run", "--config", config)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Await.until("the daemon misses the stream", () -> text(log).contains("offers no LSL stream"));
            Cli emulator = Cli.run("emulate", "lsl", recording, "--name", "cap", "--host", host, "--speed", 10);
            assertThat(emulator.out()).isEqualToIgnoringNewLines("cap");
            assertThat(emulator.err()).contains("rate: 256", "played all");
            Await.until("the daemon has read to the end", () -> text(log).contains("closed the connection"));
        } finally {
            daemon.destroy();
            daemon.waitFor();
        }

        assertThat(found(SELECTED, text(log))).as(text(log)).isEqualTo(expected);
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static String text(Path log) {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
