package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.SignalFormat;

class XdfTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("rec.xdf"), bytes);
    }

    @Test
    void putsMarkersOfAnotherClockOnTheSamplesAcrossAGap() throws IOException {
        Read read = Read.of(file(Samples.xdf().bytes()));

        assertThat(read.format()).isEqualTo(new SignalFormat(List.of("Oz"), 100));
        assertThat(read.microvolts().get(0).get(299)).isEqualTo(99_000);
        assertThat(read.gaps()).containsExactly(new Gap(200, 300));
        assertThat(read.labels()).containsExactly("13", "rest");
        assertThat(read.events().stream().mapToDouble(Event::timeS).toArray())
                .containsExactly(new double[] {0.5, 5.25}, within(1e-6));
    }

    @Test
    void asksWhichOfTwoEegStreams() throws IOException {
        Path file = file(Samples.xdf().stream(3, "Other", "EEG", "double64", 50)
                .doubles(3, 1010, 20)
                .bytes());

        Read.assertRefused(file).hasMessageContainingAll("--stream", "Amp", "Other");
        assertThat(Read.of(file, ReadOptions.DEFAULTS.withStream("other")).frames())
                .isEqualTo(20);
    }

    @Test
    void readsNumericMarkersAndIgnoresOtherSignals() throws IOException {
        Samples.Xdf xdf = Samples.xdf().stream(3, "Codes", "Markers", "double64", 0).doubles(3, 1011, 2).stream(
                        4, "Head", "Mocap", "double64", 50)
                .doubles(4, 1010, 20);

        assertThat(Read.of(file(xdf.bytes())).labels()).containsExactly("13", "0", "1", "rest");
    }

    @Test
    void neverResolvesEntities() throws IOException {
        byte[] xml =
                "<!DOCTYPE info [<!ENTITY a \"b\">]><info><name>&a;</name></info>".getBytes(StandardCharsets.UTF_8);

        Read.assertRefused(file(new Samples.Xdf().chunk(2, 1, xml).bytes())).hasMessageContaining("XML");
    }
}
