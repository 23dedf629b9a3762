package org.occipi.tools.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;
import org.occipi.tools.testing.SyntheticFiles;

class TrainAndReplayTest {
    private static final List<Integer> TWO_ROUNDS = List.of(13, 17, 21, 13, 17, 21);

    @TempDir
    Path folder;

    private Path first;
    private Path second;
    private Path model;

    @BeforeEach
    void record() throws IOException {
        first = SyntheticFiles.write(folder.resolve("first.edf"), 1);
        second = SyntheticFiles.write(folder.resolve("second.edf"), 2);
        model = folder.resolve("anna.model");
    }

    private static List<Map<String, Object>> selections(Cli replay) {
        assertThat(replay.exitCode()).as(replay.err()).isZero();
        return replay.out()
                .lines()
                .map(line -> Json.readObject(line).orElseThrow())
                .toList();
    }

    private static List<Object> targets(Cli replay) {
        return selections(replay).stream()
                .map(selection -> selection.get("frequency"))
                .toList();
    }

    private static void assertRefused(Cli cli, int exitCode, String... words) {
        assertThat(cli.exitCode()).as(cli.err()).isEqualTo(exitCode);
        assertThat(cli.err()).contains(words).doesNotContain("Exception");
        assertThat(cli.out()).isEmpty();
    }

    @Test
    void withoutAModelReplayPrintsALineForEachGaze() {
        Cli replay = Cli.run("replay", first, "--json");
        assertThat(targets(replay)).isEqualTo(TWO_ROUNDS);
        assertThat(selections(replay).get(0)).containsOnlyKeys("time", "frequency");
        assertThat(replay.err()).contains("6 hit, 0 wrong");
    }

    @Test
    void replayIsBlindToAnnotations() throws IOException {
        Recording bare = SyntheticFiles.relabelled(SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 1), label -> "");
        assertThat(Cli.run("replay", SyntheticFiles.write(folder.resolve("bare.edf"), bare))
                        .out())
                .isEqualTo(Cli.run("replay", first).out())
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"evidence", "mdrm"})
    void aModelDecodesAnotherRecordingInAnyOrderOfElectrodesAndTargets(String decoder) {
        Cli train = Cli.run("train", first, "--out", model, "--decoder", decoder);
        assertThat(train.out()).contains(decoder, "Oz, O1, O2", "2 of 13 Hz", "2 of rest");
        Cli plain = Cli.run("replay", second, "--model", model, "--json");
        assertThat(targets(plain)).containsSubsequence(TWO_ROUNDS.toArray());
        assertThat(Cli.run(
                                "replay",
                                second,
                                "--model",
                                model,
                                "--json",
                                "--channels",
                                "o2,oz,o1",
                                "--frequencies",
                                "21,13Hz,17")
                        .out())
                .isEqualTo(plain.out());
    }

    @Test
    void aModelThatDoesNotSuitIsRefusedWithBothSides() throws IOException {
        Cli.run("train", first, "--out", model);
        assertRefused(
                Cli.run("replay", second, "--model", model, "--channels", "Oz,O1=Cz,O2"),
                65,
                "Oz, O1, O2",
                "Oz, Cz, O2");
        assertRefused(
                Cli.run("replay", second, "--model", model, "--frequencies", "10,12,15"),
                65,
                "13, 17, 21 Hz",
                "10, 12, 15 Hz");
        assertRefused(Cli.run("replay", second, "--model", model, "--decoder", "mdrm"), 65, "evidence decoder");
        assertRefused(Cli.run("replay", second, "--decoder", "mdrm"), 65, "occipi train");
        Files.writeString(model, Files.readString(model).replace("Oz", "Pz"));
        assertRefused(Cli.run("replay", second, "--model", model), 65, "damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "13|65|2 to 8",
                "13,13.0|65|twice",
                "13,70|65|sampling rate",
                "13,x|2|not a frequency",
                "13,NaN|2|not a frequency"
            })
    void impossibleTargetsAreRefused(String frequencies, int exitCode, String words) {
        assertRefused(Cli.run("replay", first, "--frequencies", frequencies), exitCode, words);
    }

    @Test
    void labelsThatCannotTrainSayWhatToDo() throws IOException {
        assertRefused(train(label -> ""), 65, "no annotations", "occipi calibrate");
        assertRefused(train(label -> "look " + label), 65, "look 13", "--events");
        assertRefused(train(label -> label.equals("13") ? "1" : "2"), 65, "event codes", "--events");
        assertRefused(train(label -> label.equals("13") ? label : ""), 65, "no other target", "--frequencies");
        assertThat(model).doesNotExist();
    }

    private Cli train(UnaryOperator<String> label) throws IOException {
        Recording recording = SyntheticFiles.relabelled(SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 1), label);
        return Cli.run("train", SyntheticFiles.write(folder.resolve("odd.edf"), recording), "--out", model);
    }

    @Test
    void trainNeverReplacesAnythingButAModel() throws IOException {
        byte[] before = Files.readAllBytes(second);
        assertRefused(Cli.run("train", first, "--out", second), 2, "not a model");
        assertThat(second).hasBinaryContent(before);
        assertThat(Cli.run("train", first, "--out", model).exitCode()).isZero();
        assertThat(Cli.run("train", first, second, "--out", model).out()).contains("4 of 13 Hz");
    }

    @Test
    void ofAWholeCapTheRearElectrodesAreUsed() throws IOException {
        Recording rear = SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 1);
        double[][] rows = LoadedRecording.of(rear).microvolts();
        List<String> names = Stream.concat(
                        IntStream.range(1, 16).mapToObj(i -> "F" + i), SyntheticFiles.ELECTRODES.stream())
                .toList();
        double[][] cap =
                IntStream.range(0, names.size()).mapToObj(i -> rows[i % 3]).toArray(double[][]::new);
        Path file = SyntheticFiles.write(
                folder.resolve("cap.edf"),
                new MemoryRecording("cap", new SignalFormat(names, 128), cap, rear.events()));
        Cli replay = Cli.run("replay", file, "--json");
        assertThat(targets(replay)).isEqualTo(TWO_ROUNDS);
        assertThat(replay.err()).contains("18 channels; using Oz, O1, O2");
    }

    @Test
    void aGenericModelDecodesAStrangerAndLendsToAPersonalOne() throws IOException {
        Path people = SyntheticFiles.cohort(folder.resolve("people"), 2);
        Path generic = folder.resolve("generic.model");
        assertRefused(Cli.run("train", people, "--out", generic), 2, "several people");
        assertThat(Cli.run("train", people, "--generic", "--decoder", "mdrm", "--out", generic)
                        .out())
                .contains("8 of rest");
        assertThat(targets(Cli.run("replay", first, "--model", generic, "--json")))
                .contains(13, 17, 21);

        Cli.run("train", first, "--decoder", "mdrm", "--out", model);
        String alone = Files.readString(model);
        Cli.run(
                "train",
                first,
                "--decoder",
                "mdrm",
                "--out",
                model,
                "--transfer-from",
                generic,
                "--transfer",
                "e-mdwm");
        assertThat(Files.readString(model)).isNotEqualTo(alone);
        Cli.run("train", first, "--decoder", "mdrm", "--out", model, "--transfer-from", people, "--lambda", "0");
        assertThat(model).hasContent(alone);
        assertRefused(Cli.run("train", first, "--out", model, "--lambda", "0.3"), 2, "--decoder mdrm");
    }

    @Test
    void theLogOfAFaultyRecordingSaysWhatIsWrong() {
        Cli disturbed = Cli.run("replay", Needs.shared("data/ssvep-exo-faulty/subject10-1510.edf"));
        assertThat(disturbed.exitCode()).isZero();
        assertThat(disturbed.err()).contains("At 60.1 s: Artifacts held decisions");
        assertThat(disturbed.out())
                .as("nothing is selected in that minute")
                .doesNotContainPattern("(?m)^ *[1-5]?\\d\\.\\d+ s");
        Cli sound = Cli.run("replay", Needs.shared("data/ssvep-exo-faulty/subject11-1756.edf"));
        assertThat(sound.exitCode()).isZero();
        assertThat(sound.err()).doesNotContain("set aside", "disturbed");
    }

    @ParameterizedTest
    @CsvSource({"17.52.30, 1", "17.56.53, 2"})
    void aGdfFileGivesTheSelectionsOfItsEdfCopy(String time, int session) {
        List<String> gdf = Cli.run("replay", Needs.shared("data/ssvep-exo-gdf/record-[2012.07.18-" + time + "].gdf"))
                .out()
                .lines()
                .toList();
        List<String> edf = Cli.run("replay", Needs.shared("data/ssvep-exo/subject04/session" + session + ".edf"))
                .out()
                .lines()
                .toList();
        assertThat(edf).hasSizeGreaterThan(20);
        assertThat(gdf).hasSizeBetween(edf.size() - 1, edf.size() + 1);
        assertThat(edf.stream().filter(line -> !gdf.contains(line))).hasSizeLessThan(3);
    }
}
