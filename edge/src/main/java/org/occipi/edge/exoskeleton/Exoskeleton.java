package org.occipi.edge.exoskeleton;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.StopFence;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Arming, and the motion in progress. A command that moves is sent only from a fresh step that supports its target. */
public final class Exoskeleton implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Exoskeleton.class);

    /** No fresh step, or a request to arm that has waited, for this long: too old to trust. */
    private static final long LOST_NS = 1_000_000_000L;

    private final ExoskeletonConfig config;
    private final Bus bus;
    private final String armedTopic;
    private final LongSupplier clockNs;
    private final Listener listener;
    private final Supplier<Optional<String>> stopButton;
    private final CommandLink link;
    private final StopFence fence;
    private volatile boolean armed;
    private String lastDisarm = "the box has started";
    private Optional<String> inhibition = Optional.empty();
    private boolean hasEeg;
    private boolean badSignal;
    private boolean lagging;
    private long newestSampleNs;
    private boolean buttonPressed;
    private @Nullable Motion motion;

    /** Receives what the person should be told. */
    public interface Listener {
        void motionEnded(String motion, String why);

        void armedChanged(boolean armed, String why);

        void armingRefused(String why);
    }

    private record Motion(String name, int target, long beganNs, boolean hasReceiver) {}

    /** Claims the stop button's pin, if there is one. It starts disarmed. */
    public Exoskeleton(
            ExoskeletonConfig config, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs, Listener listener)
            throws DeviceException {
        this.config = config;
        this.bus = bus;
        this.clockNs = clockNs;
        this.listener = listener;
        armedTopic = prefix + "/armed";
        fence = new StopFence(bus, prefix, clockNs);
        stopButton = StopButton.open(config, gpio);
        link = new CommandLink(bus, prefix, this::disarm);
        bus.subscribe(armedTopic + "/set", this::command);
        bus.onConnect(this::publishArmed);
        bus.onDisconnect(() -> disarm("the broker is lost"));
    }

    /** Any thread may ask. */
    public boolean isArmed() {
        return armed;
    }

    public boolean isMoving() {
        return motion != null;
    }

    /** Without a receiver the commands still go out, void, and nothing moves. */
    public boolean hasReceiver() {
        return link.hasReceiver();
    }

    /** Returns the reason if it is refused. */
    public Optional<String> arm() {
        Optional<String> hazard = hazard(clockNs.getAsLong());
        if (hazard.isPresent()) {
            disarm(hazard.get());
            LOG.warn("The exoskeleton cannot be armed: {}.", hazard.get());
            listener.armingRefused(hazard.get());
        } else if (!armed) {
            armed = true;
            LOG.info("The exoskeleton is armed.");
            listener.armedChanged(true, "");
        }
        publishArmed();
        return hazard;
    }

    /** No ON that is already in the broker undoes it. */
    public void disarm(String why) {
        if (withdraw(why)) {
            fence.raise(0);
        }
    }

    /** Disarms for somebody's stop at the box, which counts against an ON under way even if nothing is armed yet. */
    public void disarmLocally(String why) {
        withdraw(why);
        fence.raise(LOST_NS);
    }

    /** Disarms, and refuses to arm, for as long as there is a reason. */
    public void inhibit(Optional<String> reason) {
        inhibition = reason;
        if (reason.isPresent()) {
            disarm(reason.get());
        }
    }

    /** Lets the steps that support the target move the device, from the next on. Returns the reason if it is refused. */
    public Optional<String> begin(String name, int target, long nowNs) {
        endMotion("another motion was chosen");
        if (!armed) {
            return Optional.of("the exoskeleton is not armed");
        }
        link.beginMotion();
        motion = new Motion(name, target, nowNs, link.hasReceiver());
        return Optional.empty();
    }

    /** Sends a stop, whether or not anything is known to move. */
    public void stop(String why) {
        if (motion == null) {
            link.stop();
        }
        endMotion(why);
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        // Judged before the step counts, so that EEG which resumes after a stall finds the box disarmed.
        tick(nowNs);
        hasEeg = true;
        newestSampleNs = takenNs;
        lagging = EegAge.isStale(takenNs, nowNs);
        badSignal = step.signal() == SignalState.BAD;
        tick(nowNs);
        Motion current = motion;
        if (current == null) {
            return;
        }
        if (step.signal() != SignalState.GOOD) {
            endMotion("the signal is disturbed");
        } else if (step.decision().supported() != current.target()
                && step.decision().selected() != current.target()) {
            endMotion("the gaze has left the target");
        } else if (!link.renew(current.name(), takenNs)) {
            disarm("the broker takes no commands");
        }
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        hasEeg &= flowing;
        tick(nowNs);
    }

    @Override
    public void tick(long nowNs) {
        link.tick(nowNs);
        watchButton();
        Optional<String> hazard = armed ? hazard(nowNs) : Optional.empty();
        if (hazard.isPresent()) {
            disarm(hazard.get());
        }
        Motion current = motion;
        if (current == null) {
            return;
        }
        if (nowNs - newestSampleNs > CommandLink.LEASE_NS) {
            endMotion("the EEG is late");
        } else if (link.isCounterOverdue(nowNs)) {
            endMotion("the exoskeleton's counter is late");
        } else if (link.isRefused(current.beganNs())) {
            endMotion("the exoskeleton has stopped by itself, or refuses the motion");
        } else if (nowNs - current.beganNs() >= config.maxMotion().toNanos()) {
            endMotion("it has reached its time limit");
        }
    }

    /** The button is watched also while disarmed, because a press voids an ON that is under way. */
    @Override
    public long idleNs(long nowNs) {
        return armed || config.stopButtonPin().isPresent() ? TICK_NS : link.idleNs(nowNs);
    }

    @Override
    public void report(Map<String, Object> health) {
        String action = motion != null && motion.hasReceiver() ? motion.name() : ExoskeletonReceiver.STOP;
        HealthReport report = HealthReport.of(health)
                .section("exoskeleton")
                .flag("armed", "Whether motion is allowed.", armed)
                .text("action", action);
        link.report(report);
        report.text("disarmed_because", armed ? null : lastDisarm);
    }

    @Override
    public void close() {
        disarm("the box is shutting down");
    }

    /** Returns whether it was armed. */
    private boolean withdraw(String why) {
        if (!armed) {
            return false;
        }
        armed = false;
        lastDisarm = why;
        stop(why);
        publishArmed();
        LOG.warn("The exoskeleton is disarmed: {}.", why);
        listener.armedChanged(false, why);
        return true;
    }

    /** The stop lasts until the button is let go, so an ON sent meanwhile is as void as one from before. */
    private void watchButton() {
        Optional<String> pressed = stopButton.get();
        if (pressed.isPresent() && (armed || !buttonPressed)) {
            fence.raise(withdraw(pressed.get()) ? LOST_NS : 0);
        } else if (pressed.isEmpty() && buttonPressed) {
            fence.raise(0);
        }
        buttonPressed = pressed.isPresent();
    }

    private Optional<String> hazard(long nowNs) {
        if (hasEeg && lagging) {
            return Optional.of("the EEG is late: the computer or the amplifier's link cannot keep up");
        }
        if (!hasEeg || nowNs - newestSampleNs > LOST_NS) {
            return Optional.of("there is no EEG");
        }
        if (badSignal) {
            return Optional.of("the signal is bad");
        }
        if (!bus.isConnected()) {
            return Optional.of("the broker is lost");
        }
        Optional<String> pressed = stopButton.get();
        return pressed.isPresent() ? pressed : inhibition;
    }

    /** Only a fresh ON arms. Anything else on this topic, understood or not, disarms. */
    private void command(Bus.Message message) {
        String word = message.payload().strip();
        if (!word.equalsIgnoreCase("ON")) {
            withdraw(word.equalsIgnoreCase("OFF") ? "it was switched off" : "armed/set got neither ON nor OFF");
        } else if (message.retained() || clockNs.getAsLong() - message.receivedNs() > LOST_NS) {
            LOG.warn("A retained or late ON on {} does not arm the exoskeleton.", message.topic());
        } else if (!armed
                && hazard(clockNs.getAsLong()).isEmpty()
                && (link.hasJustResumed(message.receivedNs()) || !fence.admits(message))) {
            listener.armingRefused("the request may be older than the last stop; send it again");
            publishArmed();
        } else {
            arm();
        }
    }

    private void endMotion(String why) {
        Motion ended = motion;
        if (ended != null) {
            motion = null;
            link.stop();
            if (ended.hasReceiver()) {
                listener.motionEnded(ended.name(), why);
            }
        }
    }

    private void publishArmed() {
        bus.publish(armedTopic, armed ? "ON" : "OFF", Bus.Delivery.RETAINED);
    }
}
