package org.occipi.edge.control;

import static java.util.Map.entry;
import static org.occipi.edge.control.Effect.Kind.ACT;
import static org.occipi.edge.control.Effect.Kind.ASKED;
import static org.occipi.edge.control.Effect.Kind.MENU_MOVED;
import static org.occipi.edge.control.Effect.Kind.READY;
import static org.occipi.edge.control.Effect.Kind.STOPPED;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.control.Explorer.Edge;
import org.occipi.edge.control.Policy.Kind;

/** The promises of docs/safety.md and docs/control.md, as what must hold of every transition. */
final class Promises {
    static final String STOP = "a stop light stops, everywhere, and does nothing else";
    static final String DARK = "no look does anything while the lights are dark";
    static final String ONCE = "one look counts once";
    static final String NAMED = "an action is named, and then confirmed at another light, with no fault between";
    static final String MOTION = "a motion is named, confirmed and held while the box stays armed";
    static final String DEAREST = "a motion takes clearer looks than anything else";
    static final String LONE = "a lone selection neither renews a request nor keeps the box awake";
    static final String LET_GO = "time and faults end a request, and never act";
    static final String ASLEEP = "a sleeping box does nothing at one look, and never begins a motion";

    static final String UNLIT = "a light that sleep or a pause has darkened does nothing";
    static final String PAUSE = "only its time, the person's switch or a carer ends a pause";
    static final String PRESS = "the person's switch ends a pause or a sleep, and works nothing";
    static final String HOLD = "an action repeats only while its look lasts, and only so often";
    static final String RESTS = "a quick menu never needs the same light twice running";

    static final Map<String, BiPredicate<ControlMachine, Edge>> ALL = Map.ofEntries(
            entry(STOP, Promises::stopLightStops),
            entry(DARK, (machine, edge) -> edge.look().isEmpty() || edge.world().isListening() || isInert(edge)),
            entry(ONCE, Promises::countsOnce),
            entry(NAMED, Promises::isNamedAndConfirmed),
            entry(MOTION, Promises::motionKeepsItsSteps),
            entry(DEAREST, Promises::motionIsDearest),
            entry(LONE, Promises::loneSelectionsKeepNothingOpen),
            entry(LET_GO, Promises::requestsEnd),
            entry(ASLEEP, Promises::sleepProtects),
            entry(UNLIT, (machine, edge) -> !isAtUnlit(machine, edge) || isInert(edge)),
            entry(PAUSE, Promises::pauseLasts),
            entry(PRESS, Promises::pressWakes),
            entry(HOLD, Promises::holdsEnd),
            entry(RESTS, Promises::usedLightRests));

    private Promises() {}

    private static boolean isInert(Edge edge) {
        return edge.to().effects().isEmpty()
                && edge.to().state().equals(edge.from().state());
    }

    private static boolean isAtStop(ControlMachine machine, Edge edge) {
        return edge.look()
                .filter(look -> machine.bindings().isStop(look.light()))
                .isPresent();
    }

    private static boolean stopLightStops(ControlMachine machine, Edge edge) {
        if (!isAtStop(machine, edge)
                || isAtUnlit(machine, edge)
                || !edge.world().isListening()) {
            return true;
        }
        return edge.look().orElseThrow().isNew()
                ? edge.actions(STOPPED).size() == 1
                        && edge.actions(ACT, ASKED, READY, MENU_MOVED).isEmpty()
                        && !(edge.to().state() instanceof State.Request)
                : isInert(edge);
    }

    private static boolean countsOnce(ControlMachine machine, Edge edge) {
        return edge.look().filter(Look::isSpent).isEmpty() || isAtStop(machine, edge) || isInert(edge);
    }

    private static boolean isNamedAndConfirmed(ControlMachine machine, Edge edge) {
        return !machine.policy().timings().confirm()
                || edge.actions(ACT).stream()
                        .filter(action -> action.kind() == Kind.ORDINARY
                                || (action.kind() == Kind.WORD
                                        && edge.from().state().menus().isEmpty()))
                        .allMatch(action -> answers(edge, action, false)
                                || (action.maxRepeats() > 0 && (answers(edge, action, true) || repeats(edge, action))));
    }

    private static boolean repeats(Edge edge, Action action) {
        return edge.event() == Signal.TIME_UP
                && edge.from().state() instanceof State.Holding
                && edge.from()
                        .question()
                        .filter(asked -> asked.confirmed() && asked.action().equals(action))
                        .isPresent();
    }

    private static boolean motionKeepsItsSteps(ControlMachine machine, Edge edge) {
        boolean confirms = machine.policy().timings().confirm();
        return (edge.world().isArmed() || motions(edge, ASKED, READY, ACT).isEmpty())
                && motions(edge, READY).stream().allMatch(action -> answers(edge, action, false))
                && motions(edge, ACT).stream().allMatch(action -> !confirms || answers(edge, action, true));
    }

    /** Whether the look confirms that action at another light, or else holds it at its own. */
    private static boolean answers(Edge edge, Action action, boolean holds) {
        return edge.from()
                .question()
                .filter(asked -> asked.action().equals(action) && asked.confirmed() == holds)
                .flatMap(asked -> edge.look().filter(look -> (look.light() == asked.light()) == holds))
                .isPresent();
    }

    private static boolean motionIsDearest(ControlMachine machine, Edge edge) {
        Policy policy = machine.policy();
        if (motions(edge, ASKED, READY, ACT).isEmpty() || !policy.timings().confirm()) {
            return true;
        }
        ControlTimings timings = policy.timings();
        Policy weighing = new Policy(
                new ControlTimings(true, true, false, timings.timeoutNs(), timings.holdNs(), 0, 0, List.of()),
                policy.lights(),
                true);
        Look look = edge.look().orElseThrow();
        return policy.lights().bestFirst().stream()
                .flatMap(light -> Stream.of(State.Asleep.DEEPLY, State.Idle.OUTSIDE_MENUS)
                        .map(from -> weighing.price(Kind.ORDINARY, from, light)))
                .map(price -> motions(edge, READY).isEmpty() ? price.ask() : price.confirm())
                .allMatch(demand -> look.nats() > demand.nats());
    }

    private static boolean loneSelectionsKeepNothingOpen(ControlMachine machine, Edge edge) {
        State from = edge.from().state();
        if (from instanceof State.Request && edge.to().state().getClass() == from.getClass()) {
            return isInert(edge);
        }
        return !((from instanceof State.Idle || from instanceof State.Holding)
                        && machine.policy().timings().confirm())
                || edge.event() == Signal.RESTART
                || !edge.to().deliberate();
    }

    private static boolean requestsEnd(ControlMachine machine, Edge edge) {
        boolean isRepeat = edge.event() == Signal.TIME_UP && edge.from().state() instanceof State.Holding;
        return !List.of(Signal.TIME_UP, Signal.STARE, Signal.DOUBT, Signal.RESTART)
                        .contains(edge.event())
                || (!(edge.to().state() instanceof State.Request)
                        && (isRepeat || edge.actions(ACT).isEmpty()));
    }

    private static boolean isAtUnlit(ControlMachine machine, Edge edge) {
        int lit = machine.lit(edge.from().state());
        return edge.look().filter(look -> (lit >> look.light() & 1) == 0).isPresent();
    }

    private static boolean pauseLasts(ControlMachine machine, Edge edge) {
        return !(edge.from().state() instanceof State.Paused)
                || (List.of(Signal.TIME_UP, Signal.PRESS, Signal.RESTART).contains(edge.event())
                        ? machine.lit(edge.to().state()) != 0
                        : isInert(edge) && machine.lit(edge.to().state()) == 0);
    }

    private static boolean pressWakes(ControlMachine machine, Edge edge) {
        return edge.event() != Signal.PRESS
                || (edge.to().state().from() instanceof State.Idle
                        && edge.actions(ACT, READY).isEmpty());
    }

    private static boolean holdsEnd(ControlMachine machine, Edge edge) {
        if (!(edge.to().state() instanceof State.Holding hold)) {
            return true;
        }
        boolean counts = edge.event() != Signal.TIME_UP
                || hold.count() == ((State.Holding) edge.from().state()).count() + 1;
        return counts
                && hold.count() < hold.action().maxRepeats()
                && hold.action().kind() != Kind.MOTION
                && !List.of(Signal.LOOK_ENDED, Signal.DOUBT, Signal.RESTART).contains(edge.event());
    }

    private static boolean usedLightRests(ControlMachine machine, Edge edge) {
        State to = edge.to().state();
        return !(machine.layout() instanceof QuickLayout)
                || to.menus().isEmpty()
                || edge.actions(ACT, ASKED, MENU_MOVED).isEmpty()
                || edge.look()
                        .flatMap(look -> machine.offer(to, look.light()))
                        .filter(offer -> offer.role() != Offer.Role.CANCEL)
                        .isEmpty();
    }

    private static boolean sleepProtects(ControlMachine machine, Edge edge) {
        State from = edge.from().state();
        return !(from.from() instanceof State.Asleep)
                || (motions(edge, ASKED, READY, ACT).isEmpty()
                        && (from instanceof State.Asked
                                || edge.actions(ACT, MENU_MOVED).isEmpty()));
    }

    private static List<Action> motions(Edge edge, Effect.Kind... kinds) {
        return edge.actions(kinds).stream()
                .filter(action -> action.kind() == Kind.MOTION)
                .toList();
    }
}
