package org.occipi.edge.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.homeassistant.Discovery;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.io.Json;

/** The service between decoder and MQTT. It lets only fresh selections reach the state machine, and acts for it. */
public final class Control implements Service {
    private static final Optional<String> SUSPENDED =
            Optional.of("a calibration or a change of person or model is running");
    private static final Optional<String> DARK = Optional.of("the lights are dark");

    private final ControlConfig config;
    private final StimulusService stimulus;
    private final Bus bus;
    private final String stateTopic;
    private final String targetTopic;
    private final LongSupplier clockNs;
    private final Dialogue dialogue;
    private final Feedback feedback;
    private final Actuators actuators;
    private final Exoskeleton exoskeleton;
    private boolean suspended;
    private boolean hasSeenEeg;
    private long newestTakenNs;
    private long gaps;
    private long staleSelections;
    private @Nullable View published;

    private record View(String state, Optional<String> menu, Optional<Action> item, String prompt) {}

    private Control(
            ControlConfig config, StimulusService stimulus, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        this.config = config;
        this.stimulus = stimulus;
        this.bus = bus;
        this.clockNs = clockNs;
        stateTopic = prefix + "/control";
        targetTopic = prefix + "/target";
        feedback = new Feedback(stimulus, bus, prefix);
        actuators = new Actuators(config, gpio, bus, prefix, clockNs, feedback, this::disarmed);
        exoskeleton = actuators.exoskeleton();
        Policy policy = new Policy(
                config.timings(), LightRanking.unknown(config.frequenciesHz().size()), true);
        dialogue = new Dialogue(
                ControlMachine.of(config.bindings(), policy), new Surroundings(), this::carryOut, clockNs.getAsLong());
    }

    /** Subscribes to its topics and claims the stop button's pin, if there is one. */
    public static Control open(
            ControlConfig config, StimulusService stimulus, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        Control control = new Control(config, stimulus, gpio, bus, prefix, clockNs);
        bus.onConnect(() -> control.published = null);
        bus.onDisconnect(control::cancelPending);
        if (config.homeAssistant().discovery()) {
            control.discovery(prefix).announceOn(bus);
        }
        return control;
    }

    /** Allows motion. Returns the reason if that is refused. */
    public Optional<String> arm() {
        return exoskeleton.arm();
    }

    public void disarm() {
        exoskeleton.disarmLocally("it was switched off");
    }

    public boolean isArmed() {
        return exoskeleton.isArmed();
    }

    /** Whether any target or menu item is a motion. */
    public boolean hasExoskeleton() {
        return !config.motions().isEmpty();
    }

    /** While suspended, as for a calibration, nothing acts and the exoskeleton is disarmed. The box resumes awake. */
    public void setSuspended(boolean suspend) {
        if (suspend != suspended) {
            suspended = suspend;
            long nowNs = clockNs.getAsLong();
            dialogue.tick(nowNs);
            dialogue.on(Event.Signal.RESTART);
            advance(nowNs);
        }
    }

    /** The latest reports, oldest first. */
    public List<ActionReport> recentActions() {
        return actuators.actionLog().recent();
    }

    /** {@code awake}, {@code confirming}, {@code ready}, {@code asleep} or {@code suspended}. */
    public String state() {
        return suspended ? "suspended" : guideNow().state();
    }

    /** The line last published for speech. */
    public String prompt() {
        return feedback.prompt();
    }

    /** As JSON: what the box waits for, what each light does now, and the state of each switch. */
    public Map<String, Object> guide() {
        Map<String, Object> guide = guideNow().json(halted());
        if (!exoskeleton.hasReceiver() && (exoskeleton.isMoving() || dialogue.state() instanceof State.Ready)) {
            guide.put("waiting_for", "Nothing moves, because " + Actuators.NO_RECEIVER + ".");
        } else if (exoskeleton.isMoving()) {
            guide.put("waiting_for", "Look away to stop.");
        }
        guide.put(
                "switches",
                actuators.switches().states().entrySet().stream()
                        .map(entry -> Json.object("name", entry.getKey(), "state", entry.getValue()))
                        .toList());
        return guide;
    }

    /** The target that the box asks for next, or {@link Decision#NONE} if that is the person's choice. */
    public int suggestedLight() {
        return guideNow().suggested();
    }

    /**
     * Makes waking, confirming and menus do without the person's weak lights.
     *
     * @param bestFirst every target, in the order of how well they answer it
     */
    public void suitLights(List<Integer> bestFirst, Set<Integer> weak) {
        Policy policy = dialogue.machine().policy();
        follow(new Policy(policy.timings(), new LightRanking(bestFirst, weak), policy.hasClarity()));
    }

    /** A sentence for each action that hangs on one of these weak lights, with the light to move it to. */
    public List<String> adviceOnLights(List<Integer> bestFirst, Set<Integer> weak) {
        return LightAdvice.of(
                new LightRanking(bestFirst, weak),
                config.bindings(),
                target -> "light " + (target + 1) + " (" + config.name(target) + " Hz)");
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        advance(nowNs);
        boolean stale = EegAge.isStale(takenNs, nowNs);
        boolean afterGap = hasSeenEeg && (step.gaps() != gaps || takenNs - newestTakenNs > EegAge.LIMIT_NS);
        gaps = step.gaps();
        hasSeenEeg = true;
        newestTakenNs = takenNs;
        if (stale || afterGap || step.signal() == SignalState.BAD) {
            cancelPending();
        }
        Decision decision = step.decision();
        Policy policy = dialogue.machine().policy();
        if (policy.hasClarity() == Double.isNaN(decision.clarity(0))) {
            follow(new Policy(policy.timings(), policy.lights(), !policy.hasClarity()));
        }
        int selected = halted().isPresent() || step.signal() == SignalState.BAD ? Decision.NONE : decision.selected();
        if (selected != Decision.NONE && stale) {
            staleSelections++;
            selected = Decision.NONE;
        } else if (selected != Decision.NONE) {
            // Unlike "selection", this topic is silent during a calibration, so automations can hang on it.
            bus.publish(targetTopic, config.name(selected).toString(), Bus.Delivery.AT_MOST_ONCE);
        }
        int supported = step.signal() == SignalState.GOOD && !stale ? decision.supported() : Decision.NONE;
        int gazed = selected == Decision.NONE ? supported : selected;
        dialogue.onStep(selected, gazed, gazed == Decision.NONE ? 0 : decision.clarity(gazed));
        exoskeleton.onStep(step, takenNs, nowNs);
        publishState();
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        exoskeleton.onEeg(flowing, nowNs);
        cancelPending();
    }

    @Override
    public void tick(long nowNs) {
        advance(nowNs);
        publishState();
    }

    @Override
    public void report(Map<String, Object> health) {
        HealthReport report = HealthReport.of(health);
        report.section("control")
                .state("state", "What the box makes of a selection now.", state())
                .counter("stale_selections", "Selections that did not act because their EEG was old.", staleSelections)
                .counters(
                        "actions",
                        "Actions by their outcome.",
                        "outcome",
                        actuators.actionLog().counts());
        actuators.report(report);
    }

    @Override
    public void close() {
        exoskeleton.close();
    }

    private void advance(long nowNs) {
        actuators.tick(nowNs);
        exoskeleton.inhibit(halted());
        if (!stimulus.isStimulating()) {
            cancelPending();
        }
        if (!hasSeenEeg || suspended || exoskeleton.isMoving()) {
            dialogue.keepAwake(nowNs);
        }
        dialogue.tick(nowNs);
    }

    /** Why no look does anything, if that is so. */
    private Optional<String> halted() {
        return suspended ? SUSPENDED : stimulus.isStimulating() ? Optional.empty() : DARK;
    }

    private void cancelPending() {
        dialogue.doubt();
    }

    private void disarmed() {
        dialogue.on(Event.Signal.DISARMED);
    }

    private void follow(Policy policy) {
        if (!policy.equals(dialogue.machine().policy())) {
            dialogue.replace(ControlMachine.of(config.bindings(), policy));
        }
    }

    private Guide guideNow() {
        return new Guide(config, dialogue, actuators.switches());
    }

    private void carryOut(Effect effect, State before, int light) {
        Action action = effect.action();
        boolean asleep = before instanceof State.Asleep;
        switch (effect.kind()) {
            case ACT, STOPPED -> {
                if (actuators.perform(action, light, newestTakenNs) && !asleep) {
                    feedback.give(effect.kind(), action.words(), light);
                }
            }
            case REFUSED -> actuators.perform(action, light, newestTakenNs);
            case MENU_MOVED ->
                feedback.give(
                        effect.kind(), guideNow().item().map(guideNow()::words).orElse(""), light);
            default -> {
                if (effect.kind() == Effect.Kind.READY && !exoskeleton.hasReceiver()) {
                    feedback.failure(action.label() + ": " + Actuators.NO_RECEIVER);
                } else if (effect.kind() == Effect.Kind.ASKED && asleep) {
                    feedback.whisper(light, action.words() + "?");
                } else {
                    feedback.give(effect.kind(), action.words(), light);
                }
            }
        }
    }

    private void publishState() {
        View view = new View(state(), guideNow().menu(), guideNow().item(), prompt());
        if (!view.equals(published)) {
            published = view;
            Map<String, Object> json = Json.object("state", view.state(), "prompt", view.prompt());
            view.menu().ifPresent(menu -> json.put("menu", menu));
            view.item().ifPresent(item -> json.put("item", item.label()));
            bus.publish(stateTopic, Json.write(json), Bus.Delivery.RETAINED);
        }
    }

    private Discovery discovery(String prefix) {
        Discovery discovery = new Discovery(config.homeAssistant(), prefix);
        config.frequenciesHz().forEach(discovery::addTarget);
        config.bindings().all().forEach(action -> {
            if (action instanceof Action.Announce publish) {
                discovery.addEvent(publish.event());
            }
        });
        if (hasExoskeleton()) {
            discovery.addArming();
        }
        return discovery;
    }

    private final class Surroundings implements ControlMachine.World {
        @Override
        public boolean isListening() {
            return halted().isEmpty();
        }

        @Override
        public boolean isArmed() {
            return exoskeleton.isArmed();
        }

        @Override
        public Action resolve(Action action) {
            return action.resolve(actuators.switches());
        }
    }
}
