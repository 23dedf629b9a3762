package org.occipi.edge.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Offer.Role;
import org.occipi.edge.control.State.Asked;
import org.occipi.edge.control.State.Asleep;
import org.occipi.edge.control.State.Ready;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.voice.internal.Language;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.hal.io.Json;

/** Puts into words what each light does now and what the box waits for. It only reads the machine's offers. */
record Guide(ControlConfig config, Dialogue dialogue, Switches switches, ControlMachine.World world) {
    /** Twice the usual latency: a weak light that has shown nothing by then hands over to the next. */
    private static final long TURN_NS = 8_000_000_000L;

    /** The decoder selects a light again only once the gaze has been elsewhere for about so long. */
    private static final long LOOK_AWAY_NS = 3_500_000_000L;

    /** The word on the {@code control} topic. */
    String state() {
        State state = dialogue.state();
        if (state instanceof State.Request) {
            return state instanceof Ready ? "ready" : "confirming";
        }
        return state instanceof Asleep ? "asleep" : state instanceof State.Paused ? "paused" : "awake";
    }

    Optional<Navigation.Open> menu() {
        return lastPlace().map(Layout.Place::menu);
    }

    Optional<Action> item() {
        return lastPlace().flatMap(dialogue.machine().layout()::item);
    }

    /** What is spoken on reaching a place in the menus. */
    Message place() {
        if (menu().isEmpty()) {
            return Phrase.MENU_CLOSED.with();
        }
        return item().map(this::words)
                .orElseGet(() -> Message.join(
                        Phrase.BOTH,
                        lights().boxed()
                                .flatMap(light ->
                                        does(light).map(does -> Phrase.BEHIND.with(light(light), does)).stream())
                                .toList()));
    }

    /** The light to look at next, or {@link Decision#NONE} if that is the person's choice. */
    int suggested() {
        State state = dialogue.state();
        if (state instanceof Asked) {
            return confirmingLight();
        } else if (state instanceof Asleep asleep) {
            int lit = dialogue.machine().lit(state);
            if (lit != ControlMachine.ALL_LIGHTS) {
                return Integer.numberOfTrailingZeros(lit);
            } else if (!dialogue.machine().policy().weighsLooks()) {
                return dialogue.machine()
                        .sequences()
                        .remaining(asleep.sequence())
                        .get(0);
            }
        }
        return state instanceof Ready ready ? ready.light() : Decision.NONE;
    }

    /** From 0 to 1: half for each of two looks. */
    double progress() {
        double share = promising()
                .flatMap(look -> offer(look.light()).map(offer -> shareMet(offer.demand(), look)))
                .orElse(0.0);
        return (share + (dialogue.state() instanceof Asked ? 1 : 0)) / 2;
    }

    Message instruction() {
        Message plain = waitingFor();
        return lights().filter(this::needsLookingAway)
                .mapToObj(light -> Phrase.BOTH.with(plain, Phrase.TO_LOOK_AWAY.with(light(light))))
                .findFirst()
                .orElse(plain);
    }

    List<Map<String, Object>> lightsJson(Language language) {
        return lights().mapToObj(light -> json(light, language)).toList();
    }

    private Map<String, Object> json(int light, Language language) {
        boolean listens = world.isListening();
        Optional<Offer> offer = offer(light).filter(any -> listens);
        Map<String, Object> json = Json.object(
                "frequency",
                config.name(light),
                "does",
                does(light)
                        .filter(any -> listens)
                        .map(does -> does.in(language))
                        .orElse(""),
                "weak",
                ranking().weak().contains(light),
                "next",
                listens && suggested() == light,
                "lit",
                listens && (dialogue.machine().lit(dialogue.state()) >> light & 1) != 0,
                "look_away",
                listens && needsLookingAway(light));
        if (offer.isPresent() && offer.get().action() instanceof Navigation.Narrow narrow) {
            json.put(
                    "items",
                    narrow.items().stream()
                            .map(item -> words(item).in(language))
                            .toList());
        }
        offer.filter(it -> it.action().kind() == Policy.Kind.MOTION && !world.isArmed())
                .ifPresent(it -> json.put(
                        "unavailable", Phrase.NOT_ARMED.with(it.action().name()).in(language)));
        return json;
    }

    private Message waitingFor() {
        State state = dialogue.state();
        if (state instanceof Ready ready) {
            Phrase phrase = ready.action().maxRepeats() > 0 ? Phrase.TO_REPEAT : Phrase.TO_MOVE;
            return phrase.with(light(ready.light()), words(ready.action()));
        } else if (state instanceof Asked asked) {
            boolean anyOther = lights().allMatch(light -> light == asked.light() || confirms(light));
            return Phrase.TO_CONFIRM.with(
                    anyOther && !ranking().hasOneGoodAtMost() ? Phrase.OTHER_LIGHT.with() : light(suggested()),
                    words(asked.action()));
        } else if (state instanceof Asleep asleep) {
            if (dialogue.machine().lit(state) != ControlMachine.ALL_LIGHTS) {
                return Phrase.TO_ROUSE.with(light(suggested()));
            }
            List<Message> sequence = dialogue.machine().sequences().remaining(asleep.sequence()).stream()
                    .map(Guide::light)
                    .toList();
            return dialogue.machine().policy().weighsLooks()
                    ? Phrase.TO_ASK_ASLEEP.with()
                    : Phrase.TO_WAKE.with(Message.join(Phrase.THEN, sequence));
        } else if (state instanceof State.Holding hold && !(hold.action() instanceof Navigation)) {
            return Phrase.TO_STOP.with();
        }
        return item().map(item -> Phrase.TO_STEP.with(words(item)))
                .orElse((menu().isPresent() ? Phrase.TO_NARROW : Phrase.TO_CHOOSE).with());
    }

    private Optional<Message> does(int light) {
        State state = dialogue.state();
        if (state instanceof Asked asked && asked.light() == light) {
            return Optional.of(Phrase.QUESTION.with(words(asked.action())));
        }
        boolean chooses = !(state instanceof State.Request)
                && menu().isPresent()
                && dialogue.machine().layout() instanceof SteppingLayout stepping
                && stepping.keys().choose() == light;
        return offer(light)
                .map(offer -> switch (offer.role()) {
                    case CONFIRM -> Phrase.CONFIRM.with();
                    case CANCEL ->
                        (state instanceof Ready && offer.action().maxRepeats() > 0 ? Phrase.ENOUGH : Phrase.CANCEL)
                                .with();
                    case ASK, DO -> chooses ? Phrase.CHOOSE.with(words(offer.action())) : words(offer.action());
                })
                .or(() -> Optional.of(Phrase.WAKE.with())
                        .filter(wake -> state instanceof Asleep && light == suggested()));
    }

    private boolean needsLookingAway(int light) {
        return dialogue.looks().isUsed()
                && light == dialogue.looks().look().light()
                && dialogue.sinceLookNs() < LOOK_AWAY_NS
                && !(dialogue.state() instanceof State.Holding)
                && offer(light).isPresent();
    }

    /** Weak lights take turns: a few trials do not tell which is better, and that changes from day to day. */
    private int confirmingLight() {
        List<Integer> all =
                ranking().bestFirst().stream().filter(this::confirms).toList();
        return all.stream()
                .filter(light -> !ranking().weak().contains(light))
                .findFirst()
                .or(() -> promising().map(Look::light).filter(all::contains))
                .orElse(all.isEmpty() ? Decision.NONE : all.get((int) (dialogue.sinceLookNs() / TURN_NS % all.size())));
    }

    private Optional<Look> promising() {
        return Optional.of(dialogue.looks().look())
                .filter(look -> dialogue.looks().isPromising());
    }

    private boolean confirms(int light) {
        return offer(light).filter(offer -> offer.role() == Role.CONFIRM).isPresent();
    }

    private static double shareMet(Policy.Demand demand, Look look) {
        return Math.min(
                look.nats() >= demand.nats() ? 1 : look.nats() / demand.nats(),
                look.heldNs() >= demand.holdNs() ? 1 : (double) look.heldNs() / demand.holdNs());
    }

    private Message words(Action action) {
        return action instanceof Navigation.Narrow narrow
                ? Message.join(
                        Phrase.COMMA, narrow.items().stream().map(this::words).toList())
                : action.resolve(switches).words();
    }

    private Optional<Layout.Place> lastPlace() {
        return Optional.of(dialogue.state().menus())
                .filter(menus -> !menus.isEmpty())
                .map(Layout::last);
    }

    private Optional<Offer> offer(int light) {
        return dialogue.machine().offer(dialogue.state(), light);
    }

    private IntStream lights() {
        return IntStream.range(0, config.frequenciesHz().size());
    }

    private LightRanking ranking() {
        return dialogue.machine().policy().lights();
    }

    private static Message light(int light) {
        return Phrase.LIGHT.with(light + 1);
    }
}
