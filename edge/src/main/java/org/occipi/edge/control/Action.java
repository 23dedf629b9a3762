package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import org.occipi.edge.control.Layout.Place;
import org.occipi.edge.control.Policy.Kind;
import org.occipi.edge.control.State.Idle;

/** What a light or a menu item does. Each brings its own price, words and effects. */
sealed interface Action {
    Action WAKE = new Wake("wake");

    /** Its name, for the person and for reports. */
    String label();

    default Kind kind() {
        return Kind.ORDINARY;
    }

    /** Whether two looks do it from sleep. If not, they only wake the box. */
    default boolean worksAsleep() {
        return false;
    }

    /** What it means at this moment. That is fixed when it is named, so the person gets what they were asked about. */
    default Action resolve(Switches switches) {
        return this;
    }

    /** Its name in a question, once resolved. */
    default String words() {
        return label();
    }

    /** The machine's state once it is done. */
    default State after(List<Place> menus) {
        return new Idle(menus);
    }

    /** How the person is told of it. */
    default Effect.Kind effect() {
        return Effect.Kind.ACT;
    }

    /** Does it in the world outside. {@code light} has completed it. */
    default void perform(Actuators actuators, int light) {}

    /** Switches to a fixed state, or else to the opposite of the present one. */
    record Switch(@Override String label, String name, Optional<Boolean> on) implements Action {
        @Override
        public boolean worksAsleep() {
            return true;
        }

        @Override
        public Action resolve(Switches switches) {
            return on.isPresent() ? this : new Switch(label, name, Optional.of(switches.toggled(name)));
        }

        @Override
        public String words() {
            return label + (on.orElseThrow() ? " on" : " off");
        }

        @Override
        public void perform(Actuators actuators, int light) {
            actuators.set(name, on.orElseThrow());
        }
    }

    /** Moves the exoskeleton for as long as the gaze holds. */
    record Move(@Override String label, String motion) implements Action {
        @Override
        public Kind kind() {
            return Kind.MOTION;
        }

        @Override
        public void perform(Actuators actuators, int light) {
            actuators.move(motion, light);
        }
    }

    /** Stops the exoskeleton and drops whatever awaits confirmation. */
    record Stop(@Override String label) implements Action {
        @Override
        public Kind kind() {
            return Kind.HARMLESS;
        }

        @Override
        public void perform(Actuators actuators, int light) {
            actuators.stop();
        }
    }

    /** Publishes a word for a home automation to act on. */
    record Announce(@Override String label, String event) implements Action {
        @Override
        public boolean worksAsleep() {
            return true;
        }

        @Override
        public void perform(Actuators actuators, int light) {
            actuators.announce(event);
        }
    }

    /** Moves about the menus. */
    sealed interface Navigation extends Action {
        @Override
        default Kind kind() {
            return Kind.HARMLESS;
        }

        @Override
        default Effect.Kind effect() {
            return Effect.Kind.MENU_MOVED;
        }
    }

    record Open(@Override String label, String menu) implements Navigation {
        @Override
        public State after(List<Place> menus) {
            return new Idle(Layout.push(menus, new Place(menu, 0)));
        }
    }

    /** What a layout puts on a light, such as "next". */
    record Go(@Override String label, List<Place> to) implements Navigation {
        @Override
        public State after(List<Place> menus) {
            return new Idle(to);
        }
    }

    record Sleep(@Override String label) implements Action {
        @Override
        public State after(List<Place> menus) {
            return new State.Asleep(List.of());
        }

        @Override
        public Effect.Kind effect() {
            return Effect.Kind.SLEPT;
        }
    }

    record Wake(@Override String label) implements Action {
        @Override
        public Effect.Kind effect() {
            return Effect.Kind.WOKE;
        }
    }
}
