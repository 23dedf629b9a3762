package org.occipi.edge.control;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.occipi.edge.control.ActionLog.Outcome;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** Carries out actions on the switches and the exoskeleton, and reports how each ended. */
final class Actuators implements Exoskeleton.Listener {
    private static final String NO_BROKER = "the broker does not answer in time";
    private static final String LATE_EEG = "the EEG came too late to leave time for the broker";
    static final String NO_RECEIVER = "no exoskeleton is connected";

    private final Bus bus;
    private final String eventTopic;
    private final LongSupplier clockNs;
    private final ActionLog actionLog;
    private final Feedback feedback;
    private final BrokerProbe probe;
    private final Switches switches;
    private final Exoskeleton exoskeleton;
    private final Runnable onDisarm;
    private long takenNs;
    private boolean failed;

    Actuators(
            ControlConfig config,
            Gpio gpio,
            Bus bus,
            String prefix,
            LongSupplier clockNs,
            Feedback feedback,
            Runnable onDisarm)
            throws DeviceException {
        this.onDisarm = onDisarm;
        this.bus = bus;
        this.clockNs = clockNs;
        this.feedback = feedback;
        eventTopic = prefix + "/event";
        actionLog = new ActionLog(bus, prefix, clockNs);
        probe = new BrokerProbe(bus, prefix, clockNs);
        switches = new Switches(config.switches(), bus, this::settled);
        exoskeleton = new Exoskeleton(config.exoskeleton(), gpio, bus, prefix, clockNs, this);
    }

    Exoskeleton exoskeleton() {
        return exoskeleton;
    }

    ActionLog actionLog() {
        return actionLog;
    }

    Switches switches() {
        return switches;
    }

    /** Carries out an action that EEG taken then has completed. Returns whether it is on its way. */
    boolean perform(Action action, int light, long eegTakenNs) {
        takenNs = eegTakenNs;
        failed = false;
        action.perform(this, light);
        return !failed;
    }

    void set(String name, boolean on) {
        send(words(name, on), () -> switches.device(name).set(on, clockNs.getAsLong()));
    }

    void announce(String event) {
        send(event, () -> bus.publish(eventTopic, event, Bus.Delivery.AT_MOST_ONCE));
    }

    void stop() {
        exoskeleton.stop("the stop target was selected");
    }

    void move(String motion, int light) {
        Optional<String> refusal = exoskeleton.begin(motion, light, clockNs.getAsLong());
        if (refusal.isPresent()) {
            fail(motion, Outcome.REFUSED, refusal.get());
        } else if (!exoskeleton.hasReceiver()) {
            fail(motion, Outcome.UNCONFIRMED, NO_RECEIVER + ", so nothing moves");
        } else {
            actionLog.add(motion, Outcome.STARTED, "");
        }
    }

    void tick(long nowNs) {
        probe.tick(nowNs);
        switches.tick(nowNs);
        exoskeleton.tick(nowNs);
    }

    void report(HealthReport health) {
        health.states("switches", "The state of each switch.", "switch", switches.states());
        exoskeleton.report(health);
    }

    @Override
    public void motionEnded(String motion, String why) {
        actionLog.add(motion, Outcome.STOPPED, why);
    }

    @Override
    public void armedChanged(boolean armed, String why) {
        if (!armed) {
            onDisarm.run();
        }
        feedback.say(!armed ? "disarmed: " + why : exoskeleton.hasReceiver() ? "armed" : "armed, but " + NO_RECEIVER);
    }

    @Override
    public void armingRefused(String why) {
        actionLog.add("arm", Outcome.REFUSED, why);
    }

    private void send(String what, BooleanSupplier command) {
        boolean eegWasLate = clockNs.getAsLong() - takenNs > EegAge.LIMIT_NS / 2;
        Runnable drop = () -> fail(what, Outcome.DROPPED, eegWasLate && bus.isConnected() ? LATE_EEG : NO_BROKER);
        probe.ifAlive(
                takenNs,
                () -> {
                    if (command.getAsBoolean()) {
                        actionLog.add(what, Outcome.SENT, "");
                    } else {
                        drop.run();
                    }
                },
                drop);
    }

    private void settled(String name, boolean on, boolean confirmed) {
        if (confirmed) {
            actionLog.add(words(name, on), Outcome.CONFIRMED, "");
        } else {
            fail(words(name, on), Outcome.UNCONFIRMED, "the device has not reported the new state");
        }
    }

    void fail(String what, Outcome outcome, String why) {
        failed = true;
        actionLog.add(what, outcome, why);
        feedback.failure(what + ": " + why);
    }

    private static String words(String name, boolean on) {
        return name + (on ? " on" : " off");
    }
}
