package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.occipi.edge.decode.Decision;

/** Says what each light does in a menu: a pure function of the items, the person's lights and the place reached. */
sealed interface Layout permits SteppingLayout, QuickLayout {
    /**
     * A place in a menu. Going back returns to the place before it.
     *
     * @param first the item reached, or the first of those that are left
     * @param left how many items are left; 0 at the menu's top, where all are
     * @param resting the light that was used last
     */
    record Place(Navigation.Open menu, int first, int left, int resting) {
        static Place top(Navigation.Open menu) {
            return new Place(menu, 0, 0, Decision.NONE);
        }

        Place at(int item) {
            return new Place(menu, item, left, resting);
        }

        Place narrowed(int from, int count) {
            return new Place(menu, from, count, resting);
        }
    }

    Optional<Action> at(Place place, int light);

    /** Whether a look at this light lets a request go, where it would otherwise confirm it. */
    default boolean cancels(int light) {
        return false;
    }

    /** The item reached, in a layout that goes from one to the next. */
    default Optional<Action> item(Place place) {
        return Optional.empty();
    }

    /** The menus once a look at this light has led there. */
    default List<Place> used(List<Place> menus, int light) {
        return menus;
    }

    static Place last(List<Place> menus) {
        return menus.get(menus.size() - 1);
    }

    static List<Place> pop(List<Place> menus) {
        return List.copyOf(menus.subList(0, menus.size() - 1));
    }

    static List<Place> push(List<Place> menus, Place place) {
        return Stream.concat(menus.stream(), Stream.of(place)).toList();
    }

    /** Where the innermost menu has all its items again. */
    static List<Place> top(List<Place> menus) {
        return menus.isEmpty() || last(menus).left() == 0 ? menus : top(pop(menus));
    }
}
