package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.calibration.internal.recording.RollingRecordings;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.training.Trials;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;

class RecorderTest {
    private static final Clock WALL_CLOCK = Clock.systemUTC();

    @TempDir
    Path state;

    private List<Path> files() throws IOException {
        return new NumberedFiles(state.resolve("recordings"), ".edf").newestFirst();
    }

    private static void feed(RollingRecordings recordings, int seconds) throws IOException {
        SampleBlock block = new SampleBlock(8, 250);
        while (!block.isFull()) {
            block.add(new double[8]);
        }
        for (int second = 1; second <= seconds; second++) {
            recordings.write(block, second, new ArrayDeque<>());
        }
    }

    @Test
    void recordingIsOffUnlessAskedFor() {
        Path file = state.resolve("occipi.yaml");

        assertThat(RecordingConfig.read(YamlFile.parse("quota_mb: 5", file)))
                .isEqualTo(new RecordingConfig(false, 5_000_000));
    }

    @Test
    void theRecordingHoldsTheEegAndTheSelectionsButNoCue() throws Exception {
        try (Bedside box = new Bedside(state)) {
            box.run(5);
            box.add(new Recorder(new RecordingConfig(true, 10_000_000), state, box, WALL_CLOCK));
            box.run(4);
            box.lookAt(2);
            box.run(6);
        }
        Recording recording = Recordings.open(files().get(0));

        assertThat(recording.frames()).isCloseTo(10 * 250L, within(50L));
        assertThat(recording.events()).singleElement().satisfies(event -> {
            assertThat(event.label()).isEqualTo("selected 21 Hz");
            assertThat(event.timeS()).isBetween(4.0, 10.0);
        });
        assertThat(Trials.of(recording.events(), 250)).isEmpty();
    }

    @Test
    void theOldestRecordingsMakeWayAndOtherFilesAreLeftAlone() throws IOException {
        Path folder = Files.createDirectory(state.resolve("recordings"));
        Path foreign = Files.writeString(folder.resolve("keep me.edf"), "mine");
        try (RollingRecordings recordings =
                new RollingRecordings(folder, 1_000_000, Bedside.FORMAT, WALL_CLOCK, () -> Long.MAX_VALUE)) {
            for (int round = 0; round < 40; round++) {
                feed(recordings, 11);
                assertThat(files().stream()
                                .mapToLong(file -> file.toFile().length())
                                .sum())
                        .isLessThanOrEqualTo(1_000_000);
            }
        }

        assertThat(files()).hasSizeGreaterThan(4).allSatisfy(Recordings::open);
        assertThat(files()).noneMatch(file -> file.getFileName().toString().startsWith("000001"));
        assertThat(foreign).exists();
    }

    @Test
    void recordingStopsBeforeTheDiskIsFullAndResumesWhenThereIsRoom() throws IOException {
        AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);
        try (RollingRecordings recordings = new RollingRecordings(
                state.resolve("recordings"), 10_000_000, Bedside.FORMAT, WALL_CLOCK, freeBytes::get)) {
            feed(recordings, 3);
            freeBytes.set(RollingRecordings.RESERVE_BYTES - 1);
            assertThatThrownBy(() -> feed(recordings, 3)).hasMessageContaining("nearly full");
            freeBytes.set(Long.MAX_VALUE);
            feed(recordings, 2);
        }

        assertThat(files().stream().map(file -> Recordings.open(file).frames())).containsExactly(500L, 1000L);
    }
}
