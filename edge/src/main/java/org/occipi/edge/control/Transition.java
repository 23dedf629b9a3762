package org.occipi.edge.control;

import java.util.List;
import java.util.stream.Stream;

/** The machine's answer to an event. It is {@code deliberate} if the person has shown that they are there. */
record Transition(State state, List<Effect> effects, boolean deliberate) {
    static Transition to(State state) {
        return new Transition(state, List.of(), false);
    }

    Transition in(State other) {
        return new Transition(other, effects, deliberate);
    }

    Transition with(Effect.Kind kind, Action action) {
        Stream<Effect> more = Stream.concat(effects.stream(), Stream.of(new Effect(kind, action)));
        return new Transition(state, more.toList(), deliberate);
    }
}
