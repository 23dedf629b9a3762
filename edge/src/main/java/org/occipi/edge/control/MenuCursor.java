package org.occipi.edge.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The open menus, innermost first, and the item reached in each. */
final class MenuCursor {
    private final Bindings bindings;
    private final Deque<Place> places = new ArrayDeque<>();

    private record Place(String menu, int index) {}

    MenuCursor(Bindings bindings) {
        this.bindings = bindings;
    }

    boolean isOpen() {
        return !places.isEmpty();
    }

    Optional<String> menu() {
        return Optional.ofNullable(places.peek()).map(Place::menu);
    }

    Optional<Action> item() {
        return Optional.ofNullable(places.peek())
                .map(place -> bindings.items(place.menu()).get(place.index()));
    }

    void open(String menu) {
        places.push(new Place(menu, 0));
    }

    void next() {
        Place place = places.pop();
        places.push(new Place(
                place.menu(), (place.index() + 1) % bindings.items(place.menu()).size()));
    }

    void back() {
        places.pop();
    }

    void close() {
        places.clear();
    }
}
