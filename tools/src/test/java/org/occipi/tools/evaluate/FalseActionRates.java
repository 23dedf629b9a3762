package org.occipi.tools.evaluate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Estimates false actions from the strangers' errors, with an action on every light. A day of them shows too few to
 * count, so each light takes its errors from another decoding of the same recording. They keep their times, and so
 * their clusters, and the whole box runs on them.
 */
record FalseActionRates(Collection<List<List<Gazes>>> people) {
    /** Lights that are mixed stay 2 Hz apart, or one burst would count as two. */
    private static final int MOST_PASSES_CLOSER = 8;

    private static final int STRAY_LOOK_STEPS = 24;

    /** Longer than the box waits for a second look. */
    private static final int STRAY_WINDOW_STEPS = 380;

    enum Setting {
        TWO_LOOKS_AWAKE(Interaction.TWO_LOOKS, false),
        TWO_LOOKS_ASLEEP(Interaction.TWO_LOOKS, true),
        ONE_GOOD_LIGHT_ASLEEP(Interaction.TWO_LOOKS, true),
        WAKE_SEQUENCE_AWAKE(Interaction.WAKE_SEQUENCE, false),
        WAKE_SEQUENCE_ASLEEP(Interaction.WAKE_SEQUENCE, true),
        ONE_LIGHT_LIT_ASLEEP(Interaction.TWO_LOOKS, true);

        private final Interaction interaction;
        private final boolean asleep;

        Setting(Interaction interaction, boolean asleep) {
            this.interaction = interaction;
            this.asleep = asleep;
        }
    }

    /** Each person weighs the same. */
    DoubleSummaryStatistics perDay(Setting setting) {
        return people.parallelStream()
                .mapToDouble(person -> perDay(person, setting))
                .summaryStatistics();
    }

    private static double perDay(List<List<Gazes>> person, Setting setting) {
        double days = 0;
        int actions = 0;
        for (List<Gazes> passes : person) {
            int count = passes.size();
            for (int mixture = 0; mixture < count * count * count; mixture++) {
                int[] pass = {mixture % count, mixture / count % count, mixture / count / count};
                if (pass[0] - pass[1] <= MOST_PASSES_CLOSER && pass[1] - pass[2] <= MOST_PASSES_CLOSER) {
                    days += passes.get(0).seconds() / 86_400;
                    List<Gazes> byLight =
                            IntStream.of(pass).mapToObj(passes::get).toList();
                    long lights = IntStream.range(0, 3)
                            .filter(light -> byLight.get(light).selects(light))
                            .count();
                    // EveryStateTest shows that one light never acts.
                    actions += lights < 2 ? 0 : actions(Gazes.mix(byLight), setting, mixture % 3);
                }
            }
        }
        return actions / days;
    }

    /** One real look, which was not meant as a command, leaves only the second to chance. */
    double percentOfStrayLooksConfirmed(Setting setting) {
        int looks = 0;
        int confirmed = 0;
        for (Gazes gazes : unmixed()) {
            for (int from = 0; from + STRAY_WINDOW_STEPS <= gazes.moments().size(); from += STRAY_WINDOW_STEPS) {
                int light = looks++ % 3;
                Gazes window = gazes.withLook(from, STRAY_WINDOW_STEPS, light, STRAY_LOOK_STEPS);
                confirmed += window.selectedLights() == 1 << light ? 0 : Math.min(1, actions(window, setting, light));
            }
        }
        return 100.0 * confirmed / looks;
    }

    /** For each person, the share of the time for which errors light the lights that are dark in sleep. */
    DoubleSummaryStatistics percentOfTimeLit() {
        return people.stream()
                .mapToDouble(person -> {
                    IntSummaryStatistics lit = new IntSummaryStatistics();
                    for (Gazes gazes : person.stream().flatMap(List::stream).toList()) {
                        SimulatedBox box = box(gazes, Setting.ONE_LIGHT_LIT_ASLEEP, 0);
                        gazes.play(box.andThen(step -> lit.accept(box.isLit(0) ? 100 : 0)));
                    }
                    return lit.getAverage();
                })
                .summaryStatistics();
    }

    List<Gazes> unmixed() {
        return people.stream().flatMap(List::stream).flatMap(List::stream).toList();
    }

    static int actions(Gazes gazes, Setting setting, int goodLight) {
        SimulatedBox box = box(gazes, setting, goodLight);
        List<String> events = new ArrayList<>();
        box.listen(SimulatedBox.PREFIX + "/event", events::add);
        gazes.play(box);
        return events.size();
    }

    private static SimulatedBox box(Gazes gazes, Setting setting, int goodLight) {
        Map<String, Object> targets = Interaction.eventOnEveryLight(Strangers.HERTZ);
        SimulatedBox box = new SimulatedBox(
                Strangers.HERTZ,
                Map.of(
                        "control",
                        setting.interaction.control(targets, setting.asleep),
                        "stimulus",
                        Map.of("asleep", setting == Setting.ONE_LIGHT_LIT_ASLEEP ? "one" : "all")),
                gazes.moments().get(0).timeS());
        if (setting == Setting.ONE_GOOD_LIGHT_ASLEEP) {
            List<Integer> bestFirst = List.of(goodLight, (goodLight + 1) % 3, (goodLight + 2) % 3);
            box.control().suitLights(bestFirst, Set.copyOf(bestFirst.subList(1, 3)));
        }
        return box;
    }
}
