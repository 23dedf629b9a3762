package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import org.occipi.edge.control.Effect.Kind;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.control.Offer.Role;
import org.occipi.edge.control.Policy.Demand;
import org.occipi.edge.control.Policy.Price;
import org.occipi.edge.control.State.Asked;
import org.occipi.edge.control.State.Asleep;
import org.occipi.edge.control.State.Holding;
import org.occipi.edge.control.State.Idle;
import org.occipi.edge.control.State.Paused;
import org.occipi.edge.control.State.Ready;
import org.occipi.edge.control.State.Request;
import org.occipi.edge.voice.internal.Phrase;

/**
 * Decides what looks mean: a pure function from a state and an event to the next state and its effects.
 *
 * @param litAsleep a bit for each light that flickers in sleep
 */
record ControlMachine(Bindings bindings, Policy policy, Layout layout, WakeSequences sequences, int litAsleep) {
    static final int ALL_LIGHTS = -1;
    private static final Action WAKE = new Action.Wake();
    private static final Action ROUSE = new Action.Rouse();
    private static final Action SLEEP = new Action.Sleep(Phrase.SLEEP.with());

    /** What the machine may ask about its surroundings. */
    interface World {
        /** False while the lights are dark or a calibration runs. */
        boolean isListening();

        boolean isArmed();

        Action resolve(Action action);
    }

    State start() {
        return policy.timings().startAsleep() ? Asleep.DEEPLY : Idle.OUTSIDE_MENUS;
    }

    /** A bit for each light that flickers. */
    int lit(State state) {
        return state instanceof Paused ? 0 : state instanceof Asleep it && !it.roused() ? litAsleep : ALL_LIGHTS;
    }

    /** The guard: darkness, stops and faults come before anything that a state has to say. */
    Transition on(State state, Event event, World world) {
        if (event instanceof Look look) {
            Optional<Action> stop = bindings.stopAt(look.light());
            if (!world.isListening()
                    || isDark(state, look.light())
                    || (stop.isPresent() ? !look.isNew() : look.isSpent())) {
                return Transition.to(state);
            } else if (stop.isPresent()) {
                Transition dropped = state instanceof Asleep asleep ? stepToWake(asleep, look) : cancel(state);
                return dropped.with(Kind.STOPPED, stop.get());
            }
            return look(state, look, world);
        }
        return switch ((Signal) event) {
            case DOUBT -> cancel(state);
            case STARE -> state instanceof Holding ? Transition.to(state) : cancel(state);
            case DISARMED ->
                state instanceof Request it && isMotion(it.action()) ? cancel(state) : Transition.to(state);
            case LOOK_ENDED -> Transition.to(state instanceof Holding ? state.from() : state);
            case PRESS -> state.rests() ? act(WAKE, state) : Transition.to(state);
            case RESTART -> new Transition(Idle.OUTSIDE_MENUS, List.of(), true);
            case TIME_UP -> timeUp(state);
        };
    }

    /** What a look at this light would do now. */
    Optional<Offer> offer(State state, int light) {
        if (isDark(state, light)) {
            return Optional.empty();
        } else if (bindings.isStop(light)) {
            return bindings.stopAt(light).map(stop -> new Offer(Role.DO, stop, Demand.ANY));
        } else if (lit(state) != ALL_LIGHTS) {
            return Optional.of(ask(Role.DO, ROUSE, state, light));
        } else if (state.from() instanceof Asleep it && sequences.isComplete(sequences.advance(it.sequence(), light))) {
            return Optional.of(new Offer(Role.DO, WAKE, Demand.ANY));
        } else if (state instanceof Request request) {
            return answer(request, light);
        } else if (state instanceof Asleep) {
            Action action = bindings.at(light).filter(Action::worksAsleep).orElse(WAKE);
            return policy.weighsLooks() ? Optional.of(ask(Role.ASK, action, state, light)) : Optional.empty();
        }
        boolean inMenu = !state.menus().isEmpty();
        return (inMenu ? layout.at(Layout.last(state.menus()), light) : bindings.at(light)).map(action -> {
            boolean isDirect = !policy.timings().confirm() || action.kind().isDirect(inMenu);
            return ask(isDirect ? Role.DO : Role.ASK, action, state.from(), light);
        });
    }

    /** The gaze that confirms never holds: after a false "raise", a real look at "lower" would raise. */
    private Optional<Offer> answer(Request request, int light) {
        Price price = policy.price(request.action().kind(), request.from(), request.light());
        if (light == request.light()) {
            return Optional.of(new Offer(Role.DO, request.action(), price.ask()))
                    .filter(it -> request instanceof Ready);
        } else if (request instanceof Ready || (!request.menus().isEmpty() && layout.cancels(light))) {
            return Optional.of(new Offer(Role.CANCEL, request.action(), Demand.ANY));
        }
        return Optional.of(new Offer(Role.CONFIRM, request.action(), price.confirm()));
    }

    private Transition look(State state, Look look, World world) {
        Transition otherwise = state instanceof Asleep asleep ? stepToWake(asleep, look) : Transition.to(state);
        Optional<Offer> offer =
                offer(state, look.light()).filter(it -> it.demand().isMetBy(look));
        if (offer.isEmpty()) {
            return otherwise;
        }
        Action action = world.resolve(offer.get().action());
        if (isMotion(action) && !world.isArmed()) {
            return Transition.to(state.cancelled()).with(Kind.REFUSED, action);
        }
        return switch (offer.get().role()) {
            case ASK ->
                Transition.to(new Asked(action, look.light(), otherwise.state().from()))
                        .with(Kind.ASKED, action);
            case CANCEL -> used(cancel(state), look);
            case DO -> held(used(act(action, state), look), action, 1);
            case CONFIRM -> confirm((Asked) state, look);
        };
    }

    private Transition confirm(Asked asked, Look look) {
        Action action = asked.action();
        if (isMotion(action)) {
            return Transition.to(new Ready(action, asked.light(), asked.from())).with(Kind.READY, action);
        }
        Transition done = used(act(action, asked), look);
        return action.maxRepeats() > 0 ? done.in(new Ready(action, asked.light(), done.state())) : done;
    }

    private Transition timeUp(State state) {
        if (state instanceof Holding hold) {
            return held(act(hold.action(), hold.from()), hold.action(), hold.count() + 1);
        } else if (state instanceof Paused) {
            State next = policy.timings().confirm() ? Asleep.DEEPLY : Idle.OUTSIDE_MENUS;
            return Transition.to(next).with(Kind.RESUMED, WAKE);
        } else if (!(state instanceof Idle)) {
            return cancel(state);
        } else if (!state.menus().isEmpty()
                && (layout instanceof QuickLayout || !policy.timings().confirm())) {
            State next = new Idle(layout instanceof QuickLayout ? Layout.pop(state.menus()) : List.of());
            return Transition.to(next).with(Kind.MENU_MOVED, new Navigation.Back());
        }
        return policy.timings().confirm() ? act(SLEEP, state) : Transition.to(state);
    }

    private Transition stepToWake(Asleep asleep, Look look) {
        if (!look.isNew() || look.isSpent() || lit(asleep) != ALL_LIGHTS) {
            return Transition.to(asleep);
        }
        List<Integer> sequence = sequences.advance(asleep.sequence(), look.light());
        Transition stepped = Transition.to(new Asleep(sequence, asleep.roused()));
        if (sequences.isComplete(sequence)) {
            return act(WAKE, asleep);
        }
        return sequence.isEmpty() || policy.weighsLooks() ? stepped : stepped.with(Kind.WAKE_STEP, WAKE);
    }

    private Transition act(Action action, State state) {
        boolean isLone = (state instanceof Idle || state instanceof Holding)
                && policy.timings().confirm();
        return new Transition(action.after(state.menus()), List.of(new Effect(action.effect(), action)), !isLone);
    }

    private static Transition cancel(State state) {
        Transition dropped = Transition.to(state.cancelled());
        return state instanceof Request request ? dropped.with(Kind.CANCELLED, request.action()) : dropped;
    }

    private static Transition held(Transition done, Action action, int count) {
        return count < action.maxRepeats() ? done.in(new Holding(action, count, done.state())) : done;
    }

    private Transition used(Transition done, Look look) {
        List<Layout.Place> menus = done.state().menus();
        return menus.isEmpty() ? done : done.in(new Idle(layout.used(menus, look.light())));
    }

    private Offer ask(Role role, Action action, State from, int light) {
        return new Offer(role, action, policy.price(action.kind(), from, light).ask());
    }

    private boolean isDark(State state, int light) {
        return (lit(state) >> light & 1) == 0;
    }

    private static boolean isMotion(Action action) {
        return action.kind() == Policy.Kind.MOTION;
    }
}
