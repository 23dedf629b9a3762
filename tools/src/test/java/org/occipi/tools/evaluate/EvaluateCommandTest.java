package org.occipi.tools.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;
import org.occipi.tools.testing.SyntheticFiles;

class EvaluateCommandTest {
    @TempDir
    static Path folder;

    private static Path cohort;

    @BeforeAll
    static void record() throws IOException {
        cohort = SyntheticFiles.cohort(folder.resolve("cohort"), 2);
        Files.writeString(cohort.resolve("subject01/README.md"), "Anna, on a Monday");
        Files.writeString(cohort.resolve("subject01/._a.edf"), "what a Mac leaves behind");
    }

    private static double figure(Cli cli, String... path) {
        assertThat(cli.exitCode()).as(cli.err()).isZero();
        Object node = Json.readObject(cli.out()).orElseThrow();
        for (String key : path) {
            node = ((Map<?, ?>) node).get(key);
        }
        return ((Number) node).doubleValue();
    }

    @Test
    void itScoresEachSubjectInBothModesAndEveryPreset() {
        Cli cli = Cli.run("evaluate", cohort, "--json");
        assertThat(figure(cli, "calibrated", "hit")).isEqualTo(100);
        assertThat(figure(cli, "calibration_free", "subjects", "subject02", "hit"))
                .isEqualTo(100);
        assertThat(figure(cli, "calibrated", "curve", "quick", "latency_s"))
                .isLessThan(figure(cli, "calibrated", "curve", "strict", "latency_s"));
        assertThat(cli.out()).contains("has not seen these recordings");
        assertThat(cli.err()).contains("Replaying");
    }

    @Test
    void theTaskIsQuickerWithTwoLooksThanWithTheWakeSequence() {
        Cli cli = Cli.run("evaluate", cohort.resolve("subject01"), "--task", "--tries", 2, "--json");
        assertThat(figure(cli, "subjects", "subject01", "within_30_s")).isEqualTo(100);
        assertThat(figure(cli, "subjects", "subject01", "seconds_median"))
                .isEqualTo(figure(cli, "calibrated", "two_looks", "seconds_median"))
                .isBetween(4.0, 0.7 * figure(cli, "calibrated", "wake_sequence", "seconds_median"));
        assertThat(figure(cli, "calibration_free", "two_looks", "tries")).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"rest, 0", "unused, 100"})
    void aPersonWhoLooksAtTheWrongLightsGetsNoLampAndUnlessTheyCanRestWrongActions(String rest, int wrong)
            throws IOException {
        Path file = SyntheticFiles.write(
                folder.resolve("confused-" + rest + "/a.edf"),
                SyntheticFiles.relabelled(
                        SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 2),
                        label -> Map.of("13", "21", "21", "13", "rest", rest).getOrDefault(label, label)));
        Cli cli = Cli.run("evaluate", file, "--task", "--tries", 1, "--frequencies", "21,13,17", "--json");
        assertThat(figure(cli, "calibration_free", "two_looks", "within_30_s")).isZero();
        assertThat(figure(cli, "calibration_free", "two_looks", "wrong")).isEqualTo(wrong);
    }

    @Test
    void aQuickMenuIsQuickerThanStepping() {
        Cli cli = Cli.run("evaluate", cohort.resolve("subject01"), "--task", "--menu-item", 6, "--tries", 1, "--json");
        assertThat(figure(cli, "subjects", "subject01", "within_60_s")).isEqualTo(100);
        assertThat(figure(cli, "subjects", "subject01", "seconds_median"))
                .isLessThan(figure(cli, "calibrated", "stepping", "seconds_median"));
    }

    @Test
    void withoutCuesEverySelectionAndActionIsFalse() throws IOException {
        Path quiet = folder.resolve("quiet");
        SyntheticFiles.write(
                quiet.resolve("anna/a.edf"),
                SyntheticFiles.relabelled(SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 1), label -> ""));
        Cli cli = Cli.run("evaluate", quiet, "--json");
        assertThat(figure(cli, "subjects", "anna", "false_selections")).isBetween(6.0, 7.0);
        assertThat(figure(cli, "false_actions", "two_looks", "asleep")).isPositive();
        assertThat(figure(cli, "false_actions", "wake_sequence", "awake")).isPositive();
        assertThat(figure(Cli.run("evaluate", quiet, "--passes", 2, "--json"), "minutes"))
                .isCloseTo(2 * figure(cli, "minutes"), within(0.02));
        assertThat(Cli.run("evaluate", cohort.resolve("subject01/a.edf"), "--no-cues")
                        .out())
                .contains("actions asleep");
        assertThat(Cli.run("evaluate", quiet, "--task").exitCode()).isEqualTo(65);
    }

    @Test
    void noRecordingIsScoredWithAModelThatSawIt() throws IOException {
        // Two recordings that call the LEDs by each other's names: only a model of the recording itself could hit.
        Path swapped = folder.resolve("swapped");
        SyntheticFiles.write(swapped.resolve("subject1/a.edf"), 1);
        SyntheticFiles.write(
                swapped.resolve("subject1/b.edf"),
                SyntheticFiles.relabelled(
                        SyntheticFiles.recording(SyntheticFiles.ELECTRODES, 2),
                        label -> Map.of("13", "17", "17", "21", "21", "13").getOrDefault(label, label)));
        assertThat(figure(Cli.run("evaluate", swapped, "--decoder", "mdrm", "--json"), "calibrated", "hit"))
                .isLessThan(20);
        Cli apart = Cli.run(
                "evaluate",
                swapped.resolve("subject1/a.edf"),
                swapped.resolve("subject1/b.edf"),
                "--decoder",
                "mdrm",
                "--json");
        assertThat(figure(apart, "calibration_free", "hit")).isLessThan(20);
        assertThat(apart.out()).contains("No calibrated score");
    }

    @Test
    void aSubjectOfTheBuiltInModelIsLeftOutOrTheScoreIsCalledOptimistic() {
        Path one = Needs.shared("data/ssvep-exo/subject03/session1.edf");
        Path other = Needs.shared("data/ssvep-exo/subject07/session2.edf");
        assertThat(Cli.run("evaluate", one, "--sensitivity", "strict").out()).contains("optimistic");
        assertThat(Cli.run("evaluate", one, other, "--sensitivity", "strict").out())
                .contains("without the one scored")
                .doesNotContain("optimistic");
    }

    @Test
    void everyOfflineStudyIsMarkedAndTellsClearTargetsApart() {
        Cli cli = Cli.run("evaluate", cohort, "--json", "--offline", "estimators,table1,table2,table3,transfer,kfold");
        assertThat(cli.out()).startsWith("{\"offline\":true");
        assertThat(figure(cli, "estimators", "accuracy", "4.0", "schaefer")).isGreaterThan(90);
        assertThat(figure(cli, "estimators", "log10_condition", "0.5", "schaefer"))
                .isLessThan(figure(cli, "estimators", "log10_condition", "0.5", "scm"));
        assertThat(figure(cli, "estimators", "idi", "1.0", "scm")).isZero();
        for (String method :
                List.of("CCA Lin", "FBCCA", "MDRM", "MDRM potato", "evidence free", "evidence calibrated")) {
            assertThat(figure(cli, "table1", "accuracy", "mean", method))
                    .as(method)
                    .isGreaterThan(90);
        }
        assertThat(figure(cli, "table1", "accuracy", "mean", "CCA Nakanishi")).isGreaterThan(50);
        assertThat(figure(cli, "table2", "accuracy", "mean", "with direction")).isGreaterThan(80);
        assertThat(figure(cli, "table3", "delay", "mean", "occurrence"))
                .isLessThanOrEqualTo(figure(cli, "table3", "delay", "mean", "with direction"));
        assertThat(figure(cli, "transfer", "R-MDWM", "12", "0.6")).isGreaterThan(80);
        assertThat(figure(cli, "transfer", "R-MDWM", "4", "0.0"))
                .isEqualTo(figure(cli, "transfer", "E-MDPM", "4", "0.0"));
        assertThat(figure(cli, "kfold", "accuracy", "mean", "MDM k-fold")).isGreaterThan(90);
        assertThat(Cli.run("evaluate", cohort, "--offline", "kfold").out()).startsWith("OFFLINE");
    }

    @Test
    void theReportHoldsEveryPlotAndNamesStayText() throws IOException {
        Path person = folder.resolve("<img src=x>");
        SyntheticFiles.write(person.resolve("<!--<script>.edf"), 1);
        Path report = folder.resolve("report.html");
        assertThat(Cli.run("evaluate", person, "--report", report).exitCode()).isZero();
        assertThat(Files.readString(report))
                .contains(
                        "Spectrum in each class",
                        "heatmap",
                        "Hits against false",
                        "evidence, selections",
                        "tangent space")
                .contains("&lt;img src=x&gt;", "echarts.init")
                .doesNotContain("<img src=x>", "<!--<script>", "<script src", "<link");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--window 1,4|needs --offline",
                "--tries 3|needs --task",
                "--menu-item 3|need --task",
                "--task --menu-item 9|between 1 and 8",
                "--task --tries 0|--tries must",
                "--passes 65|--passes must",
                "--task --no-cues|needs cues",
                "--task --offline kfold|do not go with",
                "--offline kfold --decoder mdrm|live score",
                "--offline kfold --window 4,1|--window takes",
                "--offline kfold --folds 1|--folds must",
                "--offline kfold --band NaN|--band must",
                "--decoder mdrm --lambda 2|between 0 and 1"
            })
    void wrongUsageIsNamed(String options, String words) {
        Cli cli = Cli.run(Stream.concat(Stream.of("evaluate", cohort), Stream.of(options.split(" ")))
                .toArray());
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains(words);
    }

    @Test
    void whatCannotBeScoredIsRefusedWithTheRemedy() throws IOException {
        Path one = cohort.resolve("subject01/a.edf");
        Map.of(
                        "subject01", Cli.run("evaluate", Files.createDirectory(folder.resolve("empty"))),
                        "does not exist", Cli.run("evaluate", folder.resolve("nowhere")),
                        "two recordings", Cli.run("evaluate", one, "--decoder", "mdrm"),
                        "--offline kfold", Cli.run("evaluate", one, "--offline", "table2"),
                        "two subjects", Cli.run("evaluate", one.getParent(), "--offline", "transfer"))
                .forEach((words, cli) -> {
                    assertThat(cli.exitCode()).as(cli.err()).isEqualTo(65);
                    assertThat(cli.err()).contains(words);
                });
        assertThat(Cli.run("evaluate", cohort, "--report", one).err()).contains("not a report");
    }
}
