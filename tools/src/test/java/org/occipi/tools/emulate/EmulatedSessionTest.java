package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.EdfExport;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

/**
 * A real recording through each emulator, a pseudo-terminal, the daemon and Mosquitto, against {@code replay}. It
 * plays one minute at ten times the speed.
 */
class EmulatedSessionTest {
    private static final List<String> TYPES = List.of("cyton", "cyton-daisy", "mobilab");

    /** Trials are 6.5 s apart, so two selections this close belong to the same one. */
    private static final double SAME_TRIAL_S = 3;

    @TempDir
    private Path folder;

    private final List<Process> processes = new ArrayList<>();

    private record Selection(double timeS, int hertz) {
        static List<Selection> in(Stream<String> lines) {
            return lines.flatMap(line -> Json.readObject(line).stream())
                    .map(json -> new Selection(
                            ((Number) json.get("time")).doubleValue(), ((Number) json.get("frequency")).intValue()))
                    .toList();
        }

        boolean isAmong(List<Selection> others) {
            return others.stream()
                    .anyMatch(other -> other.hertz == hertz && Math.abs(other.timeS - timeS) < SAME_TRIAL_S);
        }
    }

    @AfterEach
    void stopProcesses() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void everyEmulatorGivesTheSelectionsOfReplay() throws Exception {
        Needs.program("socat");
        Path session = Needs.shared("data/ssvep-exo/subject03/session2.edf");
        Path recording = secondMinute(session);
        Path model = folder.resolve("person.model");
        assertThat(Cli.run("train", session.resolveSibling("session1.edf"), "--out", model)
                        .exitCode())
                .isZero();
        List<Selection> expected = Selection.in(
                Cli.run("replay", recording, "--model", model, "--json").out().lines());
        assertThat(expected).hasSizeGreaterThan(6);

        ExecutorService players = Executors.newCachedThreadPool();
        try (Mosquitto broker = Mosquitto.started(folder)) {
            Path heard = folder.resolve("heard.txt");
            start(
                    new ProcessBuilder(
                            Needs.program("mosquitto_sub"),
                            "-h",
                            "127.0.0.1",
                            "-p",
                            "" + broker.port(),
                            "-v",
                            "-t",
                            "+/status",
                            "-t",
                            "+/selection"),
                    heard);
            for (String type : TYPES) {
                start(Cli.process("run", "--config", config(type, model, broker)), folder.resolve(type + ".log"));
            }
            Await.until(
                    "the daemons are online",
                    () -> TYPES.stream()
                            .allMatch(type -> payloads(heard, type + "/status").anyMatch("online"::equals)));

            List<Callable<Cli>> emulators = TYPES.stream()
                    .<Callable<Cli>>map(type ->
                            () -> Cli.run("emulate", type, recording, "--link", folder.resolve(type), "--speed", 10))
                    .toList();
            for (Future<Cli> emulator : players.invokeAll(emulators)) {
                assertThat(emulator.get().err()).contains("played all");
            }

            // Each daemon's last word follows its last selection.
            processes.subList(1, processes.size()).forEach(Process::destroy);
            for (String type : TYPES) {
                Await.until(
                        type + " is offline",
                        () -> payloads(heard, type + "/status").anyMatch("offline"::equals));
                List<Selection> live = new ArrayList<>(Selection.in(payloads(heard, type + "/selection")));
                live.addAll(ignoredAsStale(type));
                compare(type, live, expected);
            }
        } finally {
            players.shutdownNow();
        }
    }

    /** Resampling and the device's own filters can tip a borderline selection: one in ten may differ. */
    private static void compare(String type, List<Selection> live, List<Selection> expected) {
        List<Selection> missing =
                expected.stream().filter(selection -> !selection.isAmong(live)).toList();
        List<Selection> extra =
                live.stream().filter(selection -> !selection.isAmong(expected)).toList();
        System.out.println(type + ": of " + expected.size() + " selections, missing " + missing + ", extra " + extra);
        assertThat(missing.size() + extra.size()).as(type).isLessThanOrEqualTo((int) Math.ceil(expected.size() / 10.0));
    }

    /** A busy machine may decode a selection too late to publish it. It must be the right one all the same. */
    private List<Selection> ignoredAsStale(String type) throws IOException {
        return Pattern.compile("Ignored (\\d+) Hz.* Signal time ([\\d.]+) s")
                .matcher(Files.readString(folder.resolve(type + ".log")))
                .results()
                .map(match -> new Selection(Double.parseDouble(match.group(2)), Integer.parseInt(match.group(1))))
                .toList();
    }

    /** Nine whole trials: it ends in a pause, so that no selection hangs on the last few samples. */
    private Path secondMinute(Path session) throws IOException {
        Recording whole = Recordings.open(session);
        int second = (int) whole.format().rateHz();
        double[][] excerpt = Stream.of(LoadedRecording.of(whole).microvolts())
                .map(channel -> Arrays.copyOfRange(channel, 60 * second, 123 * second))
                .toArray(double[][]::new);
        Path file = folder.resolve("excerpt.edf");
        EdfExport.write(
                new MemoryRecording("excerpt", whole.format(), excerpt, List.of()), file, EdfExport.Depth.EDF_16_BITS);
        return file;
    }

    private Path config(String type, Path model, Mosquitto broker) throws IOException {
        return Files.writeString(
                folder.resolve(type + ".yaml"), """
                amplifier: {type: %1$s, port: ./%1$s, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
                stimulus: {driver: none, frequencies: [13, 17, 21]}
                decoder: {model: %2$s}
                mqtt: {url: "%3$s", prefix: %1$s}
                web: {enabled: false}
                state_dir: %1$s-state
                """.formatted(type, model.getFileName(), broker.url()));
    }

    private void start(ProcessBuilder command, Path log) throws IOException {
        processes.add(
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    }

    private static Stream<String> payloads(Path heard, String topic) {
        try {
            return Files.readAllLines(heard).stream()
                    .filter(line -> line.startsWith(topic + " "))
                    .map(line -> line.substring(topic.length() + 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
