package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what each light does in a menu: a pure function of the items, the person's lights and the place reached. */
sealed interface Layout permits SteppingLayout {
    /** In this menu, at this item. */
    record Place(String menu, int index) {}

    /** {@code menus} is not empty. */
    Optional<Action> at(List<Place> menus, int light);

    /** Whether a look at this light lets a request go, where it would otherwise confirm it. */
    boolean cancels(int light);

    /** The item that one more look would choose, if there is one such item. */
    Optional<Action> item(List<Place> menus);

    static Place last(List<Place> menus) {
        return menus.get(menus.size() - 1);
    }

    static List<Place> pop(List<Place> menus) {
        return List.copyOf(menus.subList(0, menus.size() - 1));
    }

    static List<Place> push(List<Place> menus, Place place) {
        return Stream.concat(menus.stream(), Stream.of(place)).toList();
    }
}
