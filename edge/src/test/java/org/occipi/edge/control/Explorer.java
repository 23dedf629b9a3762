package org.occipi.edge.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;

/**
 * Visits every state that a machine can reach under any order of events. Time is an event that may come at any moment,
 * so every timing is covered.
 */
final class Explorer {
    private static final double[] NATS = {2.5, 4, 6, 7.5, 100};
    private static final long[] HELD_NS = {0, 1_500_000_000L, 5_000_000_000L};

    /** The machine's own function, or one with a fault put back. */
    interface Subject {
        Transition on(State state, Event event, ControlMachine.World world);
    }

    record World(boolean isListening, boolean isArmed) implements ControlMachine.World {
        @Override
        public Action resolve(Action action) {
            return action;
        }
    }

    /** What the person was last asked, kept by an onlooker who knows nothing of the machine's states. */
    record Question(Action action, int light, boolean confirmed) {}

    record Node(State state, boolean armed, Optional<Question> question) {}

    record Edge(Node from, Event event, World world, Transition to) {
        Optional<Look> look() {
            return event instanceof Look look ? Optional.of(look) : Optional.empty();
        }

        List<Action> actions(Effect.Kind... kinds) {
            return to.effects().stream()
                    .filter(effect -> List.of(kinds).contains(effect.kind()))
                    .map(Effect::action)
                    .toList();
        }
    }

    private final ControlMachine machine;
    private final Map<Node, Edge> reachedBy = new HashMap<>();

    /** For each broken promise, the shortest way to break it. */
    final Map<String, String> broken = new TreeMap<>();

    final Set<Action> done = new HashSet<>();

    Explorer(ControlMachine machine, Subject subject) {
        this.machine = machine;
        List<Event> events = events();
        Deque<Node> open = new ArrayDeque<>(List.of(new Node(machine.start(), false, Optional.empty())));
        reachedBy.put(open.peek(), null);
        while (!open.isEmpty()) {
            Node node = open.remove();
            for (Event event : events) {
                for (World world : worlds(node, event)) {
                    Edge edge = new Edge(node, event, world, subject.on(node.state(), event, world));
                    Promises.ALL.forEach((promise, holds) -> {
                        if (!holds.test(machine, edge)) {
                            broken.computeIfAbsent(promise, key -> trace(edge));
                        }
                    });
                    edge.to().effects().stream()
                            .filter(effect -> effect.kind() == Effect.Kind.STOPPED
                                    || effect.kind() == effect.action().effect())
                            .forEach(effect -> done.add(effect.action()));
                    Node next = new Node(edge.to().state(), world.isArmed(), question(edge));
                    if (!reachedBy.containsKey(next)) {
                        reachedBy.put(next, edge);
                        open.add(next);
                    }
                }
            }
        }
    }

    Set<Node> nodes() {
        return reachedBy.keySet();
    }

    private List<Event> events() {
        List<Event> events = new ArrayList<>(List.of(Signal.values()));
        double[] clarities = machine.policy().hasClarity() ? NATS : new double[] {Double.POSITIVE_INFINITY};
        for (int light = 0; light < machine.policy().lights().bestFirst().size(); light++) {
            for (double nats : clarities) {
                for (long heldNs : HELD_NS) {
                    events.add(new Look(light, nats, heldNs, heldNs == 0, false));
                }
            }
            double clearest = clarities[clarities.length - 1];
            events.add(new Look(light, clearest, 0, true, true));
            events.add(new Look(light, clearest, HELD_NS[2], false, true));
        }
        return events;
    }

    /** Someone may arm at any moment, and the lights may be dark at any moment. */
    private static List<World> worlds(Node node, Event event) {
        if (event == Signal.DISARMED) {
            return List.of(new World(true, false));
        }
        return node.armed()
                ? List.of(new World(true, true), new World(false, true))
                : List.of(new World(true, true), new World(true, false), new World(false, false));
    }

    private static Optional<Question> question(Edge edge) {
        Optional<Question> question = edge.from().question();
        boolean holdEnds = edge.event() == Signal.LOOK_ENDED && edge.from().state() instanceof State.Holding;
        if (edge.event() == Signal.DOUBT || edge.event() == Signal.RESTART || holdEnds) {
            return Optional.empty();
        } else if (edge.event() == Signal.DISARMED) {
            return question.filter(asked -> asked.action().kind() != Policy.Kind.MOTION);
        }
        for (Effect effect : edge.to().effects()) {
            boolean mayRepeat =
                    effect.kind() == Effect.Kind.ACT && effect.action().maxRepeats() > 0;
            question = switch (mayRepeat ? Effect.Kind.READY : effect.kind()) {
                case ASKED ->
                    Optional.of(new Question(
                            effect.action(), edge.look().orElseThrow().light(), false));
                case READY -> question.map(asked -> new Question(asked.action(), asked.light(), true));
                default -> Optional.empty();
            };
        }
        // A question matters only while it can be answered, and forgetting it keeps the states few.
        return question.filter(open -> !(edge.to().state() instanceof State.Idle));
    }

    private String trace(Edge last) {
        Deque<String> steps = new ArrayDeque<>();
        for (Edge edge = last; edge != null; edge = reachedBy.get(edge.from())) {
            steps.push(edge.event() + " in " + edge.world() + " -> " + edge.to());
        }
        return "\n" + String.join("\n", steps);
    }
}
