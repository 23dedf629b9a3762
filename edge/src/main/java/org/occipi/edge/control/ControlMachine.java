package org.occipi.edge.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.occipi.edge.control.Effect.Kind;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.control.Policy.Demand;
import org.occipi.edge.control.Policy.Price;
import org.occipi.edge.control.State.Asked;
import org.occipi.edge.control.State.Asleep;
import org.occipi.edge.control.State.Idle;
import org.occipi.edge.control.State.Ready;
import org.occipi.edge.control.State.Request;

/** Decides what looks mean: a pure function from a state and an event to the next state and its effects. */
record ControlMachine(Bindings bindings, Policy policy, Layout layout, WakeSequences sequences) {
    private static final Action SLEEP = new Action.Sleep("sleep");

    /** What the machine may ask about its surroundings. */
    interface World {
        /** False while the lights are dark or a calibration runs. */
        boolean isListening();

        boolean isArmed();

        Action resolve(Action action);
    }

    /** It is {@code deliberate} if the person has shown that they are there. One selection may be an error. */
    record Transition(State state, List<Effect> effects, boolean deliberate) {
        static Transition to(State state) {
            return new Transition(state, List.of(), false);
        }

        Transition with(Kind kind, Action action) {
            Stream<Effect> more = Stream.concat(effects.stream(), Stream.of(new Effect(kind, action)));
            return new Transition(state, more.toList(), deliberate);
        }
    }

    /** What a look at one light would do now, if it met the demand. The screen and the log read this too. */
    record Offer(Role role, Action action, Demand demand) {}

    enum Role {
        DO,
        ASK,
        CONFIRM,
        CANCEL
    }

    static ControlMachine of(Bindings bindings, Policy policy) {
        return new ControlMachine(
                bindings,
                policy,
                SteppingLayout.of(bindings, policy.lights()),
                WakeSequences.of(policy.timings().wake(), policy.lights()));
    }

    State start() {
        return policy.timings().startAsleep() ? SLEEP.after(List.of()) : Idle.OUTSIDE_MENUS;
    }

    /** The guard: darkness, stops and faults come before anything that a state has to say. */
    Transition on(State state, Event event, World world) {
        if (event instanceof Look look) {
            Optional<Action> stop = bindings.stopAt(look.light());
            if (!world.isListening() || (stop.isPresent() ? !look.isNew() : look.isSpent())) {
                return Transition.to(state);
            } else if (stop.isPresent()) {
                Transition dropped = state instanceof Asleep asleep ? stepToWake(asleep, look) : cancel(state);
                return dropped.with(Kind.STOPPED, stop.get());
            }
            return look(state, look, world);
        }
        return switch ((Signal) event) {
            case DOUBT -> cancel(state);
            case DISARMED ->
                state instanceof Request request && request.action().kind() == Policy.Kind.MOTION
                        ? cancel(state)
                        : Transition.to(state);
            case RESTART -> new Transition(Idle.OUTSIDE_MENUS, List.of(), true);
            case TIME_UP -> state instanceof Idle ? idleOut(state) : cancel(state);
            case LOOK_ENDED -> Transition.to(state);
        };
    }

    Optional<Offer> offer(State state, int light) {
        if (bindings.isStop(light)) {
            return bindings.stopAt(light).map(stop -> new Offer(Role.DO, stop, Demand.ANY));
        } else if (state.from() instanceof Asleep asleep
                && sequences.isComplete(sequences.advance(asleep.sequence(), light))) {
            return Optional.of(new Offer(Role.DO, Action.WAKE, Demand.ANY));
        } else if (state instanceof Request request) {
            return answer(request, light);
        } else if (state instanceof Asleep) {
            Action action = bindings.at(light).filter(Action::worksAsleep).orElse(Action.WAKE);
            return Optional.of(new Offer(
                            Role.ASK, action, price(action, state, light).ask()))
                    .filter(offer -> policy.weighsLooks());
        }
        return (state.menus().isEmpty() ? bindings.at(light) : layout.at(state.menus(), light)).map(action -> {
            boolean isDirect = !policy.timings().confirm() || action.kind() == Policy.Kind.HARMLESS;
            return new Offer(
                    isDirect ? Role.DO : Role.ASK,
                    action,
                    price(action, state, light).ask());
        });
    }

    /** The gaze that confirms never holds: after a false "raise", a real look at "lower" would raise. */
    private Optional<Offer> answer(Request request, int light) {
        Price price = price(request.action(), request.from(), request.light());
        if (light == request.light()) {
            return Optional.of(new Offer(Role.DO, request.action(), price.hold()))
                    .filter(offer -> request instanceof Ready);
        }
        boolean cancels = request instanceof Ready || (!request.menus().isEmpty() && layout.cancels(light));
        return Optional.of(
                cancels
                        ? new Offer(Role.CANCEL, request.action(), Demand.ANY)
                        : new Offer(Role.CONFIRM, request.action(), price.confirm()));
    }

    private Transition look(State state, Look look, World world) {
        Transition otherwise = state instanceof Asleep asleep ? stepToWake(asleep, look) : Transition.to(state);
        Offer offer = offer(state, look.light())
                .filter(it -> it.demand().isMetBy(look))
                .orElse(null);
        if (offer == null) {
            return otherwise;
        }
        Action action = world.resolve(offer.action());
        if (action.kind() == Policy.Kind.MOTION && !world.isArmed()) {
            return Transition.to(state.cancelled()).with(Kind.REFUSED, action);
        }
        return switch (offer.role()) {
            case ASK ->
                Transition.to(new Asked(action, look.light(), otherwise.state()))
                        .with(Kind.ASKED, action);
            case CONFIRM ->
                action.kind() == Policy.Kind.MOTION
                        ? Transition.to(new Ready(action, ((Asked) state).light(), state.from()))
                                .with(Kind.READY, action)
                        : act(action, state);
            case DO -> act(action, state);
            case CANCEL -> cancel(state);
        };
    }

    private Transition stepToWake(Asleep asleep, Look look) {
        List<Integer> sequence = look.isNew() && !look.isSpent()
                ? sequences.advance(asleep.sequence(), look.light())
                : asleep.sequence();
        if (sequences.isComplete(sequence)) {
            return act(Action.WAKE, asleep);
        }
        Transition stepped = Transition.to(new Asleep(sequence));
        boolean isShown = look.isNew() && !sequence.isEmpty() && !policy.weighsLooks();
        return isShown ? stepped.with(Kind.WAKE_STEP, Action.WAKE) : stepped;
    }

    private Transition idleOut(State idle) {
        if (policy.timings().confirm()) {
            return act(SLEEP, idle);
        }
        return idle.menus().isEmpty() ? Transition.to(idle) : act(new Action.Go("back", List.of()), idle);
    }

    private Transition act(Action action, State state) {
        boolean deliberate = !(state instanceof Idle && policy.timings().confirm());
        return new Transition(action.after(state.menus()), List.of(new Effect(action.effect(), action)), deliberate);
    }

    private static Transition cancel(State state) {
        Transition dropped = Transition.to(state.cancelled());
        return state instanceof Request request ? dropped.with(Kind.CANCELLED, request.action()) : dropped;
    }

    private Price price(Action action, State from, int light) {
        return policy.price(action.kind(), from instanceof Asleep, light);
    }
}
