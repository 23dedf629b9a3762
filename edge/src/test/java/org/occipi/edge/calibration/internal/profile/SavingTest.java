package org.occipi.edge.calibration.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.calibration.internal.recording.EdfSegment;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.Killed;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;

/** Kills and a full disk. {@code -Doccipi.kills=100} runs the long form. */
class SavingTest {
    @TempDir
    Path state;

    private static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Checks what a restart finds after these models were saved, each with a second of EEG before it. */
    private static void assertNothingIsLost(Path stateDir, List<String> saved) throws IOException {
        StubDecoding restarted = new StubDecoding();
        Path file = restarted.open(stateDir).recordings().newestFirst().get(0);
        int last = Integer.parseInt(saved.get(saved.size() - 1));
        assertThat(restarted.number()).isBetween(last, last + 1);
        double[][] microvolts = LoadedRecording.of(Recordings.open(file)).microvolts();
        assertThat(microvolts[0].length).isGreaterThanOrEqualTo(250 * saved.size());
        assertThat(microvolts[1][microvolts[1].length - 1]).isCloseTo(-249, within(0.1));
    }

    @Test
    void aKillDuringSavesLosesNeitherTheModelNorTheRecording() throws Exception {
        Random random = new Random(5);
        for (int kill = 0; kill < Killed.TIMES; kill++) {
            assertNothingIsLost(state, Killed.whileSaving(Saver.class, state, random));
        }
    }

    /** A limit on the size of files fails writes halfway, as a full disk does, and needs no privileges. */
    @ParameterizedTest
    @CsvSource({"20, 0", "80, 20"})
    void aWriteThatFailsHalfwayLosesNeitherTheModelNorTheRecording(int limitKib, int minSaved) throws Exception {
        new StubDecoding().open(state).adopt(StubDecoding.numbered(1), List.of());
        List<String> command = new ArrayList<>(List.of(Needs.program("prlimit"), "--fsize=" + 1024 * limitKib));
        command.addAll(Killed.command(Saver.class, state));
        List<String> lines = new ArrayList<>(List.of("1"));
        try (BufferedReader out = start(command).inputReader()) {
            out.lines().forEach(lines::add);
        }

        assertThat(lines.remove(lines.size() - 1)).isNotBlank().doesNotMatch("\\d+");
        assertThat(lines).hasSizeGreaterThan(minSaved);
        assertNothingIsLost(state, lines.size() == 1 ? lines : lines.subList(1, lines.size()));
    }

    @Test
    void biosigReadsACalibrationsRecording() throws Exception {
        Path file = state.resolve("calibration.edf");
        SampleBlock block = new SampleBlock(8, 750);
        Bedside.PERSON.samples(timeS -> 0).read(block);
        try (EdfSegment segment = new EdfSegment(file, Bedside.FORMAT, Instant.now())) {
            segment.write(block, 103);
            segment.annotateFrom(new ArrayDeque<>(List.of(new Event(99, 1, "early"), new Event(101.5, 1, "rest"))));
        }
        Process biosig = start(List.of(Needs.program("save2gdf"), "-JSON", file.toString()));
        String report = new String(biosig.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(biosig.waitFor()).isZero();
        assertThat(report)
                .contains("\"PO8\"", "\"rest\"")
                .containsPattern("\"POS\"\\s*: 1.50")
                .doesNotContain("early");
    }
}
