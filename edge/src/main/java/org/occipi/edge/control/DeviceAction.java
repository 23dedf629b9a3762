package org.occipi.edge.control;

import java.util.Optional;
import org.occipi.edge.control.Policy.Kind;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/** An action that goes through the broker to a device. In practice none is carried out. */
sealed interface DeviceAction extends Action {
    /** What the person is told if it could not be sent. */
    default Message notSent(Message why) {
        return Phrase.NOT_SENT.with(words(), why);
    }

    /** Switches to a fixed state, or else to the opposite of the present one. */
    record Switch(@Override Message name, String device, Optional<Boolean> on, boolean isBlind)
            implements DeviceAction {
        @Override
        public Action resolve(Switches switches) {
            return on.isPresent()
                    ? this
                    : new Switch(
                            name, device, Optional.of(switches.device(device).nextToggle()), isBlind);
        }

        @Override
        public Message words() {
            boolean wanted = on.orElseThrow();
            return (isBlind ? (wanted ? Phrase.OPEN : Phrase.CLOSE) : (wanted ? Phrase.ON : Phrase.OFF)).with(name);
        }

        @Override
        public void perform(Actuators.Job job) {
            boolean wanted = on.orElseThrow();
            job.command(device, wanted ? "on" : "off", (smart, nowNs) -> smart.set(wanted, nowNs));
        }
    }

    /** Sets a dimmer or a blind. */
    record Level(@Override Message name, String device, int percent) implements DeviceAction {
        @Override
        public void perform(Actuators.Job job) {
            job.command(device, percent + " %", (smart, nowNs) -> smart.setLevel(percent, nowNs));
        }
    }

    /** Moves a dimmer or a blind up by so many per cent, or down. */
    record Step(
            @Override Message name,
            String device,
            int percent,
            @Override int maxRepeats) implements DeviceAction {
        @Override
        public void perform(Actuators.Job job) {
            job.command(device, percent > 0 ? "up" : "down", (smart, nowNs) -> smart.step(percent, nowNs));
        }
    }

    /** Sends one fixed message, such as a television's key. */
    record Publish(
            @Override Message name,
            String topic,
            String payload,
            @Override int maxRepeats) implements DeviceAction {
        @Override
        public void perform(Actuators.Job job) {
            job.publish(topic, payload);
        }
    }

    /** Publishes a word for a home automation to act on. Without a label, that word is whom it calls. */
    record Announce(@Override Message name, String event) implements DeviceAction {
        @Override
        public Message notSent(Message why) {
            return label().equals(event) ? Phrase.NOT_CALLED.with(name, why) : DeviceAction.super.notSent(why);
        }

        @Override
        public void perform(Actuators.Job job) {
            job.announce(event);
        }
    }

    /** Moves the exoskeleton for as long as the gaze holds. */
    record Move(@Override Message name, String motion) implements DeviceAction {
        @Override
        public Kind kind() {
            return Kind.MOTION;
        }

        @Override
        public boolean worksAsleep() {
            return false;
        }

        @Override
        public void perform(Actuators.Job job) {
            job.move(motion);
        }
    }
}
