package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.BadInputException;
import org.occipi.hal.testing.Allocation;

class DamagedFilesTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("rec"), bytes);
    }

    private static byte[] patched(byte[] bytes, int offset, String text) {
        return ByteBuffer.wrap(bytes)
                .put(offset, text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    @Test
    void aTruncatedFileIsRefusedWithTheWayToReadWhatIsLeft() throws IOException {
        for (byte[] whole : List.of(
                Samples.edf(folder), Samples.gdf("2.10", 3), Samples.xdf().bytes())) {
            List<Double> all = Read.of(file(whole)).microvolts().get(0);
            Path cut = file(Arrays.copyOf(whole, whole.length - 100));

            Read.assertRefused(cut).hasMessageContainingAll("truncated", "Copy it again", "--allow-truncated");
            Read left = Read.of(cut, ReadOptions.DEFAULTS.allowingTruncated());
            assertThat(left.microvolts().get(0)).hasSizeLessThan(all.size()).isEqualTo(all.subList(0, left.frames()));
            Read.assertRefused(file(Arrays.copyOf(whole, 100))).hasMessageContaining("truncated");
        }
    }

    @Test
    void absurdHeadersAreRefusedBeforeAnythingIsAllocated() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("9999 signals", patched(Samples.edf(folder), 252, "9999"));
        files.put("99999999 records", patched(Samples.edf(folder), 236, "99999999"));
        files.put("over 16 MB", patched(Samples.edf(folder), 256 + 216 * 3, "99999999"));
        files.put(
                "4294967295 signals",
                Samples.buffer(256)
                        .put(Samples.gdf("1.25", 1), 0, 252)
                        .putInt(-1)
                        .array());
        files.put(
                "16777215 events",
                ByteBuffer.wrap(Samples.gdf("2.10", 1))
                        .putInt(1112, 0x01FF_FFFF)
                        .array());
        files.put(
                "inside a chunk",
                Samples.buffer(64)
                        .put("XDF:".getBytes(StandardCharsets.US_ASCII))
                        .put((byte) 8)
                        .putLong(Long.MAX_VALUE)
                        .array());
        files.put(
                "what it promises",
                Samples.xdf()
                        .chunk(
                                3,
                                1,
                                Samples.buffer(9)
                                        .put((byte) 8)
                                        .putLong(1L << 40)
                                        .array())
                        .bytes());
        files.put(
                "2000000000 signals",
                Samples.brainVisionHeader("", "")
                        .replace("Channels=2", "Channels=2000000000")
                        .getBytes(StandardCharsets.UTF_8));
        files.put("a line of over", "1,".repeat(200_000).getBytes(StandardCharsets.US_ASCII));
        for (Map.Entry<String, byte[]> absurd : files.entrySet()) {
            Path file = file(absurd.getValue());
            Read.assertRefused(file).hasMessageContaining(absurd.getKey());

            assertThat(Allocation.during(() -> Read.assertRefused(file)))
                    .as(absurd.getKey())
                    .isLessThan(2 << 20);
        }
    }

    @Test
    void saysWhatAFileIsThatIsNoRecording() throws IOException {
        Read.assertRefused(folder).hasMessageContaining("folder");
        Read.assertRefused(folder.resolve("absent.edf")).hasMessageContaining("does not exist");
        Read.assertRefused(file(new byte[0])).hasMessageContaining("empty");
        Read.assertRefused(file(new byte[] {'P', 'K', 3, 4, 0})).hasMessageContaining("zip");
        Read.assertRefused(file(new byte[] {1, 2, 3, 'x', 4, 5, 'y', 6})).hasMessageContaining("no format");
        Read.assertRefused(file("Dear Anna,\nhow are you?\n".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("no format");
    }

    @Test
    void aFileThatShrinksWhileOpenIsNoShorterRecording() throws IOException {
        Path file = Files.writeString(folder.resolve("rec"), Samples.csv());
        Recording recording = Recordings.open(file);
        Files.writeString(file, Samples.csv().substring(0, 1000));

        assertThatThrownBy(() -> LoadedRecording.of(recording))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("shorter");
    }

    @Test
    void refusesABaselineOfALaterVersion() throws IOException {
        String edf = new String(Samples.edf(folder), StandardCharsets.ISO_8859_1);

        assertThat(edf).contains("Occipi baseline v1 2:50");
        Read.assertRefused(file(edf.replace("baseline v1", "baseline v2").getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("newer Occipi");
    }
}
