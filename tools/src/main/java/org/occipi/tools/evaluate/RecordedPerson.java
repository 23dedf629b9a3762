package org.occipi.tools.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.control.Control;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;

/** Does what a box asks by playing one recording's trials of that light into a pipeline, each from its cue. */
final class RecordedPerson {
    private static final int REST = Decision.NONE;

    /** The decoder learns the person's noise from this much rest before the first try. */
    private static final double SETTLING_S = 60;

    /** The least rest before and after each try, with the box listening. */
    private static final double PAUSE_S = 4;

    /** Between two looks at one light. The next trial adds the time that it takes to find the light. */
    private static final double LOOK_AWAY_S = 2;

    private final TrialSplicer splicer;
    private final Pipeline pipeline;
    private final int targets;
    private final Map<Integer, List<Trial>> trials = new HashMap<>();
    private final Map<Integer, Deque<Trial>> unplayed = new HashMap<>();
    private final Random random = new Random(1);
    private @Nullable SimulatedBox box;
    private double nowS;

    /**
     * One try at a goal.
     *
     * @param seconds from the first cue to the goal; infinite if the person gave up
     * @param atFirstTry whether every look did at once what it was meant to
     * @param wrong whether the box did anything else
     */
    record Try(double seconds, boolean atFirstTry, boolean wrong) {}

    RecordedPerson(LabelledRecording recording, List<Double> frequenciesHz, Pipeline pipeline) {
        this.pipeline = pipeline;
        splicer = new TrialSplicer(recording.recording());
        targets = frequenciesHz.size();
        for (Trial trial : recording.trials()) {
            if (splicer.has(trial.cueS(), endS(trial))) {
                trials.computeIfAbsent(trial.target(frequenciesHz), light -> new ArrayList<>())
                        .add(trial);
            }
        }
    }

    boolean hasEveryLight() {
        return IntStream.range(0, targets).allMatch(trials::containsKey);
    }

    /** Rests before the first try, and returns the time at which the next box starts. */
    double settle() {
        rest(SETTLING_S - nowS);
        return nowS;
    }

    Try attempt(SimulatedBox sleeping, Course.Goal goal, double giveUpS) {
        List<Double> doneS = new ArrayList<>();
        Control control = sleeping.control();
        sleeping.listen(goal.topic(), command -> doneS.add(nowS));
        List<String> sent = new ArrayList<>();
        sleeping.listen(SimulatedBox.PREFIX + "/action", sent::add);
        box = sleeping;
        rest(PAUSE_S);
        if (!sent.isEmpty()) {
            return new Try(Double.POSITIVE_INFINITY, false, true);
        }
        double startS = nowS;
        int looks = 0;
        while (doneS.isEmpty() && nowS - startS < giveUpS) {
            int light = nextLight(control, goal);
            List<Object> before = situation(control);
            // The last look is played out: what its lingering does is part of the try.
            play(light, () -> doneS.isEmpty() && !situation(control).equals(before));
            looks += light == REST ? 0 : 1;
            boolean counted = light != REST && !situation(control).equals(before);
            if (doneS.isEmpty() && counted && nextLight(control, goal) == light && trials.containsKey(REST)) {
                double untilS = nowS + LOOK_AWAY_S;
                play(REST, () -> nowS >= untilS);
            }
        }
        double seconds = doneS.isEmpty() ? Double.POSITIVE_INFINITY : doneS.get(0) - startS;
        rest(PAUSE_S);
        boolean wrong = sent.size() > Math.min(1, doneS.size());
        return new Try(seconds, Double.isFinite(seconds) && !wrong && looks <= goal.fewestLooks(), wrong);
    }

    /** A look goes on until one of these changes. */
    private static List<Object> situation(Control control) {
        return List.of(control.state(), control.prompt(), control.suggestedLight());
    }

    /** Asked about something else, or in the wrong part of a menu, the person looks at no light until that is over. */
    private int nextLight(Control control, Course.Goal goal) {
        int wait = trials.containsKey(REST) ? REST : goal.light();
        boolean isWanted =
                control.prompt().startsWith(goal.name()) || control.prompt().startsWith(Course.MENU);
        if (control.state().equals("confirming") && !isWanted && wait == REST) {
            return REST;
        } else if (control.suggestedLight() != Decision.NONE) {
            return control.suggestedLight();
        }
        Map<String, Object> guide = control.guide();
        if (!guide.containsKey("menu")) {
            return goal.light();
        }
        List<String> does = ((List<?>) Objects.requireNonNull(guide.get("lights")))
                .stream()
                        .map(light -> String.valueOf(((Map<?, ?>) light).get("does")))
                        .toList();
        return IntStream.range(0, targets)
                .filter(light -> does.get(light).contains(goal.name()))
                .findFirst()
                .orElse(does.contains("next") ? does.indexOf("next") : wait);
    }

    private void rest(double seconds) {
        double untilS = nowS + seconds;
        while (nowS < untilS && trials.containsKey(REST)) {
            play(REST, () -> false);
        }
    }

    /** Deals a light's trials in a shuffled order, all of them before any comes again. */
    private void play(int light, BooleanSupplier done) {
        Deque<Trial> deck = unplayed.computeIfAbsent(light, key -> new ArrayDeque<>());
        if (deck.isEmpty()) {
            List<Trial> shuffled = new ArrayList<>(Objects.requireNonNull(trials.get(light)));
            Collections.shuffle(shuffled, random);
            deck.addAll(shuffled);
        }
        Trial trial = deck.remove();
        double fromS = trial.isRest() ? trial.settledS() : trial.cueS();
        splicer.play(fromS, endS(trial), block -> pipeline.accept(block, this::deliver), done);
    }

    /** A gaze goes on until the person has reacted to the next cue. */
    private static double endS(Trial trial) {
        return trial.endS() + (trial.isRest() ? 0 : Tally.REACTION_S);
    }

    private void deliver(Step step) {
        nowS = step.timeS();
        if (box != null) {
            box.accept(step);
        }
    }
}
