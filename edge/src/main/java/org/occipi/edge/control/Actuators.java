package org.occipi.edge.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.call.internal.Call;
import org.occipi.edge.control.ActionLog.Outcome;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.Happenings;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/** Carries out actions on the devices, and tells the person, the log and the history how each ended. */
final class Actuators {
    private static final String NO_BROKER = "the broker does not answer in time";
    private static final String LATE_EEG = "the EEG came too late to leave time for the broker";
    private static final String NO_RECEIVER = "no exoskeleton is connected, so nothing moves";

    private final Bus bus;
    private final String eventTopic;
    private final LongSupplier clockNs;
    private final Feedback feedback;
    private final Switches switches;
    private final Exoskeleton exoskeleton;
    private final Call call;
    private final ActionLog actionLog;
    private final BrokerProbe probe;
    private final OtherBoxes otherBoxes;
    private final Map<String, Job> unsettled = new HashMap<>();
    private Happenings history = Happenings.IGNORED;
    private @Nullable Job moving;

    interface Command {
        boolean send(SmartSwitch device, long nowNs);
    }

    Actuators(
            Bus bus,
            String prefix,
            LongSupplier clockNs,
            Feedback feedback,
            Switches switches,
            Exoskeleton exoskeleton,
            Call call) {
        this.bus = bus;
        this.clockNs = clockNs;
        this.feedback = feedback;
        this.switches = switches;
        this.exoskeleton = exoskeleton;
        this.call = call;
        eventTopic = prefix + "/event";
        actionLog = new ActionLog(bus, prefix, clockNs);
        probe = new BrokerProbe(bus, prefix, clockNs);
        otherBoxes = new OtherBoxes(bus);
    }

    /** Names the topics of the {@code publish} actions. */
    void willPublishOn(List<String> topics) {
        otherBoxes.watch(topics);
    }

    void reportTo(Happenings happenings) {
        history = happenings;
    }

    ActionLog actionLog() {
        return actionLog;
    }

    /** Whether a command waits for the broker's answer. */
    boolean isWaiting() {
        return probe.isWaiting();
    }

    void tick(long nowNs) {
        probe.tick(nowNs);
    }

    /** Commands that still wait for the broker are dropped, since their devices may be gone. */
    void forgetPending() {
        probe.dropAll();
        unsettled.clear();
    }

    void settled(String device, boolean confirmed) {
        Job job = unsettled.remove(device);
        if (job != null) {
            job.settle(switches.device(device), confirmed);
        }
    }

    void motionEnded(String why) {
        if (moving != null) {
            moving.report(Outcome.STOPPED, why);
            moving = null;
        }
    }

    /** One action on its way. */
    final class Job {
        private final Action action;
        private final Happenings.Request request;
        private final int light;
        private final long takenNs;
        private final Message done;

        /** Its name on the {@code action} topic. */
        private String what;

        /** A look at {@code light}, in EEG taken then, has completed it. {@code done} is what success sounds like. */
        Job(Action action, Happenings.Request request, int light, long takenNs, Message done) {
            this.action = action;
            this.request = request;
            this.light = light;
            this.takenNs = takenNs;
            this.done = done;
            what = action.label();
        }

        void command(String device, String change, Command command) {
            what = device + " " + change;
            send(() -> {
                boolean sent = command.send(switches.device(device), clockNs.getAsLong());
                if (sent) {
                    unsettled.put(device, this);
                }
                return sent;
            });
        }

        void announce(String event) {
            what = event;
            publish(eventTopic, event);
        }

        void publish(String topic, String payload) {
            Optional<String> forbidden = otherBoxes.refusal(topic).or(() -> bus.forbidden(topic));
            if (forbidden.isPresent()) {
                fail(Outcome.DROPPED, forbidden.get(), notSent(Phrase.OUT_OF_REACH));
            } else {
                send(() -> bus.publish(topic, payload, Bus.Delivery.AT_MOST_ONCE));
            }
        }

        void move(String motion) {
            what = motion;
            Optional<String> refusal = exoskeleton.begin(motion, light, clockNs.getAsLong());
            if (refusal.isPresent()) {
                fail(Outcome.REFUSED, refusal.get(), Phrase.NOT_ARMED.with(action.words()));
            } else if (!exoskeleton.hasReceiver()) {
                fail(Outcome.UNCONFIRMED, NO_RECEIVER, Phrase.NOTHING_MOVES.with(action.words()));
            } else {
                moving = this;
                report(Outcome.STARTED, "");
                succeed(done);
            }
        }

        void stop() {
            exoskeleton.stop("the stop target was selected");
        }

        void call() {
            report(Outcome.SENT, "");
            feedback.signal(light, Feedback.DONE);
            call.ring(Call.Reason.PERSON);
        }

        void say(String text) {
            report(Outcome.SENT, "");
            feedback.signal(light, Feedback.DONE);
            feedback.sayWords(text);
        }

        /** For what the machine has done by itself. */
        void note(Message line) {
            report(Outcome.SENT, "");
            succeed(line);
        }

        private void send(BooleanSupplier command) {
            boolean eegWasLate = clockNs.getAsLong() - takenNs > EegAge.LIMIT_NS / 2;
            Runnable drop = () -> {
                if (eegWasLate && bus.isConnected()) {
                    fail(Outcome.DROPPED, LATE_EEG, notSent(Phrase.EEG_LATE));
                } else {
                    fail(Outcome.DROPPED, NO_BROKER, notSent(Phrase.OUT_OF_REACH));
                }
            };
            probe.ifAlive(
                    takenNs,
                    () -> {
                        if (command.getAsBoolean()) {
                            report(Outcome.SENT, "");
                            succeed(done);
                        } else {
                            drop.run();
                        }
                    },
                    drop);
        }

        private void settle(SmartSwitch device, boolean confirmed) {
            Optional<String> forbidden = device.forbidden();
            String silence = "the device has not reported the new state";
            if (confirmed) {
                report(Outcome.CONFIRMED, "");
            } else if (forbidden.isPresent()) {
                fail(Outcome.UNCONFIRMED, forbidden.get(), notSent(Phrase.OUT_OF_REACH));
            } else if (device.hasReported() || device.isOffline()) {
                fail(Outcome.UNCONFIRMED, silence, Phrase.NO_ANSWER.with(action.words()));
            } else {
                fail(Outcome.UNCONFIRMED, silence, Phrase.NEVER_ANSWERS.with(action.words()));
            }
        }

        private Message notSent(Phrase why) {
            return ((DeviceAction) action).notSent(why.with());
        }

        private void succeed(Message line) {
            feedback.signal(light, Feedback.DONE);
            feedback.tell(line);
        }

        private void fail(Outcome outcome, String why, Message line) {
            report(outcome, why);
            feedback.fail(line);
        }

        private void report(Outcome outcome, String detail) {
            actionLog.add(what, request.label(), outcome, detail);
            history.acted(request, outcome.word(), detail);
        }
    }
}
