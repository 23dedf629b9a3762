package org.occipi.edge.control;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.occipi.edge.decode.Decision;

/** What the targets and the menus' items do. Targets are indices into the frequencies. */
record Bindings(Map<Integer, Action> targets, Map<String, List<Action>> menus, MenuKeys keys) {
    /** The targets that work a menu. With only two, {@code back} is {@link Decision#NONE}. */
    record MenuKeys(int next, int choose, int back) {}

    List<Action> items(String menu) {
        return Objects.requireNonNull(menus.get(menu));
    }

    Stream<Action> all() {
        return Stream.concat(targets.values().stream(), menus.values().stream().flatMap(List::stream));
    }

    <A extends Action> Stream<A> all(Class<A> type) {
        return all().filter(type::isInstance).map(type::cast);
    }

    Optional<Action> at(int target) {
        return Optional.ofNullable(targets.get(target));
    }

    Optional<Action> stopAt(int target) {
        return at(target).filter(Action.Stop.class::isInstance);
    }

    boolean isStop(int target) {
        return stopAt(target).isPresent();
    }
}
