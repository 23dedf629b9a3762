package org.occipi.edge.call.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.occipi.edge.call.internal.CallFile.Stored;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.Happenings;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A call rings until someone answers. It needs neither the lights, the EEG nor the broker to go on. */
public final class Call implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Call.class);
    private static final String CAP_OFF = "the cap is off";

    /** For so long the person's screen says that someone is coming. */
    private static final long ANSWERED_NS = 120_000_000_000L;

    /** Whoever answers for a person who cannot be heard has so long to mend that, before it rings again. */
    private static final long RING_AGAIN_NS = 300_000_000_000L;

    public enum Reason {
        PERSON,
        SIGNAL
    }

    private enum State {
        IDLE,
        RINGING,
        ANSWERED
    }

    private final Bus bus;
    private final String topic;
    private final StimulusService stimulus;
    private final Consumer<Message> person;
    private final LongSupplier clockNs;
    private final CallFile file;
    private final Bell bell;
    private final Hearing hearing;
    private Happenings history = Happenings.IGNORED;
    private long unheardLimitNs = Long.MAX_VALUE;
    private State state = State.IDLE;
    private Reason reason = Reason.PERSON;
    private long sinceNs;
    private boolean unheard;
    private Bell.State toldOfBell = Bell.State.NONE;
    private Stored stored;

    /** A call that was ringing when the box stopped rings on. */
    public Call(
            Optional<Path> stateDir,
            Bus bus,
            String prefix,
            StimulusService stimulus,
            Consumer<Message> person,
            LongSupplier clockNs) {
        this.bus = bus;
        this.stimulus = stimulus;
        this.person = person;
        this.clockNs = clockNs;
        topic = prefix + "/call";
        file = new CallFile(stateDir);
        stored = file.read();
        bell = new Bell(stored.bellOn(), clockNs.getAsLong());
        hearing = new Hearing(stored.capOff(), clockNs.getAsLong());
        unheard = stored.capOff() || stored.ringing().equals(Optional.of(Reason.SIGNAL));
        bus.subscribe(topic + "/set", this::command);
        bus.onConnect(this::publish);
        stored.ringing().ifPresent(this::ring);
    }

    public void reportTo(Happenings happenings) {
        history = happenings;
        if (state == State.RINGING) {
            history.callRings(Words.of(reason));
        }
        if (hearing.isCapOff()) {
            unheard = true;
            history.unheard(CAP_OFF);
        }
    }

    /** Rings when the person has not been heard for so long; never, if it is empty. */
    public void watch(Optional<Duration> limit) {
        unheardLimitNs = limit.map(Duration::toNanos).orElse(Long.MAX_VALUE);
    }

    /** Switches off the present bell, if it rings, and does without one. */
    public void releaseBell() {
        bell.release(clockNs.getAsLong());
    }

    public void useBell(SmartSwitch device) {
        bell.use(device, clockNs.getAsLong());
    }

    /** The bell has gone off without a command of the box, which may be an answer. */
    public void bellWentOff() {
        bell.wentOff(clockNs.getAsLong());
    }

    /** The person's own call outranks one about the signal. */
    public void ring(Reason why) {
        if (state != State.RINGING || (why == Reason.PERSON && reason == Reason.SIGNAL)) {
            LOG.warn("A call rings: {}.", why == Reason.PERSON ? "the person calls" : "the person cannot be heard");
            reason = why;
            history.callRings(Words.of(why));
            enter(State.RINGING);
        }
        tell();
    }

    /** {@code how} is for the history, such as "answered on the page". Returns whether a call was ringing. */
    public boolean answer(String how) {
        if (state != State.RINGING) {
            return false;
        }
        LOG.info("The call was {}.", how);
        history.callEnded(how);
        enter(State.ANSWERED);
        person.accept(Phrase.COMING.with());
        return true;
    }

    /** Nothing rings for want of EEG until good EEG has come back. */
    public void takeCapOff() {
        hearing.takeCapOff(clockNs.getAsLong());
        history.unheard(CAP_OFF);
        unheard = true;
        if (state == State.RINGING && reason == Reason.SIGNAL) {
            history.callEnded("ended because the cap is off");
            enter(State.IDLE);
        }
        person.accept(Phrase.CAP_OFF.with());
        store();
    }

    /** Late or bad EEG, or a gap, has dropped whatever the person was asking for. */
    public void onFault(long nowNs) {
        hearing.onFault(nowNs);
    }

    /** Lights that are dark with nobody there to know silence the person just as a lost signal does. */
    public void onStep(boolean usable, long nowNs) {
        if (hearing.onStep(usable, stimulus.isDarkUnasked(), nowNs) && unheard && !hearing.isCapOff()) {
            unheard = false;
            history.heardAgain();
            person.accept(Phrase.HEARD_AGAIN.with());
        }
    }

    public void tick(long nowNs) {
        boolean mayRing = !unheard || (state == State.IDLE && nowNs - sinceNs >= RING_AGAIN_NS - ANSWERED_NS);
        if (mayRing && !hearing.isCapOff() && hearing.unheardNs(nowNs) >= unheardLimitNs) {
            unheard = true;
            history.unheard(stimulus.isDarkUnasked() ? "the lights are dark" : "there is no usable EEG");
            ring(Reason.SIGNAL);
        }
        if (state == State.ANSWERED && nowNs - sinceNs >= ANSWERED_NS) {
            enter(State.IDLE);
        }
        bell.tick(nowNs);
        if (bell.isAnswered(nowNs)) {
            answer("answered at the bell");
        }
        if (state == State.RINGING && bellState() != toldOfBell) {
            tell();
        }
        if (bell.mayBeOn() != stored.bellOn() || hearing.isCapOff() != stored.capOff()) {
            store();
        }
    }

    /** What the person's screen must show for as long as it holds. */
    public Optional<Message> notice() {
        Optional<Message> call =
                switch (state) {
                    case IDLE -> Optional.empty();
                    case ANSWERED -> Optional.of(Phrase.COMING.with());
                    case RINGING -> Optional.of(ringing());
                };
        if (hearing.isCapOff() || !unheard) {
            return call.or(() -> Optional.of(Phrase.CAP_OFF.with()).filter(off -> hearing.isCapOff()));
        }
        return Optional.of(Phrase.UNHEARD.with(call.orElse(Phrase.CANNOT_CALL.with())));
    }

    public boolean isCapOff() {
        return hearing.isCapOff();
    }

    /** For the pages: the topic's fields, how long the state has lasted, and what the bell does. */
    public Map<String, Object> json() {
        Map<String, Object> json = payload();
        if (state != State.IDLE) {
            json.put("seconds", (clockNs.getAsLong() - sinceNs) / 1_000_000_000L);
        }
        if (bellState() != Bell.State.NONE) {
            json.put("bell", Words.of(bellState()));
        }
        json.put("unheard", unheard && !hearing.isCapOff());
        json.put("watching", unheardLimitNs != Long.MAX_VALUE);
        return json;
    }

    public void report(HealthReport health) {
        health.section("call")
                .state("state", "Whether a call rings.", Words.of(state))
                .flag("unheard", "Whether the person has gone unheard for too long, or the cap is off.", unheard)
                .text("problem", file.problem().orElse(null));
    }

    /** The bell is left ringing. */
    @Override
    public void close() {
        file.close();
    }

    private Message ringing() {
        return switch (bellState()) {
            case NONE, STARTING -> Phrase.CALLING.with();
            case RINGING -> Phrase.BELL_RINGS.with();
            case SILENT -> Phrase.BELL_SILENT.with();
            case UNKNOWN -> Phrase.BELL_UNKNOWN.with();
        };
    }

    private Bell.State bellState() {
        return bell.state(bus.isConnected(), clockNs.getAsLong());
    }

    private void tell() {
        toldOfBell = bellState();
        notice().ifPresent(person);
    }

    private void enter(State next) {
        sinceNs = clockNs.getAsLong();
        if ((next == State.RINGING) != (state == State.RINGING)) {
            stimulus.setRinging(next == State.RINGING);
            bell.want(next == State.RINGING, sinceNs);
            bell.tick(sinceNs);
        }
        state = next;
        store();
        publish();
    }

    private void store() {
        stored = new Stored(
                Optional.of(reason).filter(any -> state == State.RINGING), bell.mayBeOn(), hearing.isCapOff());
        file.save(stored);
    }

    /** A retained answer was meant for an earlier call. */
    private void command(Bus.Message message) {
        if (!message.retained() && message.payload().strip().equalsIgnoreCase("ANSWER")) {
            answer("answered over MQTT");
        } else if (!message.payload().isEmpty()) {
            LOG.warn("Only ANSWER, not retained, on {} answers a call.", message.topic());
        }
    }

    private Map<String, Object> payload() {
        Map<String, Object> json = Json.object("state", Words.of(state));
        if (state != State.IDLE) {
            json.put("reason", Words.of(reason));
        }
        return json;
    }

    private void publish() {
        bus.publish(topic, Json.write(payload()), Bus.Delivery.RETAINED);
    }
}
