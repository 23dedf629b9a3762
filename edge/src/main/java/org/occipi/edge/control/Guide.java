package org.occipi.edge.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.edge.control.ControlMachine.Offer;
import org.occipi.edge.control.ControlMachine.Role;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.State.Asked;
import org.occipi.edge.control.State.Asleep;
import org.occipi.edge.control.State.Ready;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.io.Json;

/** Puts into words what each light does now and what the box waits for. */
record Guide(ControlConfig config, Dialogue dialogue, Switches switches) {
    /** Twice the usual latency: a weak light that has shown nothing by then hands over to the next. */
    private static final long TURN_NS = 8_000_000_000L;

    /** {@code halted} says why no look does anything, if that is so. */
    Map<String, Object> json(Optional<String> halted) {
        List<Map<String, Object>> lights = IntStream.range(
                        0, config.frequenciesHz().size())
                .mapToObj(target -> Json.object(
                        "frequency",
                        config.name(target),
                        "does",
                        halted.isPresent() ? "" : does(target),
                        "weak",
                        ranking().weak().contains(target),
                        "next",
                        halted.isEmpty() && suggested() == target))
                .toList();
        return Json.object(
                "waiting_for",
                        halted.map(why -> "Looks do nothing while " + why + ".").orElseGet(this::waitingFor),
                "progress", Json.number(progress(), 2),
                "lights", lights);
    }

    String state() {
        State state = dialogue.state();
        if (state instanceof State.Request) {
            return state instanceof Ready ? "ready" : "confirming";
        }
        return state instanceof Asleep ? "asleep" : "awake";
    }

    Optional<String> menu() {
        List<Layout.Place> menus = dialogue.state().menus();
        return menus.isEmpty()
                ? Optional.empty()
                : Optional.of(Layout.last(menus).menu());
    }

    Optional<Action> item() {
        return menu().flatMap(menu ->
                dialogue.machine().layout().item(dialogue.state().menus()));
    }

    String words(Action action) {
        return action.resolve(switches).words();
    }

    /** The light to look at next, or {@link Decision#NONE} if that is the person's choice. */
    int suggested() {
        State state = dialogue.state();
        if (state instanceof Asked) {
            return confirmingLight();
        } else if (state instanceof Asleep asleep
                && !dialogue.machine().policy().weighsLooks()) {
            return dialogue.machine().sequences().remaining(asleep.sequence()).get(0);
        }
        return state instanceof Ready ready ? ready.light() : Decision.NONE;
    }

    /** Weak lights take turns: a few trials do not tell which is better, and that changes from day to day. */
    private int confirmingLight() {
        List<Integer> all = ranking().bestFirst().stream()
                .filter(light -> offer(light).map(Offer::role).equals(Optional.of(Role.CONFIRM)))
                .toList();
        Look look = dialogue.promising();
        if (!ranking().weak().containsAll(all)) {
            return all.stream()
                    .filter(light -> !ranking().weak().contains(light))
                    .findFirst()
                    .orElseThrow();
        } else if (look != null && all.contains(look.light())) {
            return look.light();
        }
        return all.isEmpty() ? Decision.NONE : all.get((int) (dialogue.sinceLookNs() / TURN_NS % all.size()));
    }

    /** Half for each of two looks. */
    private double progress() {
        Look look = dialogue.promising();
        double share = look == null
                ? 0
                : offer(look.light())
                        .map(offer -> offer.demand().shareMetBy(look))
                        .orElse(0.0);
        return (share + (dialogue.state() instanceof Asked ? 1 : 0)) / 2;
    }

    private String waitingFor() {
        State state = dialogue.state();
        if (state instanceof Ready ready) {
            return "Look at " + light(suggested()) + " for as long as it should move: " + words(ready.action()) + ".";
        } else if (state instanceof Asked asked) {
            String other = menu().isPresent() ? light(suggested()) : "any other light";
            return "Look at " + other + " to confirm: " + words(asked.action()) + ".";
        } else if (state instanceof Asleep asleep) {
            return dialogue.machine().policy().weighsLooks()
                    ? "Look at a light until the others blink, and then at another."
                    : dialogue.machine().sequences().remaining(asleep.sequence()).stream()
                            .map(this::light)
                            .collect(Collectors.joining(", then ", "Look at ", " to wake the box."));
        }
        return item().map(item -> "Choose '" + words(item) + "', or go on to the next.")
                .orElse("Look at a light to choose what it does.");
    }

    private String does(int target) {
        State state = dialogue.state();
        if (state instanceof Asked asked && asked.light() == target) {
            return words(asked.action()) + "?";
        }
        boolean chooses = state instanceof State.Idle
                && menu().isPresent()
                && dialogue.machine().layout() instanceof SteppingLayout stepping
                && stepping.keys().choose() == target;
        return offer(target)
                .map(offer -> switch (offer.role()) {
                    case CONFIRM -> "confirm";
                    case CANCEL -> "cancel";
                    case ASK, DO -> (chooses ? "choose: " : "") + words(offer.action());
                })
                .orElse(state instanceof Asleep && target == suggested() ? "wake" : "");
    }

    private Optional<Offer> offer(int light) {
        return dialogue.machine().offer(dialogue.state(), light);
    }

    private LightRanking ranking() {
        return dialogue.machine().policy().lights();
    }

    private String light(int target) {
        return "light " + (target + 1);
    }
}
