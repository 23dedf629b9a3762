package org.occipi.edge.control;

import org.jspecify.annotations.Nullable;
import org.occipi.edge.control.ControlMachine.Transition;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.decode.Decision;

/** Runs the machine: keeps its state, and turns the passing of time into events. */
final class Dialogue {
    /** Carries out effects. {@code light} has caused them, or is {@link Decision#NONE}. */
    interface Listener {
        void on(Effect effect, State before, int light);
    }

    private final ControlMachine.World world;
    private final Listener listener;
    private final LookTracker tracker;
    private ControlMachine machine;
    private State state;
    private @Nullable Look look;
    private boolean lookCounted;
    private boolean logged;
    private long nowNs;
    private long enteredNs;
    private long lookEndedNs;
    private long activeNs;
    private boolean timedOut;

    Dialogue(ControlMachine machine, ControlMachine.World world, Listener listener, long startNs) {
        this.machine = machine;
        this.world = world;
        this.listener = listener;
        tracker = new LookTracker(this::on, startNs);
        state = machine.start();
        nowNs = startNs;
        enteredNs = startNs;
        activeNs = startNs;
    }

    ControlMachine machine() {
        return machine;
    }

    State state() {
        return state;
    }

    /** The look that goes on and has not yet counted, if there is one. */
    @Nullable
    Look promising() {
        return tracker.isPromising() ? look : null;
    }

    long sinceLookNs() {
        return nowNs - lookEndedNs;
    }

    /** Goes on under other rules. What was begun is dropped, and menus close. */
    void replace(ControlMachine other) {
        doubt();
        machine = other;
        state = state.menus().isEmpty() ? state : State.Idle.OUTSIDE_MENUS;
    }

    /** Call {@link #tick} first. */
    void onStep(int selected, int supported, double clarity) {
        tracker.onStep(selected, supported, clarity, machine.policy(), nowNs);
    }

    void tick(long timeNs) {
        nowNs = timeNs;
        long lateNs = nowNs - machine.policy().deadlineNs(state, enteredNs, lookEndedNs, activeNs);
        if (!timedOut && lateNs > (tracker.isPromising() ? Policy.GRACE_NS : 0)) {
            timedOut = true;
            on(Signal.TIME_UP);
            tick(timeNs);
        }
    }

    /** Looks on both sides of a fault never add up to an action. */
    void doubt() {
        tracker.forget();
        on(Signal.DOUBT);
    }

    /** Puts off sleep, as while a motion lasts. */
    void keepAwake(long timeNs) {
        activeNs = timeNs;
    }

    void on(Event event) {
        State before = state;
        Transition transition = machine.on(before, event, world);
        state = transition.state();
        if (!state.equals(before)) {
            enteredNs = nowNs;
            timedOut = false;
        }
        int light = Decision.NONE;
        if (event instanceof Look seen) {
            light = seen.light();
            follow(seen, before, transition);
        } else if (event == Signal.LOOK_ENDED && look != null && !lookCounted && !logged) {
            logged = true;
            LookLog.fellShort(look, machine.offer(state, look.light()));
        }
        if (transition.deliberate()) {
            activeNs = nowNs;
        }
        for (Effect effect : transition.effects()) {
            LookLog.caused(event, effect);
            listener.on(effect, before, light);
        }
    }

    private void follow(Look seen, State before, Transition transition) {
        logged &= seen.isSpent() && !seen.isNew();
        look = seen;
        lookCounted = !transition.effects().isEmpty() || (lookCounted && !seen.isNew());
        if (!transition.effects().isEmpty()) {
            boolean lingers = transition.state() instanceof State.Ready
                    || (transition.deliberate() && (before instanceof State.Asked || before instanceof State.Asleep));
            tracker.spend(
                    machine.policy().minGapNs(), lingers ? machine.policy().lingerNs() : 0, nowNs);
        }
        lookEndedNs = lookCounted ? nowNs : lookEndedNs;
    }
}
