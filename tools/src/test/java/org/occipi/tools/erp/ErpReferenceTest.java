package org.occipi.tools.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

/** Scores on real recordings against pyRiemann's. */
class ErpReferenceTest {
    private static final double TOLERANCE = 0.02;
    private static final String SQUARES = "visual-erp/eeglab-squares";

    /** A set, with the 4-fold AUC of pyRiemann 0.5 for each pipeline. */
    private record Reference(String arguments, double mdm, double xdawn) {}

    private static final List<Reference> SETS = List.of(
            new Reference("p300/brain-invaders-2012/subject01_training.edf", 0.677, 0.889),
            new Reference("p300/emotiv-row-column", 0.807, 0.936),
            new Reference("p300/gtec-speller/S1.edf", 0.967, 0.969),
            new Reference("p300/gtec-speller/S3.edf", 0.846, 0.855),
            new Reference("p300/gtec-speller/S4.edf", 0.946, 0.942),
            new Reference("p300/gtec-speller/S5.edf", 0.936, 0.957),
            new Reference("p300/muse-oddball/subject1/session1", 0.729, 0.762),
            new Reference("p300/muse-oddball/subject1/session2", 0.686, 0.688),
            new Reference("p300/muse-oddball/subject1/session3", 0.683, 0.728),
            new Reference("p300/muse-oddball/subject3/session3", 0.545, 0.630),
            new Reference("p300/muse-oddball/subject5/session1", 0.511, 0.535),
            new Reference("visual-erp/muse-faces-houses/subject1", 0.543, 0.659),
            new Reference("visual-erp/muse-faces-houses/subject11", 0.607, 0.612),
            new Reference("visual-erp/muse-faces-houses/subject3", 0.598, 0.722),
            new Reference(SQUARES, 0.672, 0.660),
            new Reference(SQUARES + " --positive square --negative pre-stimulus", 0.957, 0.989));

    @Test
    void bothPipelinesMatchPyRiemannAndTheEnsembleBeatsItsBetterOne() {
        double lead = 0;
        for (Reference set : SETS) {
            double mdm = auc(evaluate(set.arguments + " --pipeline mdm"));
            double xdawn = auc(evaluate(set.arguments + " --pipeline xdawn"));
            double ensemble = auc(evaluate(set.arguments));
            System.out.printf(Locale.ROOT, "%s: %.3f %.3f %.3f%n", set.arguments, mdm, xdawn, ensemble);
            // From both sides: a score above the same method's would mean that test epochs leak into the fit.
            assertThat(mdm).as(set.arguments).isCloseTo(set.mdm, within(TOLERANCE));
            assertThat(xdawn).as(set.arguments).isCloseTo(set.xdawn, within(TOLERANCE));
            lead += ensemble - Math.max(set.mdm, set.xdawn);
        }
        assertThat(lead).isPositive();
    }

    @Test
    void transfersAcrossDaysAndPeopleAsPyRiemannDoes() {
        assertThat(figures(evaluate("p300/muse-oddball/subject1 --experiment days --pipeline xdawn"), "auc"))
                .containsExactly(new double[] {0.747, 0.675, 0.792}, within(TOLERANCE));
        assertThat(figures(evaluate("visual-erp/muse-faces-houses --experiment subjects --pipeline xdawn"), "auc"))
                .containsExactly(new double[] {0.445, 0.625, 0.324}, within(TOLERANCE));
    }

    @Test
    void adaptationBeatsTheFixedGenericModelAndTrainingFromNothing() {
        Map<String, Object> json = evaluate("p300/gtec-speller --experiment adaptation --decimate-to 64");
        assertThat(auc(json))
                .isGreaterThan(figures(json, "generic")[4])
                .isGreaterThan(figures(json, "from_nothing")[4]);
    }

    @Test
    void spellsAllFourCellsLeavingOneRunOut() {
        Map<String, Object> json =
                evaluate("p300/emotiv-row-column --experiment spelling --pipeline xdawn --decimate-to 64");
        for (String column : List.of("attended", "spelt", "stopped_on")) {
            assertThat(cells(json, column)).containsExactly("2,2", "2,2", "4,2", "1,3");
        }
    }

    @Test
    void classifiesTheRegionsThatTheSharedElectrodesSee(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        Map<String, Object> json =
                evaluate(SQUARES + " --positive square --negative pre-stimulus --pipeline xdawn --leadfield "
                        + Needs.shared("data/leadfield") + " --report " + report);
        assertThat(auc(json)).isGreaterThan(0.95);
        assertThat(json.get("channels").toString()).contains("FPz", "Oz").doesNotContain("PO7", "EOG");
        assertThat(Files.readString(report)).contains("Region activations", "lateraloccipital L");
    }

    static Map<String, Object> evaluate(String arguments) {
        String[] words = arguments.split(" ");
        words[0] = Needs.shared("data/" + words[0]).toString();
        return json(Cli.run(Stream.concat(Stream.of("erp", "evaluate", "--json"), Stream.of(words))
                .toArray()));
    }

    static Map<String, Object> json(Cli run) {
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Json.readObject(run.out()).orElseThrow();
    }

    static double auc(Map<String, Object> json) {
        return ((Number) json.get("auc")).doubleValue();
    }

    static List<Object> cells(Map<String, Object> json, String column) {
        return ((List<?>) json.get("rows"))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(column)).toList();
    }

    static double[] figures(Map<String, Object> json, String column) {
        return cells(json, column).stream()
                .mapToDouble(cell -> ((Number) cell).doubleValue())
                .toArray();
    }
}
