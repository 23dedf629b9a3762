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

    /** Steps in a menu may all be errors, so they put off sleep by this much at most. */
    static final long LONGEST_BROWSE_NS = ns(240);

    enum Kind {
        /** Does no harm: a stop, or a step in a menu. */
        HARMLESS,
        ORDINARY,
        MOTION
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

        /** From 0 to 1, for a progress bar. */
        double shareMetBy(Look look) {
            return Math.min(
                    look.nats() >= nats ? 1 : look.nats() / nats,
                    look.heldNs() >= holdNs ? 1 : (double) look.heldNs() / holdNs);
        }
    }

    /** What is demanded of the look that asks, of the one that confirms, and of one that then holds. */
    record Price(Demand ask, Demand confirm, Demand hold) {}

    /** The table, in nats and seconds. {@code light} is the one that asks. */
    Price price(Kind kind, boolean asleep, int light) {
        double holdS = timings.holdNs() / 1e9;
        if (!timings.confirm() || (kind == Kind.HARMLESS && !asleep)) {
            return new Price(Demand.ANY, Demand.ANY, Demand.ANY);
        } else if (kind == Kind.MOTION) {
            return new Price(Demand.of(8, 0), Demand.of(4.5, holdS), Demand.of(8, 0));
        } else if (!weighsLooks()) {
            return new Price(Demand.ANY, Demand.of(0, holdS), Demand.ANY);
        } else if (lights.hasOneGoodAtMost() && light == lights.bestFirst().get(0)) {
            return new Price(Demand.of(3.4, 0), Demand.of(0, 0), Demand.ANY);
        } else if (asleep) {
            return new Price(Demand.of(7, 2.25), Demand.of(3.5, 0), Demand.ANY);
        }
        return new Price(Demand.of(4, 0), Demand.of(3, holdS).orAtOnce(4.5), Demand.ANY);
    }

    /**
     * When a state ends by itself.
     *
     * @param enteredNs when it began
     * @param lookEndedNs when the look that last counted was last seen
     * @param activeNs when the box last woke or acted. Lone selections never move this: they may all be errors.
     */
    long deadlineNs(State state, long enteredNs, long lookEndedNs, long activeNs) {
        if (state instanceof State.Request) {
            return (weighsLooks() ? lookEndedNs : enteredNs) + timeoutNs();
        } else if (state instanceof State.Asleep) {
            return enteredNs + timeoutNs();
        } else if (state.menus().isEmpty()) {
            return activeNs + timings.idleNs();
        }
        long browsingNs = enteredNs + Math.min(timings.idleNs(), 3 * timings.timeoutNs()) - activeNs - timings.idleNs();
        return activeNs + timings.idleNs() + Math.max(0, Math.min(browsingNs, LONGEST_BROWSE_NS));
    }

    boolean weighsLooks() {
        return timings.twoLooks() && hasClarity;
    }

    /** The time for the next look. A weak light often takes several tries. */
    long timeoutNs() {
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
