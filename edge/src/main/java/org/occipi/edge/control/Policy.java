package org.occipi.edge.control;

import static java.lang.Double.POSITIVE_INFINITY;

import org.occipi.edge.control.Event.Look;
import org.occipi.edge.training.internal.LightRanking;

/**
 * What each action costs this person, and how long each state lasts. Every budget and hold is here.
 *
 * @param hasClarity false under a decoder whose looks can only be counted
 */
record Policy(ControlTimings timings, LightRanking lights, boolean hasClarity) {
    /** Nobody moves their gaze and is decoded this fast: two selections so close come from one disturbance. */
    private static final long MIN_GAP_NS = ns(0.75);

    /** Nobody who wants something looks at one light for longer. It is interference, or eyes at rest on the light. */
    static final long STARE_NS = ns(15);

    /** A look that began before a deadline has this long to count. */
    static final long GRACE_NS = ns(3);

    /** Lights that come on draw the eye. No look counts until such a glance is over. */
    static final long GLANCE_NS = ns(4.5);

    /** Lights that a look has lit go dark again after this, and the grace. */
    private static final long ROUSED_NS = ns(16.5);

    /** Steps in a menu may all be errors, so they put off sleep by this much at most. */
    private static final long LONGEST_BROWSE_NS = ns(240);

    /** From one repeat of a key to the next, which leaves time to look away. Its first "next" waits this much longer. */
    private static final long REPEAT_NS = ns(2);

    static final int MAX_REPEATS = 10;

    enum Kind {
        /** A stop, or a step in a menu. */
        HARMLESS,
        WORD,
        ROUSE,
        ORDINARY,
        MOTION;

        /** Whether one look does it, at a box that is awake. */
        boolean isDirect(boolean inMenu) {
            return this == HARMLESS || (this == WORD && inMenu);
        }
    }

    /** A look counts once it is this clear and has lasted this long past its selection, or at once at {@code sureNats}. */
    record Demand(double nats, long holdNs, double sureNats) {
        static final Demand ANY = of(0, 0);

        static Demand of(double nats, double holdS) {
            return new Demand(nats, ns(holdS), POSITIVE_INFINITY);
        }

        Demand orAtOnce(double enoughNats) {
            return new Demand(nats, holdNs, enoughNats);
        }

        boolean isMetBy(Look look) {
            return (look.nats() >= nats && look.heldNs() >= holdNs)
                    || (Double.isFinite(look.nats()) && look.nats() >= sureNats);
        }
    }

    /** What is demanded of the look that asks or that holds, and of the one that confirms. */
    record Price(Demand ask, Demand confirm) {}

    /** The table, in nats and seconds. {@code light} asks, in the state {@code from}. The first row that fits holds. */
    Price price(Kind kind, State from, int light) {
        double holdS = timings.holdNs() / 1e9;
        boolean onlyGoodLight =
                lights.hasOneGoodAtMost() && light == lights.bestFirst().get(0);
        if (!timings.confirm() || (kind == Kind.HARMLESS && from instanceof State.Idle)) {
            return new Price(Demand.ANY, Demand.ANY);
        } else if (kind == Kind.MOTION) {
            return new Price(Demand.of(8, holdS), Demand.of(4.5, holdS));
        } else if (kind == Kind.ROUSE && !onlyGoodLight) {
            return new Price(Demand.of(4, 0), Demand.ANY);
        } else if (!weighsLooks()) {
            return new Price(Demand.ANY, Demand.of(0, holdS));
        } else if (onlyGoodLight) {
            return new Price(Demand.of(3.2, 0), Demand.ANY);
        } else if (from instanceof State.Asleep asleep && asleep.roused()) {
            return new Price(Demand.of(4, 1), Demand.of(3, 0));
        } else if (from instanceof State.Asleep) {
            return new Price(Demand.of(7, 2.25), Demand.of(3.5, 0));
        }
        return new Price(Demand.of(5, 0), Demand.of(3, holdS).orAtOnce(4.5));
    }

    /**
     * When a state ends by itself.
     *
     * @param stepsBack whether doing nothing steps back in a menu
     * @param enteredNs when the state began
     * @param lookEndedNs when the look that last counted was last seen
     * @param activeNs when the box last woke or acted. Lone selections never move this: they may all be errors.
     */
    long deadlineNs(State state, boolean stepsBack, long enteredNs, long lookEndedNs, long activeNs) {
        long idleNs = activeNs + timings.idleNs() - enteredNs;
        if (state instanceof State.Request) {
            return (weighsLooks() ? lookEndedNs : enteredNs) + timeoutNs();
        } else if (state instanceof State.Holding hold) {
            boolean steps = hold.action() instanceof Navigation;
            return enteredNs + (steps ? timings.stepNs() : 0) + (steps && hold.count() > 1 ? 0 : REPEAT_NS);
        } else if (state instanceof State.Asleep asleep) {
            return asleep.roused() && asleep.sequence().size() < 2 ? activeNs + ROUSED_NS : enteredNs + timeoutNs();
        } else if (state instanceof State.Paused paused) {
            return enteredNs + paused.lengthNs();
        } else if (state.menus().isEmpty()) {
            return enteredNs + idleNs;
        }
        long waitNs = stepsBack
                ? (Layout.last(state.menus()).left() == 0 ? 2 : 1) * timeoutNs()
                : Math.max(idleNs, Math.min(timings.idleNs(), 3 * timings.timeoutNs()));
        return enteredNs + Math.min(waitNs, idleNs + LONGEST_BROWSE_NS);
    }

    boolean weighsLooks() {
        return timings.twoLooks() && hasClarity;
    }

    /** The time for the next look. A weak light often takes several tries. */
    private long timeoutNs() {
        return lights.hasOneGoodAtMost() ? 3 * timings.timeoutNs() : timings.timeoutNs();
    }

    long minGapNs() {
        return timings.confirm() ? MIN_GAP_NS : 0;
    }

    /** For so long a gaze that has confirmed or woken may linger, and select its light again. */
    long lingerNs() {
        return timings.timeoutNs() / 2;
    }

    private static long ns(double seconds) {
        return Math.round(1e9 * seconds);
    }
}
