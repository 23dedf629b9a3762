package org.occipi.tools.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.occipi.tools.papers.Recipe;
import org.occipi.tools.papers.Study;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of the papers' offline scores, as a picocli mixin. */
final class OfflineOptions {
    private static final double MIN_WINDOW_S = 0.5;
    private static final double MAX_WINDOW_S = 60;
    private static final int MAX_FOLDS = 1000;

    @Option(
            names = "--offline",
            split = ",",
            paramLabel = "STUDY",
            description = "Gives the papers' offline scores in place of the live one: estimators, table1, table2,"
                    + " table3 (Kalunga 2016), transfer (Kalunga 2018), kfold (Kendre).")
    private List<Study> studies = new ArrayList<>();

    @Option(
            names = "--window",
            split = ",",
            paramLabel = "FROM,TO",
            hideParamSyntax = true,
            description = "Offline: the seconds after the cue to use. Default: 2,6.")
    private List<Double> windowS = new ArrayList<>();

    @Option(names = "--band", paramLabel = "HZ", description = "Offline: half the width of each band. Default: 0.35.")
    private double halfWidthHz = Recipe.PAPER.halfWidthHz();

    @Option(names = "--folds", paramLabel = "K", description = "Offline: the folds of kfold. Default: 10.")
    private int folds = Recipe.PAPER.folds();

    List<Study> studies() {
        return studies.stream().distinct().toList();
    }

    Recipe recipe(CommandSpec command) {
        List<Double> window = windowS.isEmpty() ? List.of(Recipe.PAPER.fromS(), Recipe.PAPER.toS()) : windowS;
        String problem = null;
        if (window.size() != 2
                || !(window.get(0) >= 0
                        && window.get(1) - window.get(0) >= MIN_WINDOW_S
                        && window.get(1) <= MAX_WINDOW_S)) {
            problem = "--window takes two times from 0 to 60 s that are at least 0.5 s apart, as in 2,6.";
        } else if (!(halfWidthHz >= 0.01 && halfWidthHz <= 1)) {
            problem = "--band must lie between 0.01 and 1 Hz.";
        } else if (folds < 2 || folds > MAX_FOLDS) {
            problem = "--folds must lie between 2 and " + MAX_FOLDS + ".";
        }
        if (problem != null) {
            throw new ParameterException(command.commandLine(), problem);
        }
        return new Recipe(window.get(0), window.get(1), halfWidthHz, folds);
    }
}
