package org.occipi.edge.control;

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
    private final LookLog log = new LookLog();
    private ControlMachine machine;
    private State state;
    private long nowNs;
    private long enteredNs;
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

    LookTracker looks() {
        return tracker;
    }

    long sinceLookNs() {
        return nowNs - tracker.usedNs();
    }

    /** Until the state ends by itself. */
    long remainingNs() {
        boolean stepsBack = machine.layout() instanceof QuickLayout;
        return machine.policy().deadlineNs(state, stepsBack, enteredNs, tracker.usedNs(), activeNs) - nowNs;
    }

    /** Until {@link #tick} may have something to do. */
    long idleNs() {
        return timedOut ? Long.MAX_VALUE : remainingNs();
    }

    /** Goes on under other rules. What was begun is dropped, and menus close. */
    void replace(ControlMachine other) {
        doubt();
        machine = other;
        boolean stays =
                state.menus().isEmpty() && (other.policy().timings().confirm() || state instanceof State.Paused);
        state = stays ? state : State.Idle.OUTSIDE_MENUS;
        timedOut = false;
    }

    /** Call {@link #tick} first. */
    void onStep(int selected, int supported, double clarity) {
        tracker.onStep(selected, supported, clarity, machine.policy(), nowNs);
    }

    /** {@code busy} puts off sleep, as while a motion lasts. */
    void tick(boolean busy, long timeNs) {
        nowNs = timeNs;
        activeNs = busy ? nowNs : activeNs;
        while (!timedOut && -remainingNs() > (tracker.isPromising() ? Policy.GRACE_NS : 0)) {
            timedOut = true;
            on(Signal.TIME_UP);
        }
    }

    /** Looks on both sides of a fault never add up to an action. */
    void doubt() {
        tracker.forget();
        on(Signal.DOUBT);
    }

    /** Only what needs the broker is dropped, or one that keeps dropping the box would keep the person from calling. */
    void loseBroker() {
        if (state instanceof State.Holding
                || (state instanceof State.Request request && request.action() instanceof DeviceAction)) {
            doubt();
        }
    }

    void on(Event event) {
        State before = state;
        Transition transition = machine.on(before, event, world);
        state = transition.state();
        if (!state.equals(before)) {
            enteredNs = nowNs;
            timedOut = false;
        }
        activeNs = transition.deliberate() ? nowNs : activeNs;
        if (event instanceof Look && !transition.effects().isEmpty()) {
            boolean answers = before instanceof State.Asked || before instanceof State.Asleep;
            boolean lingers = answers && (transition.deliberate() || state instanceof State.Ready);
            tracker.spend(machine.policy(), lingers, nowNs);
        }
        if ((machine.lit(state) & ~machine.lit(before)) != 0) {
            tracker.ignoreGlance(nowNs);
        }
        log.on(event, transition, machine);
        for (Effect effect : transition.effects()) {
            listener.on(effect, before, event instanceof Look look ? look.light() : Decision.NONE);
        }
    }
}
