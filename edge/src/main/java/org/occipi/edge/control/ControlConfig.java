package org.occipi.edge.control;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.edge.config.Section;
import org.occipi.edge.exoskeleton.ExoskeletonConfig;
import org.occipi.edge.homeassistant.HomeAssistantConfig;
import org.occipi.edge.internal.paradigm.SelectionParadigm;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.io.Json;

/** The {@code control}, {@code switches}, {@code exoskeleton} and {@code home_assistant} sections. */
public final class ControlConfig {
    private static final int MIN_WAKE = 3;
    private static final int MAX_WAKE = 8;

    private final List<Double> frequenciesHz;
    private final List<SwitchConfig> switches;
    private final ExoskeletonConfig exoskeleton;
    private final HomeAssistantConfig homeAssistant;
    private final Bindings bindings;
    private final ControlTimings timings;

    private ControlConfig(Section root, StimulusConfig stimulus, SelectionParadigm.Timings defaults) {
        frequenciesHz = stimulus.frequenciesHz();
        switches = SwitchConfig.read(root.section("switches"));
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
                        "menu_keys");
        boolean confirm = control.flag("confirm", true);
        BindingsReader reader = new BindingsReader(
                control,
                frequenciesHz,
                switches.stream().map(SwitchConfig::name).toList(),
                confirm);
        bindings = reader.read();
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
                wake(control, reader));
    }

    /** Reads its sections from the top of the file. */
    public static ControlConfig read(Section root, StimulusConfig stimulus) {
        return read(root, stimulus, ParadigmType.impliedBy(stimulus).timings());
    }

    /** The same, with a paradigm's defaults. */
    public static ControlConfig read(Section root, StimulusConfig stimulus, SelectionParadigm.Timings defaults) {
        return new ControlConfig(root, stimulus, defaults);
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
        return bindings.all()
                .flatMap(action -> action instanceof Action.Move move ? Stream.of(move.motion()) : Stream.empty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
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
