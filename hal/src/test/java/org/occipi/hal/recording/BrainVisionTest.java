package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.SignalFormat;

class BrainVisionTest {
    private static final List<List<Double>> MICROVOLTS =
            List.of(List.of(0.5, 1.0, 150.0), List.of(8000.0, 10_000.0, 12_000.0));

    @TempDir
    Path folder;

    private Path write(String common, String more, byte[] data, String... markers) throws IOException {
        Files.write(folder.resolve("rec.eeg"), data);
        Files.writeString(folder.resolve("rec.vmrk"), Samples.brainVisionMarkers(markers));
        return Files.writeString(folder.resolve("rec.vhdr"), Samples.brainVisionHeader(common, more));
    }

    private Path write(int frames, String... markers) throws IOException {
        return write("DataFormat=BINARY", "", new byte[4 * frames], markers);
    }

    @ParameterizedTest
    @CsvSource({
        "INT_16, NO, MULTIPLEXED",
        "INT_16, YES, VECTORIZED",
        "UINT_16, NO, VECTORIZED",
        "INT_32, YES, MULTIPLEXED",
        "IEEE_FLOAT_32, NO, VECTORIZED"
    })
    void readsEveryBinaryLayout(String format, String bigEndian, String orientation) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(3 + 6 * (format.endsWith("16") ? 2 : 4))
                .order(bigEndian.equals("YES") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .position(3);
        for (int value :
                orientation.equals("VECTORIZED") ? new int[] {1, 2, 300, 4, 5, 6} : new int[] {1, 4, 2, 5, 300, 6}) {
            switch (format) {
                case "INT_32" -> data.putInt(value);
                case "IEEE_FLOAT_32" -> data.putFloat(value);
                default -> data.putShort((short) value);
            }
        }

        Read read = Read.of(write(
                "DataFormat=BINARY DataOrientation=" + orientation,
                "[Binary Infos]\nDataOffset=3\nBinaryFormat=" + format + "\nUseBigEndianOrder=" + bigEndian,
                data.array()));
        assertThat(read.format()).isEqualTo(new SignalFormat(List.of("Oz", "O,2"), 250));
        assertThat(read.microvolts()).isEqualTo(MICROVOLTS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MULTIPLEXED | SkipLines=1 | Oz O2/1.0 4/2 5/300 6",
                "VECTORIZED | SkipColumns=1/DecimalSymbol=, | Oz 1,0 2 300/O2  4 5 6,0/"
            })
    void readsAscii(String orientation, String keys, String data) throws IOException {
        Path header = write(
                "DataFormat=ASCII DataOrientation=" + orientation,
                "[ASCII Infos]\n" + keys.replace('/', '\n'),
                data.replace("/", "\r\n").getBytes(StandardCharsets.US_ASCII));

        assertThat(Read.of(header).microvolts()).isEqualTo(MICROVOLTS);
    }

    @Test
    void opensFromAnyOfItsFilesEvenAfterRenaming() throws IOException {
        Read read = Read.of(write(10, "Stimulus,S  1,6,1,0"));
        for (String extension : List.of(".vhdr", ".eeg", ".vmrk")) {
            Files.move(folder.resolve("rec" + extension), folder.resolve("anna" + extension));
        }

        assertThat(Stream.of(".vhdr", ".eeg", ".vmrk").map(extension -> Read.of(folder.resolve("anna" + extension))))
                .containsOnly(read);
        assertThat(Read.of(folder.resolve("anna.eeg"), Read.events("1=13")).events())
                .containsExactly(new Event(0.02, 0, "13"));
    }

    @Test
    void aNewSegmentIsAGapAsLongAsItsDateSays() throws IOException {
        Read read = Read.of(write(
                750,
                "New Segment,,1,1,0,20260101120000000000",
                "New Segment,,251,1,0,20260101120011000000",
                "Comment,cue,251,125,0",
                "New Segment,,501,1,0"));

        assertThat(read.gaps()).containsExactly(new Gap(250, 2500), new Gap(500, 250));
        assertThat(read.events()).contains(new Event(11, 0.5, "Comment/cue"));
    }

    @Test
    void namesWhatIsMissingOrUnsuitable() throws IOException {
        Read.assertRefused(write("DataFormat=BINARY DataPoints=100", "", new byte[40]))
                .hasMessageContainingAll("10 of 100", "--allow-truncated");
        Read.assertRefused(write("DataFormat=BINARY DataType=FREQUENCYDOMAIN", "", new byte[40]))
                .hasMessageContaining("TIMEDOMAIN");
        Path header = write(10);
        Files.delete(folder.resolve("rec.eeg"));
        Read.assertRefused(header).hasMessageContainingAll("rec.eeg", "same folder");
    }
}
