package org.occipi.tools.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

class RecordingCommandsTest {
    @TempDir
    Path folder;

    private Path csv() throws IOException {
        return Files.writeString(
                folder.resolve("rec.csv"),
                "time,EEG Oz-Ref,O1,EOG,marker\n0.000,1.5,-2,9,0\n0.004,2,3,9,1\n0.008,2,3,9,0\n0.012,2,3,9,0\n0.016,2,3,9,0\n0.020,2,3,9,0\n0.032,4,5,9,2\n0.036,6,7,9,0\n");
    }

    @Test
    void inspectPrintsTheFixedJson() throws IOException {
        Cli inspect = Cli.run("inspect", csv(), "--json", "--events", "1=13,2=rest");

        assertThat(inspect.out().strip()).isEqualTo("""
                {"channels":["EEG Oz-Ref","O1"],"rate":250,"samples":8,"first":[1.5,-2.0],"electrodes":["Oz","O1"],"format":"CSV",\
                "events":[{"time":0.004,"label":"13","duration":0},{"time":0.032,"label":"rest","duration":0}],\
                "gaps":[{"time":0.024,"duration":0.008}]}""");
        assertThat(inspect.err()).isEmpty();
    }

    @Test
    void inspectTellsPeopleWhatWasLeftOutAndLost() throws IOException {
        assertThat(Cli.run("inspect", csv()).out())
                .contains(
                        "CSV, 250 Hz, 8 samples",
                        "labelled EEG Oz-Ref",
                        "Left out (not EEG by its name): EOG",
                        "0.008 s at 0.024 s",
                        "Events: 2");
    }

    @Test
    void inspectSuspectsAWrongUnit() {
        Path gdf = Needs.shared("data/ssvep-exo-gdf/record-[2012.07.18-17.52.30].gdf");

        assertThat(Cli.run("inspect", gdf).out()).contains("too small for EEG");
        assertThat(Cli.run("inspect", gdf, "--unit", "mV", "--events", "ssvep-exo")
                        .out())
                .contains("8 x rest")
                .doesNotContain("too small");
    }

    @Test
    void aPublishedGdfFileGivesTheSelectionsOfItsEdfCopy() {
        Cli gdf = Cli.run(
                "replay",
                Needs.shared("data/ssvep-exo-gdf/record-[2012.07.18-17.52.30].gdf"),
                "--frequencies",
                "13,17,21",
                "--json");
        Cli edf = Cli.run(
                "replay", Needs.shared("data/ssvep-exo/subject04/session1.edf"), "--frequencies", "13,17,21", "--json");

        long shared = gdf.out().lines().filter(edf.out()::contains).count();
        assertThat(shared).isGreaterThan(15);
        // The copy is rounded to 16 bits, which may tip a borderline selection.
        assertThat(Stream.of(gdf, edf)).allMatch(replay -> replay.out().lines().count() <= shared + 1);
    }

    @Test
    void convertKeepsChannelsEventsAndGaps() throws IOException {
        Path copy = folder.resolve("copy.edf");

        assertThat(Cli.run("convert", csv(), "--out", copy).exitCode()).isZero();

        Map<String, Object> original =
                Json.readObject(Cli.run("inspect", csv(), "--json").out()).orElseThrow();
        assertThat(Json.readObject(Cli.run("inspect", copy, "--json").out()).orElseThrow())
                .containsEntry("format", "EDF+C")
                .usingRecursiveComparison()
                .ignoringFields("format")
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-3, Double.class)
                .isEqualTo(original);
    }

    @Test
    void convertOverwritesOnlyWhenToldAndNeverItsInput() throws IOException {
        Path input = csv();
        Path other = Files.writeString(folder.resolve("other.edf"), "precious");

        assertThat(Cli.run("convert", input, other).exitCode()).isEqualTo(2);
        assertThat(other).hasContent("precious");
        assertThat(Cli.run("convert", input, other, "--force").exitCode()).isZero();
        assertThat(Cli.run("convert", input, Files.createSymbolicLink(folder.resolve("link.edf"), input), "--force")
                        .err())
                .contains("the recording itself");
        assertThat(Files.readString(input)).startsWith("time,");
    }

    @Test
    void convertSaysWhenSixteenBitsAreTooFew() {
        Path railed = Needs.shared("formats/openbci/gui-2016-cyton.txt");

        assertThat(Cli.run("convert", railed, folder.resolve("copy.edf")).err()).contains(".bdf");
        assertThat(Cli.run("convert", railed, folder.resolve("copy.bdf")).err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--events, left, 2", "--rate, 0, 2", "--rate, NaN, 2", "--unit, ohm, 2", "--channels, Cz, 65"})
    void badOptionsGetAMessage(String option, String value, int exitCode) throws IOException {
        Cli inspect = Cli.run("inspect", csv(), option, value);

        assertThat(inspect.exitCode()).isEqualTo(exitCode);
        assertThat(inspect.err()).startsWith("occipi: ").doesNotContain("Exception");
    }
}
