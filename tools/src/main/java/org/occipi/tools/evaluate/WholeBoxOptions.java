package org.occipi.tools.evaluate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The options of the scores that run the whole box and not only its decoder, as a picocli mixin. */
final class WholeBoxOptions {
    static final int TRIES = 60;
    private static final int MAX_TRIES = 1000;
    private static final int MAX_PASSES = 64;

    @Option(
            names = "--task",
            description = "Has each recorded person switch a lamp from sleep, in a closed loop with the whole box.")
    private boolean task;

    @Option(
            names = "--tries",
            paramLabel = "N",
            description = "With --task: the tries for each recording. Default: 60.")
    private int tries = TRIES;

    @Option(
            names = "--menu-item",
            paramLabel = "N",
            description =
                    "With --task: to the Nth of a menu's eight switches, in the layout that suits and by stepping.")
    private @Nullable Integer menuItem;

    @Option(
            names = "--one-light",
            description = "With --task: to the lamp and to a call, when only one light flickers in sleep.")
    private boolean oneLight;

    @Option(
            names = "--no-cues",
            description = "Takes every selection and action as false, as for recordings without annotations.")
    private boolean noCues;

    @Option(
            names = "--passes",
            paramLabel = "N",
            description = "Implies --no-cues: decodes N times, with all frequencies 0.25 Hz higher each time.")
    private int passes = 1;

    boolean task() {
        return task;
    }

    List<Course> courses() {
        return menuItem != null ? Course.menus(menuItem) : oneLight ? Course.withOneLight() : Course.lamps();
    }

    int tries() {
        return tries;
    }

    boolean noCues() {
        return noCues || passes > 1;
    }

    int passes() {
        return passes;
    }

    void checkUsage(CommandSpec command) {
        ParseResult given = command.commandLine().getParseResult();
        String problem = null;
        if (tries < 1 || tries > MAX_TRIES) {
            problem = "--tries must lie between 1 and " + MAX_TRIES + ".";
        } else if (passes < 1 || passes > MAX_PASSES) {
            problem = "--passes must lie between 1 and " + MAX_PASSES + ".";
        } else if (given.hasMatchedOption("--tries") && !task) {
            problem = "--tries needs --task.";
        } else if ((menuItem != null || oneLight) && (!task || (menuItem != null && oneLight))) {
            problem = "--menu-item and --one-light need --task, and do not go together.";
        } else if (menuItem != null && (menuItem < 1 || menuItem > Course.MENU_ITEMS)) {
            problem = "--menu-item must lie between 1 and " + Course.MENU_ITEMS + ".";
        } else if (task && noCues()) {
            problem = "--task needs cues, and does not go with --no-cues or --passes.";
        } else if ((task || noCues())
                && List.of("--offline", "--report").stream().anyMatch(given::hasMatchedOption)) {
            problem = "--task, --no-cues and --passes do not go with --offline or --report.";
        }
        if (problem != null) {
            throw new ParameterException(command.commandLine(), problem);
        }
    }
}
