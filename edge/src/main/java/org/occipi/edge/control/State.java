package org.occipi.edge.control;

import java.util.List;

/** All that the machine remembers. States are values without times, so a test can visit every one. */
sealed interface State {
    /** The open menus, outermost first. */
    default List<Layout.Place> menus() {
        return List.of();
    }

    /** The state in which a request was made, or else this one. */
    default State from() {
        return this;
    }

    /** The state once whatever was begun is let go. */
    default State cancelled() {
        return this;
    }

    /** {@code sequence} is as much of a wake sequence as has been selected. */
    record Asleep(List<Integer> sequence) implements State {
        @Override
        public State cancelled() {
            return new Asleep(List.of());
        }
    }

    record Idle(@Override List<Layout.Place> menus) implements State {
        static final Idle OUTSIDE_MENUS = new Idle(List.of());
    }

    /** A request that a look at {@code light} has made, and that the box has named. */
    sealed interface Request extends State {
        Action action();

        int light();

        @Override
        default List<Layout.Place> menus() {
            return from().menus();
        }

        @Override
        default State cancelled() {
            return from().cancelled();
        }
    }

    /** It awaits a look at another light. */
    record Asked(
            @Override Action action,
            @Override int light,
            @Override State from) implements Request {}

    /** It is confirmed, and awaits the look back at its own light that will hold it. */
    record Ready(
            @Override Action action,
            @Override int light,
            @Override State from) implements Request {}
}
