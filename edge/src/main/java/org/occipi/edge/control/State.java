package org.occipi.edge.control;

import java.util.List;

/** All that the machine remembers. States are values without times, so a test can visit every one. */
sealed interface State {
    /** The state in which a request or a hold began, or else this one. */
    default State from() {
        return this;
    }

    /** The places that lead to the present one in the open menus, outermost first. */
    default List<Layout.Place> menus() {
        return from().menus();
    }

    /** Whether the box sleeps or pauses, even if a look has asked for something. */
    default boolean rests() {
        return from() instanceof Asleep || this instanceof Paused;
    }

    /** The state once whatever was begun is let go. */
    default State cancelled() {
        return from() instanceof Asleep ? Asleep.DEEPLY : from();
    }

    /**
     * Only clear looks, or a wake sequence, do anything.
     *
     * @param sequence as much of a wake sequence as has been selected
     * @param roused whether a look has lit the lights that are dark in sleep
     */
    record Asleep(List<Integer> sequence, boolean roused) implements State {
        static final Asleep DEEPLY = new Asleep(List.of(), false);

        @Override
        public List<Layout.Place> menus() {
            return List.of();
        }
    }

    /** Every light is dark for so long. */
    record Paused(long lengthNs) implements State {
        @Override
        public List<Layout.Place> menus() {
            return List.of();
        }
    }

    record Idle(@Override List<Layout.Place> menus) implements State {
        static final Idle OUTSIDE_MENUS = new Idle(List.of());
    }

    /** A request that a look at {@code light} has made, and that the box has named. */
    sealed interface Request extends State {
        Action action();

        int light();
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

    /** A look that goes on has done the action {@code count} times. */
    record Holding(Action action, int count, @Override State from) implements State {}
}
