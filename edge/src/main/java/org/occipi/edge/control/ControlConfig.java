package org.occipi.edge.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.edge.call.internal.CallConfig;
import org.occipi.edge.config.Section;
import org.occipi.edge.exoskeleton.ExoskeletonConfig;
import org.occipi.edge.homeassistant.HomeAssistantConfig;
import org.occipi.edge.internal.paradigm.SelectionParadigm;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.voice.internal.Language;
import org.occipi.hal.io.Json;

/** What the person can do: {@code control}, {@code switches}, {@code call}, {@code exoskeleton} and their voice. */
public final class ControlConfig {
    private static final int MIN_WAKE = 3;
    private static final int MAX_WAKE = 8;

    private final List<Double> frequenciesHz;
    private final List<SwitchConfig> switches;
    private final ExoskeletonConfig exoskeleton;
    private final HomeAssistantConfig homeAssistant;
    private final Bindings bindings;
    private final ControlTimings timings;
    private final MenuLayout menuLayout;
    private final boolean flashes;
    private final boolean oneLightAsleep;
    private final OptionalInt switchPin;
    private final CallConfig call;
    private final boolean voice;
    private final Language language;

    private enum MenuLayout {
        STEPPING,
        QUICK,
        /** Quick for a person with enough good lights. */
        AUTO
    }

    private ControlConfig(Section root, StimulusConfig stimulus, SelectionParadigm.Timings defaults) {
        frequenciesHz = stimulus.frequenciesHz();
        exoskeleton = ExoskeletonConfig.read(root.section("exoskeleton"), stimulus);
        homeAssistant = HomeAssistantConfig.read(root.section("home_assistant"));
        Section control = root.section("control")
                .allow(
                        "confirm",
                        "two_looks",
                        "start_asleep",
                        "confirm_seconds",
                        "hold_seconds",
                        "idle_seconds",
                        "wake",
                        "targets",
                        "menus",
                        "menu_keys",
                        "menu_layout",
                        "step_seconds",
                        "switch_pin");
        switches = SwitchConfig.read(root.section("switches"), BindingsReader.levelled(control));
        call = CallConfig.read(root.section("call"), switches);
        voice = root.flag("voice", false);
        language = root.choice("language", Language.EN);
        flashes = stimulus.flashes();
        oneLightAsleep = stimulus.asleep() == StimulusConfig.Asleep.ONE;
        switchPin = switchPin(control, stimulus);
        boolean confirm = control.flag("confirm", true);
        BindingsReader reader = new BindingsReader(
                control, frequenciesHz, new ActionReader(switches, confirm, reservedTopics(root, stimulus)));
        bindings = reader.read();
        menuLayout = control.choice("menu_layout", MenuLayout.STEPPING);
        if (menuLayout == MenuLayout.QUICK && menuLights(light -> true).size() < QuickLayout.FEWEST_LIGHTS) {
            throw control.error("menu_layout", "needs three lights besides any stop light. Use 'stepping' or 'auto'.");
        }
        boolean startAsleep = control.flag("start_asleep", false);
        if (startAsleep && !confirm) {
            throw control.error("start_asleep", "needs 'control.confirm: true': without it the box never sleeps.");
        }
        timings = new ControlTimings(
                confirm,
                control.flag("two_looks", false) && confirm,
                startAsleep,
                Math.round(1e9 * control.number("confirm_seconds", defaults.confirmS(), 2, 120)),
                Math.round(1e9 * control.number("hold_seconds", defaults.holdS(), 0, defaults.maxHoldS())),
                Math.round(1e9 * control.number("idle_seconds", defaults.idleS(), 10, 86_400)),
                stepNs(control),
                wake(control, reader));
    }

    /** Reads its sections from the top of the file. */
    public static ControlConfig read(Section root, StimulusConfig stimulus) {
        return read(root, stimulus, ParadigmType.impliedBy(stimulus).timings());
    }

    /**
     * The same, with a paradigm's defaults.
     *
     * @deprecated names an internal type. Use {@link #read(Section, StimulusConfig)}.
     */
    @Deprecated
    public static ControlConfig read(Section root, StimulusConfig stimulus, SelectionParadigm.Timings defaults) {
        return new ControlConfig(root, stimulus, defaults);
    }

    private static Predicate<String> reservedTopics(Section root, StimulusConfig stimulus) {
        List<String> prefixes = new ArrayList<>(stimulus.remotes());
        prefixes.add(MqttConfig.readPrefix(root.section("mqtt")));
        return topic -> prefixes.stream().anyMatch(prefix -> BoxTopics.isReserved(topic, prefix));
    }

    private OptionalInt switchPin(Section control, StimulusConfig stimulus) {
        if (!control.has("switch_pin")) {
            return OptionalInt.empty();
        }
        OptionalInt pin = OptionalInt.of(control.integer("switch_pin", 0, 0, StimulusConfig.MAX_PIN));
        if (stimulus.usesPin(pin.getAsInt()) || pin.equals(exoskeleton.stopButtonPin())) {
            throw control.error(
                    "switch_pin",
                    "is taken by an LED, the buzzer or the stop button. Give the switch a pin of its own.");
        }
        return pin;
    }

    private static long stepNs(Section control) {
        double seconds = control.number("step_seconds", 3, 0, 30);
        if (seconds > 0 && seconds < 1) {
            throw control.error("step_seconds", "leaves no time to look away. Give 1 or more, or 0 for no stepping.");
        }
        return Math.round(1e9 * seconds);
    }

    private List<Integer> wake(Section control, BindingsReader reader) {
        if (!control.has("wake")) {
            return WakeSequences.usual(LightRanking.unknown(frequenciesHz.size()));
        }
        List<Integer> wake = control.numbers("wake", 0, 1000).stream()
                .map(hertz -> reader.target(control, "wake", hertz))
                .toList();
        if (wake.size() < MIN_WAKE
                || wake.size() > MAX_WAKE
                || IntStream.range(1, wake.size()).anyMatch(i -> wake.get(i).equals(wake.get(i - 1)))) {
            throw control.error(
                    "wake",
                    "must list " + MIN_WAKE + " to " + MAX_WAKE
                            + " targets, never the same one twice in a row, such as [21, 13, 17].");
        }
        return wake;
    }

    public List<SwitchConfig> switches() {
        return switches;
    }

    public ExoskeletonConfig exoskeleton() {
        return exoskeleton;
    }

    /** The motions that targets and menu items name. */
    public Set<String> motions() {
        return bindings.all(DeviceAction.Move.class)
                .map(DeviceAction.Move::motion)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The topics of the {@code publish} actions. */
    public List<String> publishedTopics() {
        return bindings.all(DeviceAction.Publish.class)
                .map(DeviceAction.Publish::topic)
                .distinct()
                .toList();
    }

    /** Whether an action needs a second look, and the box sleeps. */
    public boolean confirms() {
        return timings.confirm();
    }

    public boolean twoLooks() {
        return timings.twoLooks();
    }

    /** The pin of the person's own switch. */
    public OptionalInt switchPin() {
        return switchPin;
    }

    /** Whether anything can make a call ring. */
    public boolean calls() {
        return bindings.all(Action.Call.class).findAny().isPresent()
                || call.unheard().isPresent()
                || switchPin.isPresent();
    }

    /** The switch that is on while a call rings. */
    public Optional<SwitchConfig> bell() {
        return switches.stream()
                .filter(entry -> call.bell().equals(Optional.of(entry.name())))
                .findFirst();
    }

    /** Whether the box speaks. */
    public boolean voice() {
        return voice;
    }

    /** The machine that suits a person with these lights. */
    ControlMachine machine(LightRanking lights, boolean hasClarity) {
        List<Integer> good = menuLights(light -> !lights.weak().contains(light));
        boolean enough = good.size() >= QuickLayout.FEWEST_LIGHTS;
        Layout layout = menuLayout == MenuLayout.QUICK || (menuLayout == MenuLayout.AUTO && enough)
                ? new QuickLayout(bindings, enough ? good : menuLights(light -> true))
                // A decoder without clarity also takes seconds to notice that a look has ended.
                : SteppingLayout.of(bindings, lights, hasClarity && timings.stepNs() > 0);
        return new ControlMachine(
                bindings,
                new Policy(timings, lights, hasClarity),
                layout,
                WakeSequences.of(timings.wake(), lights),
                litAsleep(lights));
    }

    /** The person's best light, or without a calibration the fastest. A stop light could not light the others. */
    private int litAsleep(LightRanking lights) {
        Stream<Integer> bestFirst = lights.equals(LightRanking.unknown(frequenciesHz.size()))
                ? lights.bestFirst().stream()
                        .sorted(Comparator.comparing(frequenciesHz::get, Comparator.reverseOrder()))
                : lights.bestFirst().stream();
        return bestFirst
                .filter(light -> oneLightAsleep && !bindings.isStop(light))
                .map(light -> 1 << light)
                .findFirst()
                .orElse(ControlMachine.ALL_LIGHTS);
    }

    private List<Integer> menuLights(IntPredicate allowed) {
        return IntStream.range(0, frequenciesHz.size())
                .filter(allowed.and(light -> !bindings.isStop(light)))
                .boxed()
                .toList();
    }

    boolean flashes() {
        return flashes;
    }

    CallConfig call() {
        return call;
    }

    Language language() {
        return language;
    }

    List<Double> frequenciesHz() {
        return frequenciesHz;
    }

    /** The configured frequency, which under P300 or after retuning is a mere name. */
    Number name(int target) {
        return Json.hertz(frequenciesHz.get(target));
    }

    HomeAssistantConfig homeAssistant() {
        return homeAssistant;
    }

    Bindings bindings() {
        return bindings;
    }

    ControlTimings timings() {
        return timings;
    }
}
