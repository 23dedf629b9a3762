package org.occipi.edge.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.occipi.edge.training.internal.LightRanking;

/** Tells a carer which actions hang on a weak light, and where to move them. */
final class LightAdvice {
    private LightAdvice() {}

    static List<String> of(LightRanking lights, Bindings bindings, IntFunction<String> names) {
        List<Integer> bestFirst = lights.bestFirst();
        List<Integer> usable =
                bestFirst.stream().filter(light -> !lights.isAvoided(light)).toList();
        List<Integer> free = new ArrayList<>(usable);
        free.removeAll(bindings.targets().keySet());
        List<String> advice = new ArrayList<>();
        bindings.targets().forEach((target, action) -> {
            if (lights.weak().contains(target) && target.intValue() != bestFirst.get(0)) {
                Optional<Integer> better = free.stream()
                        .filter(other -> bestFirst.indexOf(other) < bestFirst.indexOf(target))
                        .findFirst();
                better.ifPresent(free::remove);
                advice.add("'" + action.label() + "' hangs on " + names.apply(target) + ", which is weak. Move it to "
                        + names.apply(better.orElse(bestFirst.get(0))) + " in control.targets"
                        + (better.isPresent() ? "." : ", in a menu with what that light does now."));
            } else if (bindings.isStop(target) && usable.size() <= 2 && bestFirst.size() > 2) {
                advice.add("'" + action.label() + "' on " + names.apply(target)
                        + " leaves only a weak light to confirm with. Remove it: looking away stops a motion too.");
            }
        });
        return advice;
    }
}
