package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBciTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("rec.txt"), text);
    }

    private static String without(String text, int firstLine, int lines) {
        List<String> kept = new ArrayList<>(text.lines().toList());
        kept.subList(firstLine, firstLine + lines).clear();
        return String.join("\n", kept) + "\n";
    }

    @Test
    void readsTheDecimalCommasOfEarlyVersions() throws IOException {
        Read clean = Read.of(file(Samples.gui3()));

        assertThat(Read.of(file(Samples.gui3().replaceAll("(?<!:\\d\\d)\\.(?=\\d)", ","))))
                .isEqualTo(clean);
    }

    @Test
    void findsTheUnnamedMarkerOfVersionFive() throws IOException {
        assertThat(Read.of(file(Samples.gui6().replace("Marker Channel", "Other")))
                        .events())
                .containsExactly(new Event(0.2, 0, "2"));
    }

    @ParameterizedTest
    @CsvSource({
        "8, 250, 1, 1, 0, 256",
        "16, 125, 2, 1, 0, 256",
        "4, 200, 1, 2, 100, 100",
        "4, 200, 1, 2, 0, 100",
        "4, 200, 1, 1, 0, 201"
    })
    void countsLostPacketsOfEachBoard(int channels, int rateHz, int step, int repeats, int lowest, int turn)
            throws IOException {
        String rows = Samples.lines(
                900,
                row -> Samples.brainFlowRow(
                                row, lowest + row / repeats * step % turn, channels, (double) row / rateHz, ", ")
                        + ", date");
        Read read = Read.of(file(Samples.guiHeader(channels, rateHz, "Marker Channel") + without(rows, 700, 4)));

        assertThat(read.format().channelCount()).isEqualTo(channels);
        assertThat(read.gaps()).containsExactly(new Gap(700, 4));
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 1030})
    void stampsShowTheTurnsThatTheCounterMisses(int lost) throws IOException {
        String rows = Samples.lines(2000, row -> Samples.brainFlowRow(row, row % 256, 8, row / 250.0, "\t"));

        assertThat(Read.of(file(without(rows, 500, lost))).gaps()).containsExactly(new Gap(500, lost));
    }

    @Test
    void asksForTheRateOfABoardThatOnlyLooksLikeADaisy() throws IOException {
        Path file = file(Samples.lines(600, row -> Samples.brainFlowRow(row, row % 256, 16, row / 250.0, "\t")));

        Read.assertRefused(file).hasMessageContainingAll("125 Hz", "250 Hz", "--rate");
        assertThat(Read.of(file, ReadOptions.DEFAULTS.withRate(250)).gaps()).isEmpty();
    }

    @Test
    void readsBrainFlowAsPandasSavesIt() throws IOException {
        Read clean = Read.of(file(Samples.brainFlow()));
        List<String> rows = Samples.brainFlow().lines().toList();
        String header = IntStream.range(0, 24).mapToObj(column -> "\t" + column).collect(Collectors.joining());

        assertThat(Read.of(file(header + "\n" + Samples.lines(rows.size(), row -> row + "\t" + rows.get(row)))))
                .isEqualTo(clean);
    }

    @Test
    void readsADaisysSdLogWithPausesLossAndFooter() throws IOException {
        Read read = Read.of(file("%STOP AT\n000003E8\n" + without(Samples.sdRows(0, 300, 16), 255, 2)
                + "%START AT\n00000898\n%STOP AT\n00001068\n" + Samples.sdRows(0, 10, 16)
                + "%Total time mS:\n00001000\n%block, uS\n00000001,00000002\n" + Samples.sdRows(10, 10, 16)));

        assertThat(read.format().rateHz()).isEqualTo(250);
        assertThat(read.frames()).isEqualTo(308);
        assertThat(read.gaps()).containsExactly(new Gap(255, 2), new Gap(298, 500));
        assertThat(read.microvolts().get(14).get(307)).isCloseTo(3720.671, within(0.001));
        assertThat(read.microvolts().get(15).get(307)).isCloseTo(-0.02235, within(1e-5));
    }

    @Test
    void stopsAtTheJunkAfterAnSdLog() throws IOException {
        byte[] junk = new byte[300_000];
        new Random(1).nextBytes(junk);
        Path file = file(Samples.sdRows(0, 20, 8) + "14,028A3C,02");
        Files.write(file, junk, StandardOpenOption.APPEND);
        Files.writeString(file, "\n" + Samples.sdRows(77, 20, 8), StandardOpenOption.APPEND);

        assertThat(Read.of(file).frames()).isEqualTo(20);
        assertThat(Recordings.open(file).notes()).anyMatch(note -> note.contains("older log"));
    }

    @Test
    void refusesAnSdLogThatASpreadsheetSpoiled() throws IOException {
        Read.assertRefused(file(Samples.sdRows(0, 200, 8).replaceAll("(?m)^(.5),028A3C", "$1,2.80E+05")))
                .hasMessageContaining("spreadsheet");
    }
}
