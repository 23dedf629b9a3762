package org.occipi.edge.control;

import java.util.ArrayList;
import java.util.List;
import org.occipi.edge.training.internal.LightRanking;

/** The sequences of lights that wake the box: the configured one and, if that has a weak light, one without it. */
record WakeSequences(List<List<Integer>> all) {
    static WakeSequences of(List<Integer> configured, LightRanking lights) {
        return new WakeSequences(
                configured.stream().anyMatch(lights::isAvoided)
                        ? List.of(usual(lights), configured)
                        : List.of(configured));
    }

    /** The third, first and second usable light; of two, the second and the first, twice. */
    static List<Integer> usual(LightRanking lights) {
        List<Integer> usable = lights.bestFirst().stream()
                .filter(light -> !lights.isAvoided(light))
                .sorted()
                .toList();
        return (usable.size() > 2 ? List.of(2, 0, 1) : List.of(1, 0, 1, 0))
                .stream().map(usable::get).toList();
    }

    /** The longest tail of the selections that begins a sequence. A long gaze that selects twice counts once. */
    List<Integer> advance(List<Integer> selected, int light) {
        List<Integer> tail = new ArrayList<>(selected);
        if (tail.isEmpty() || tail.get(tail.size() - 1) != light) {
            tail.add(light);
        }
        while (all.stream().noneMatch(sequence -> begins(sequence, tail))) {
            tail.remove(0);
        }
        return List.copyOf(tail);
    }

    boolean isComplete(List<Integer> selected) {
        return all.stream()
                .anyMatch(sequence -> selected.size() >= sequence.size()
                        && sequence.equals(selected.subList(selected.size() - sequence.size(), selected.size())));
    }

    /** The rest of the sequence that suits the person. */
    List<Integer> remaining(List<Integer> selected) {
        List<Integer> suited = all.get(0);
        List<Integer> tail = selected;
        while (!begins(suited, tail)) {
            tail = tail.subList(1, tail.size());
        }
        return suited.subList(tail.size(), suited.size());
    }

    private static boolean begins(List<Integer> sequence, List<Integer> part) {
        return part.size() <= sequence.size() && part.equals(sequence.subList(0, part.size()));
    }
}
