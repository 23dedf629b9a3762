package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.testing.Needs;

class EdfExportTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "formats/edf/edfPlusD.edf, EDF_16_BITS",
        "formats/edf/test_uneven_samp.edf, EDF_16_BITS",
        "formats/edf/duplicate_channel_labels.edf, EDF_16_BITS",
        "formats/edf/test_utf8.edf, BDF_24_BITS",
        "formats/gdf/MI128.gdf, EDF_16_BITS",
        "formats/xdf/minimal.xdf, EDF_16_BITS",
        "formats/xdf/clock_resets.xdf, EDF_16_BITS",
        "formats/openbci/brainflow-ganglion.csv, EDF_16_BITS",
        "formats/openbci/gui-2016-cyton.txt, BDF_24_BITS"
    })
    void losesNothingButTheQuantisation(String name, EdfExport.Depth depth) throws IOException {
        Path copy = folder.resolve("copy");
        FileRecording original = Recordings.open(Needs.shared(name));

        EdfExport.Loss loss = EdfExport.write(original, copy, depth);

        FileRecording read = Recordings.open(copy);
        assertThat(read.format()).isEqualTo(original.format());
        assertThat(read.labels()).isEqualTo(original.labels());
        assertThat(read.gaps()).isEqualTo(original.gaps());
        assertThat(read.events())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-7, Double.class)
                .isEqualTo(original.events());
        double[][] before = LoadedRecording.of(original).microvolts();
        double[][] after = LoadedRecording.of(read).microvolts();
        for (int channel = 0; channel < before.length; channel++) {
            assertThat(after[channel]).containsExactly(before[channel], within(0.5001 * loss.stepMicrovolts()));
        }
        assertThat(loss.stepMicrovolts()).isLessThan(name.contains("uneven") ? 200 : 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 12.8, 250.313, 487.5, 1e6 / 3000, 16_000})
    void keepsAnyRate(double rateHz) throws IOException {
        Path copy = folder.resolve("copy");
        EdfExport.write(
                new MemoryRecording("memory", new SignalFormat(List.of("Oz"), rateHz), new double[1][777], List.of()),
                copy,
                EdfExport.Depth.EDF_16_BITS);

        assertThat(Recordings.open(copy).format().rateHz()).isCloseTo(rateHz, within(rateHz * 1e-6));
        assertThat(Read.of(copy).microvolts().get(0)).hasSize(777).containsOnly(0.0);
    }

    @Test
    void invalidSamplesBecomeGaps() throws IOException {
        Path copy = folder.resolve("copy");
        double[][] microvolts = {
            IntStream.range(0, 1000)
                    .mapToDouble(i -> i % 2 == 0 ? Double.NaN : i)
                    .toArray()
        };

        EdfExport.Loss loss = EdfExport.write(
                new MemoryRecording("memory", new SignalFormat(List.of("Oz"), 250), microvolts, List.of()),
                copy,
                EdfExport.Depth.EDF_16_BITS);

        LoadedRecording read = LoadedRecording.of(Recordings.open(copy));
        assertThat(loss.invalidFrames()).isEqualTo(500);
        assertThat(read.gaps()).hasSize(500);
        assertThat(read.microvolts()[0][read.frameAt(777 / 250.0)]).isCloseTo(777, within(0.01));
    }
}
