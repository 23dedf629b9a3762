package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.control.Explorer.Subject;
import org.occipi.edge.control.State.Asked;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.testing.Needs;

/** Checks control's promises in every state that it can reach, and that the check finds known faults. */
class EveryStateTest {
    private static final String STOP_AND_MENU = """
            control:
              two_looks: true
              targets: {13: {event: lamp}, 17: {exoskeleton: stop}, 21: {menu: arm}}
              menus: {arm: [{exoskeleton: raise}, {exoskeleton: stop}, {sleep: true}]}
            """;

    private static final String EVERY_ACTION = """
            stimulus: {frequencies: [13, 15, 17, 21], asleep: one}
            switches: {lamp: {kind: tasmota, topic: lamp}}
            control:
              two_looks: true
              targets: {13: {say: yes}, 15: {exoskeleton: stop}, 17: {switch: lamp, step: 10, repeat: true}, 21: {menu: all}}
              menus:
                all:
                  - {call: true}
                  - {pause: 5}
                  - {say: no}
                  - {switch: lamp, level: 30}
                  - {publish: {topic: tv, payload: UP}, repeat: true}
                  - {exoskeleton: raise}
            """;

    static Stream<Named<ControlConfig>> configurations() throws IOException {
        List<Named<ControlConfig>> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(Needs.root().resolve("configs"))) {
            files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .forEach(file -> Config.read(file)
                            .decoding()
                            .ifPresent(
                                    box -> all.add(Named.of(file.getFileName().toString(), box.control()))));
        }
        all.add(Named.of("a stop light and a menu", ControlRig.config(STOP_AND_MENU)));
        all.add(Named.of(
                "the same, counted", ControlRig.config(STOP_AND_MENU.replace("two_looks: true", "two_looks: false"))));
        all.add(Named.of("every action, stepping", ControlRig.config(EVERY_ACTION)));
        all.add(Named.of("every action, quick", ControlRig.config(EVERY_ACTION + "  menu_layout: quick")));
        all.add(Named.of(
                "every action, unconfirmed",
                ControlRig.config(EVERY_ACTION + "  menu_layout: auto\n  confirm: false")));
        return all.stream();
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void everyPromiseHoldsAndEveryActionCanBeReached(ControlConfig config) {
        for (LightRanking lights : people(config.frequenciesHz().size())) {
            for (boolean hasClarity : List.of(true, false)) {
                ControlMachine machine = config.machine(lights, hasClarity);
                Explorer explored = new Explorer(machine, machine::on);
                assertThat(explored.broken).as("%s", lights).isEmpty();
                assertThat(explored.done)
                        .as("%s", lights)
                        .containsAll(config.bindings().all().toList());
                explored.nodes().forEach(node -> assertEndsByItself(machine, node.state()));
            }
        }
    }

    /** Left alone, every state ends in sleep; and however late it began, no menu outlasts the last action for long. */
    private static void assertEndsByItself(ControlMachine machine, State start) {
        State state = start;
        for (int i = 0; i < 60; i++) {
            state = machine.on(state, Signal.TIME_UP, new Explorer.World(true, true))
                    .state();
        }
        Policy policy = machine.policy();
        assertThat(state).isInstanceOf(policy.timings().confirm() ? State.Asleep.class : State.Idle.class);
        assertThat(state.menus()).isEmpty();
        if (start instanceof State.Idle) {
            long dayNs = 86_400_000_000_000L;
            assertThat(policy.deadlineNs(start, machine.layout() instanceof QuickLayout, dayNs, dayNs, 0))
                    .isLessThanOrEqualTo(policy.timings().idleNs() + 240_000_000_000L);
        }
    }

    /** Someone who has not calibrated, and for each best light someone with one weak light and with one good one. */
    private static List<LightRanking> people(int lights) {
        List<LightRanking> people = new ArrayList<>(List.of(LightRanking.unknown(lights)));
        List<Integer> order = new ArrayList<>(people.get(0).bestFirst());
        for (int i = 0; i < lights; i++) {
            people.add(new LightRanking(order, Set.of(order.get(lights - 1))));
            people.add(new LightRanking(order, Set.copyOf(order.subList(1, lights))));
            Collections.rotate(order, 1);
        }
        return people;
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault("in a menu the stop light is a menu key", Promises.STOP, machine -> {
                    ControlMachine withoutStop = ControlRig.config(
                                    STOP_AND_MENU.replace("17: {exoskeleton: stop}, ", ""))
                            .machine(machine.policy().lights(), true);
                    return (state, event, world) ->
                            (state.menus().isEmpty() ? machine : withoutStop).on(state, event, world);
                }),
                fault(
                        "a confirmed motion survives a disarm",
                        Promises.MOTION,
                        machine -> (state, event, world) ->
                                event == Signal.DISARMED ? Transition.to(state) : machine.on(state, event, world)),
                fault("a motion's looks are counted, not weighed", Promises.DEAREST, machine -> {
                    Policy policy = machine.policy();
                    return (state, event, world) -> machine.on(
                            state,
                            event instanceof Look look && !state.menus().isEmpty() && policy.hasClarity()
                                    ? new Look(look.light(), 100, look.heldNs(), look.isNew(), look.isSpent())
                                    : event,
                            world);
                }),
                fault(
                        "the first gaze goes on and is taken for the second",
                        Promises.ONCE,
                        machine -> (state, event, world) -> machine.on(
                                state,
                                state instanceof Asked asked
                                                && event instanceof Look look
                                                && look.isSpent()
                                                && look.light() == asked.light()
                                        ? new Look(2 - look.light(), look.nats(), look.heldNs(), false, false)
                                        : event,
                                world)),
                fault(
                        "a lone selection asks again",
                        Promises.LONE,
                        machine -> (state, event, world) -> state instanceof Asked asked
                                        && event instanceof Look look
                                        && look.light() == asked.light()
                                ? machine.on(asked.from(), event, world)
                                : machine.on(state, event, world)),
                fault("a step in a menu keeps the box awake", Promises.LONE, machine -> (state, event, world) -> {
                    Transition next = machine.on(state, event, world);
                    return new Transition(
                            next.state(), next.effects(), !next.state().menus().isEmpty());
                }),
                fault("asleep, the request is not named", Promises.NAMED, machine -> (state, event, world) -> {
                    Transition next = machine.on(state, event, world);
                    return state instanceof State.Asleep && next.state() instanceof Asked
                            ? Transition.to(next.state())
                            : next;
                }));
    }

    private static Arguments fault(String name, String promise, Function<ControlMachine, Subject> putBack) {
        return arguments(Named.of(name, putBack), promise);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void eachKnownFaultIsCaughtWhenItIsPutBack(Function<ControlMachine, Subject> putBack, String promise) {
        ControlConfig config = ControlRig.config(STOP_AND_MENU);
        LightRanking oneGood = new LightRanking(List.of(0, 1, 2), Set.of(1, 2));
        ControlMachine machine = config.machine(oneGood, true);
        assertThat(new Explorer(machine, putBack.apply(machine)).broken).containsKey(promise);
    }
}
