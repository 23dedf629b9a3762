package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.occipi.edge.control.Bindings.MenuKeys;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.training.internal.LightRanking;

/** Next, choose and back. With {@code endsInBack} each menu has one more item, which leaves it. */
record SteppingLayout(Bindings bindings, MenuKeys keys, boolean endsInBack, boolean holdsNext) implements Layout {
    /** A stop light has no job. A weak light hands its job to a better one, and takes over "back" if that had it. */
    static SteppingLayout of(Bindings bindings, LightRanking lights, boolean holdsNext) {
        MenuKeys wanted = bindings.keys();
        IntPredicate free = light -> light != Decision.NONE && !bindings.isStop(light);
        IntPredicate suits = free.and(light -> !lights.isAvoided(light));
        int next = suits.test(wanted.next()) ? wanted.next() : lights.best(free.and(light -> light != wanted.choose()));
        int choose = suits.test(wanted.choose()) ? wanted.choose() : lights.best(free.and(light -> light != next));
        int back = wanted.back() == next ? wanted.next() : wanted.back() == choose ? wanted.choose() : wanted.back();
        return new SteppingLayout(
                bindings,
                new MenuKeys(next, choose, free.test(back) ? back : Decision.NONE),
                !suits.test(back),
                holdsNext);
    }

    @Override
    public Optional<Action> at(Place place, int light) {
        if (light == keys.next()) {
            int count = bindings.items(place.menu().menu()).size() + (endsInBack ? 1 : 0);
            return Optional.of(new Navigation.Next(count, holdsNext ? count : 0));
        }
        return light == keys.choose()
                ? item(place)
                : light == keys.back() ? Optional.of(new Navigation.Back()) : Optional.empty();
    }

    @Override
    public boolean cancels(int light) {
        return light == keys.back();
    }

    @Override
    public Optional<Action> item(Place place) {
        List<Action> items = bindings.items(place.menu().menu());
        return Optional.of(place.first() < items.size() ? items.get(place.first()) : new Navigation.Back());
    }
}
