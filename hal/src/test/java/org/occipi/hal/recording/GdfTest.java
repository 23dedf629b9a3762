package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.testing.Needs;

class GdfTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1.25, 1", "1.25, 3", "2.10, 1", "2.10, 3", "2.51, 3"})
    void readsEachVersionAndEventMode(String version, int mode) throws IOException {
        Read read = Read.of(
                Files.write(folder.resolve("rec"), Samples.gdf(version, mode)), Read.events("0x8101=13", "33024=rest"));

        assertThat(read.format()).isEqualTo(new SignalFormat(List.of("Oz"), 100));
        assertThat(read.microvolts().get(0).get(299)).isCloseTo(299, within(1e-9));
        assertThat(read.gaps()).containsExactly(new Gap(100, 100));
        assertThat(read.events())
                .containsExactly(new Event(0.5, mode == 3 ? 0.25 : 0, "13"), new Event(2.5, mode == 3 ? 1 : 0, "rest"));
    }

    @ParameterizedTest
    @CsvSource({"test.edf, type B", "edfPlusD.edf, RECORD START"})
    void readsWhatBiosigWrites(String name, String label) throws Exception {
        Path edf = Needs.shared("formats/edf/" + name);
        Path gdf = folder.resolve("copy.gdf");
        Process convert = new ProcessBuilder(Needs.program("save2gdf"), "-f=GDF", edf.toString(), gdf.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(convert.waitFor()).isZero();

        Read original = Read.of(edf);
        Read copy = Read.of(gdf);
        assertThat(copy.format()).isEqualTo(original.format());
        // BioSig stores some values one step, 0.03 uV, off.
        assertThat(copy.microvolts().get(1))
                .usingElementComparator((a, b) -> Math.abs(a - b) < 0.031 ? 0 : 1)
                .isEqualTo(original.microvolts().get(1));
        assertThat(copy.gaps()).isEqualTo(original.gaps());
        assertThat(copy.labels()).contains(label);
    }
}
