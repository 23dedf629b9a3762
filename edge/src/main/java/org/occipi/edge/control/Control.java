package org.occipi.edge.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.call.internal.Call;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.Happenings;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** The service between decoder and MQTT. It lets only fresh looks reach the state machine, and acts for it. */
public final class Control implements Service {
    private static final Optional<String> SUSPENDED =
            Optional.of("a calibration or a change of person or model is running");
    private static final Optional<String> DARK = Optional.of("the lights are dark");
    private static final Optional<String> PRACTISING = Optional.of("the box is in practice mode");
    private static final long PRACTICE_NS = 900_000_000_000L;

    /** With fewer good electrodes the cap has slipped, and about every other look would be missed. */
    private static final double HEARD_CHANNEL_SHARE = 0.5;

    private final StimulusService stimulus;
    private final Bus bus;
    private final LongSupplier clockNs;
    private final Parts parts = new Parts();
    private final Freshness eeg = new Freshness();
    private final ControlTopics topics;
    private final Feedback feedback;
    private final SpokenCues cues;
    private final Switches switches;
    private final Exoskeleton exoskeleton;
    private final Call call;
    private final Actuators actuators;
    private final Responder responder;
    private final Dialogue dialogue;
    private final @Nullable AccessSwitch accessSwitch;
    private ControlConfig config;
    private boolean suspended;
    private OptionalLong practiceEndNs = OptionalLong.empty();
    private int lit = ControlMachine.ALL_LIGHTS;
    private boolean wasListening;
    private long staleSelections;

    private Control(
            ControlConfig config,
            StimulusService stimulus,
            Optional<Path> stateDir,
            Gpio gpio,
            Bus bus,
            String prefix,
            LongSupplier clockNs)
            throws DeviceException {
        this.config = config;
        this.stimulus = stimulus;
        this.bus = bus;
        this.clockNs = clockNs;
        topics = new ControlTopics(bus, prefix);
        feedback = new Feedback(stimulus, bus, prefix, clockNs);
        feedback.configure(config.language(), config.voice());
        cues = new SpokenCues(stimulus, config.flashes(), feedback);
        switches = new Switches(bus, parts);
        exoskeleton = new Exoskeleton(config.exoskeleton(), gpio, bus, prefix, clockNs, parts);
        call = new Call(stateDir, bus, prefix, stimulus, feedback::tell, clockNs);
        actuators = new Actuators(bus, prefix, clockNs, feedback, switches, exoskeleton, call);
        responder = new Responder(feedback, actuators, exoskeleton, this::guideNow);
        LightRanking unknown = LightRanking.unknown(config.frequenciesHz().size());
        dialogue = new Dialogue(config.machine(unknown, true), parts, parts, clockNs.getAsLong());
        accessSwitch = config.switchPin().isPresent()
                ? new AccessSwitch(gpio.input(config.switchPin().getAsInt()), this::wake, this::callBySwitch)
                : null;
        bus.onDisconnect(dialogue::loseBroker);
        apply();
    }

    /** Subscribes to its topics and claims the pins of the stop button and the person's switch, if there are any. */
    public static Control open(
            ControlConfig config, StimulusService stimulus, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return new Control(config, stimulus, Optional.empty(), gpio, bus, prefix, clockNs);
    }

    /** The same, and a call rings on after a restart. */
    public static Control open(
            ControlConfig config,
            StimulusService stimulus,
            Path stateDir,
            Gpio gpio,
            Bus bus,
            String prefix,
            LongSupplier clockNs)
            throws DeviceException {
        return new Control(config, stimulus, Optional.of(stateDir), gpio, bus, prefix, clockNs);
    }

    /** Tells the daemon's history of actions and calls. Any other service is refused. */
    public void reportTo(Service history) {
        if (!(history instanceof Happenings happenings)) {
            throw new IllegalArgumentException("that service keeps no history");
        }
        actuators.reportTo(happenings);
        call.reportTo(happenings);
    }

    /**
     * Takes up other switches, actions, menus, times, language and ways of calling and sleeping. Whatever is pending is
     * cancelled and a motion stops, but a call rings on. The lights, the pins and the exoskeleton's section stay.
     */
    public void reconfigure(ControlConfig changed) {
        if (!changed.frequenciesHz().equals(config.frequenciesHz())) {
            throw new IllegalArgumentException("other lights need a restart");
        }
        if (exoskeleton.isMoving()) {
            exoskeleton.stop("the configuration has changed");
        }
        actuators.forgetPending();
        if (!changed.bell().equals(config.bell())) {
            call.releaseBell();
        }
        config = changed;
        Policy policy = dialogue.machine().policy();
        dialogue.replace(config.machine(policy.lights(), policy.hasClarity()));
        apply();
    }

    /** Allows motion. Returns the reason if that is refused. */
    public Optional<String> arm() {
        return exoskeleton.arm();
    }

    public void disarm() {
        exoskeleton.disarmLocally("it was switched off");
    }

    /** Any thread may ask. */
    public boolean isArmed() {
        return exoskeleton.isArmed();
    }

    /** Whether any target or menu item is a motion. */
    public boolean hasExoskeleton() {
        return !config.motions().isEmpty();
    }

    /** {@code how} is for the history, such as "answered on the page". Returns whether a call was ringing. */
    public boolean answerCall(String how) {
        return call.answer(how);
    }

    /** A carer has taken the cap off, or is about to. The box watches again once good EEG has come back. */
    public void capIsOff() {
        call.takeCapOff();
    }

    /** Ends a pause or a sleep. Lights that a carer has switched off stay off. */
    public void wake() {
        signal(Signal.PRESS);
    }

    /** In practice, which ends by itself, everything is shown and spoken and no device is worked. A call still rings. */
    public void setPractice(boolean on) {
        if (on || practiceEndNs.isPresent()) {
            practiceEndNs = on ? OptionalLong.of(clockNs.getAsLong() + PRACTICE_NS) : OptionalLong.empty();
            signal(!on && dialogue.state().rests() ? Signal.DOUBT : Signal.RESTART);
            feedback.tell((on ? GuideJson.practice(config) : Phrase.PRACTICE_OVER).with());
        }
    }

    /** While suspended, as for a calibration, nothing acts and the exoskeleton is disarmed. The box resumes awake. */
    public void setSuspended(boolean suspend) {
        if (suspend != suspended) {
            suspended = suspend;
            signal(Signal.RESTART);
        }
    }

    /** The latest reports, oldest first. */
    public List<ActionReport> recentActions() {
        return actuators.actionLog().recent();
    }

    /** {@code awake}, {@code confirming}, {@code ready}, {@code asleep}, {@code paused} or {@code suspended}. */
    public String state() {
        return suspended ? "suspended" : guideNow().state();
    }

    /** The line last published for speech. */
    public String prompt() {
        return feedback.prompt();
    }

    /** As JSON: what the box waits for, what each light does now, the call, and under {@code person} their screen. */
    public Map<String, Object> guide() {
        OptionalLong practiceNs = practiceEndNs.isPresent()
                ? OptionalLong.of(practiceEndNs.getAsLong() - clockNs.getAsLong())
                : OptionalLong.empty();
        return new GuideJson(
                        guideNow(),
                        feedback,
                        call,
                        exoskeleton,
                        stimulus.darkness(),
                        suspended,
                        bus.isConnected(),
                        practiceNs)
                .json();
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
        LightRanking lights = new LightRanking(bestFirst, weak);
        if (!lights.equals(policy.lights())) {
            dialogue.replace(config.machine(lights, policy.hasClarity()));
            show();
        }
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
        if (!eeg.accept(step, takenNs, nowNs) || step.signal() == SignalState.BAD) {
            dialogue.doubt();
            call.onFault(nowNs);
        }
        boolean good = eeg.isFresh() && step.signal() == SignalState.GOOD;
        call.onStep(good && step.goodChannelShare() >= HEARD_CHANNEL_SHARE, nowNs);
        follow(step, good);
        exoskeleton.onStep(step, takenNs, nowNs);
        show();
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        exoskeleton.onEeg(flowing, nowNs);
        dialogue.doubt();
    }

    @Override
    public void tick(long nowNs) {
        advance(nowNs);
        show();
    }

    /** Switches, the call and practice count in seconds or minutes, and need no tick of their own. */
    @Override
    public long idleNs(long nowNs) {
        if (accessSwitch != null || actuators.isWaiting()) {
            return TICK_NS;
        }
        return Math.min(Math.min(eeg.idleNs(nowNs), dialogue.idleNs()), exoskeleton.idleNs(nowNs));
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
        report.states("switches", "The state of each switch.", "switch", switches.states())
                .text("voice_problem", feedback.voiceProblem().orElse(null))
                .text(
                        "switch_pin_problem",
                        accessSwitch == null ? null : accessSwitch.problem().orElse(null));
        exoskeleton.report(report);
        call.report(report);
    }

    @Override
    public void close() {
        exoskeleton.close();
        call.close();
        feedback.close();
    }

    private void apply() {
        feedback.configure(config.language(), config.voice());
        switches.configure(config.switches());
        config.bell().ifPresent(bell -> call.useBell(switches.device(bell.name())));
        call.watch(config.call().unheard());
        actuators.willPublishOn(config.publishedTopics());
        topics.announce(config);
        show();
    }

    private void follow(Step step, boolean good) {
        Decision decision = step.decision();
        Policy policy = dialogue.machine().policy();
        if (policy.hasClarity() == Double.isNaN(decision.clarity(0))) {
            dialogue.replace(config.machine(policy.lights(), !policy.hasClarity()));
        }
        int selected = decision.selected();
        if (selected == Decision.NONE || suspended || step.signal() == SignalState.BAD || !stimulus.isLit(selected)) {
            selected = Decision.NONE;
        } else if (!eeg.isFresh()) {
            staleSelections++;
            selected = Decision.NONE;
        } else {
            topics.selected(config.name(selected));
        }
        int gazed = selected != Decision.NONE ? selected : good ? decision.supported() : Decision.NONE;
        dialogue.onStep(selected, gazed, gazed == Decision.NONE ? 0 : decision.clarity(gazed));
    }

    private void advance(long nowNs) {
        actuators.tick(nowNs);
        switches.tick(nowNs);
        exoskeleton.tick(nowNs);
        call.tick(nowNs);
        cues.tick();
        if (practiceEndNs.isPresent() && nowNs - practiceEndNs.getAsLong() >= 0) {
            setPractice(false);
        }
        boolean listening = parts.isListening();
        exoskeleton.inhibit(
                suspended ? SUSPENDED : !listening ? DARK : practiceEndNs.isPresent() ? PRACTISING : Optional.empty());
        if (eeg.expire(nowNs) || (wasListening && !listening)) {
            dialogue.doubt();
        }
        wasListening = listening;
        dialogue.tick(!eeg.hasSeenEeg() || suspended || exoskeleton.isMoving(), nowNs);
        if (accessSwitch != null) {
            accessSwitch.tick(nowNs);
        }
    }

    private void signal(Signal signal) {
        dialogue.tick(false, clockNs.getAsLong());
        dialogue.on(signal);
        tick(clockNs.getAsLong());
    }

    private void callBySwitch() {
        Action action = new Action.Call(Phrase.CALL.with());
        responder.on(
                new Effect(Effect.Kind.ACT, action),
                State.Idle.OUTSIDE_MENUS,
                Decision.NONE,
                eeg.newestTakenNs(),
                false);
    }

    private Guide guideNow() {
        return new Guide(config, dialogue, switches, parts);
    }

    /** Makes the lights and the {@code control} topic follow the machine. */
    private void show() {
        int wanted = dialogue.machine().lit(dialogue.state());
        if (wanted != lit) {
            lit = wanted;
            stimulus.setLit(wanted);
        }
        if (topics.isOutdated(dialogue.state(), suspended, feedback.seq())) {
            topics.publish(state(), prompt(), guideNow());
        }
    }

    /** Joins the parts, none of which knows another's purpose. */
    private final class Parts
            implements ControlMachine.World, Dialogue.Listener, Switches.Listener, Exoskeleton.Listener {
        @Override
        public boolean isListening() {
            return !suspended && stimulus.isStimulating();
        }

        @Override
        public boolean isArmed() {
            return exoskeleton.isArmed() || practiceEndNs.isPresent();
        }

        @Override
        public Action resolve(Action action) {
            return action.resolve(switches);
        }

        @Override
        public void on(Effect effect, State before, int light) {
            responder.on(effect, before, light, eeg.newestTakenNs(), practiceEndNs.isPresent());
        }

        @Override
        public void settled(String name, boolean confirmed) {
            actuators.settled(name, confirmed);
        }

        @Override
        public void changedByHand(String name, boolean on) {
            if (!on && config.call().bell().equals(Optional.of(name))) {
                call.bellWentOff();
            }
        }

        @Override
        public void motionEnded(String motion, String why) {
            actuators.motionEnded(why);
        }

        @Override
        public void armedChanged(boolean armed, String why) {
            if (armed) {
                feedback.tell((exoskeleton.hasReceiver() ? Phrase.ARMED : Phrase.ARMED_WITHOUT_ARM).with());
            } else {
                dialogue.on(Signal.DISARMED);
                if (!(dialogue.state() instanceof State.Paused)) {
                    feedback.tell(Phrase.DISARMED.with(why));
                }
            }
        }

        @Override
        public void armingRefused(String why) {
            actuators.actionLog().add("arm", ActionLog.Outcome.REFUSED, why);
        }
    }
}
