package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;

/** The light just used rests, and the others share out the items that are left. {@code lights} has at least three. */
record QuickLayout(Bindings bindings, List<Integer> lights) implements Layout {
    static final int FEWEST_LIGHTS = 3;

    @Override
    public Optional<Action> at(Place place, int light) {
        List<Integer> sharing =
                lights.stream().filter(other -> other != place.resting()).toList();
        List<Action> items = bindings.items(place.menu().menu());
        int left = place.left() == 0 ? items.size() : place.left();
        int turn = sharing.indexOf(light);
        if (turn < 0 || turn >= left) {
            return Optional.empty();
        }
        // The earlier lights take one more where the items do not share out evenly.
        int each = left / sharing.size();
        int more = left % sharing.size();
        int first = place.first() + turn * each + Math.min(turn, more);
        List<Action> share = items.subList(first, first + each + (turn < more ? 1 : 0));
        return Optional.of(share.size() == 1 ? share.get(0) : new Navigation.Narrow(share, first));
    }

    @Override
    public List<Place> used(List<Place> menus, int light) {
        Place place = Layout.last(menus);
        return Layout.push(Layout.pop(menus), new Place(place.menu(), place.first(), place.left(), light));
    }
}
