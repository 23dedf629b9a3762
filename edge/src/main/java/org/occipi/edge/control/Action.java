package org.occipi.edge.control;

import java.util.List;
import org.occipi.edge.control.Layout.Place;
import org.occipi.edge.control.Policy.Kind;
import org.occipi.edge.control.State.Idle;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/** What a light or a menu item does. Each brings its own price, words and effects. */
sealed interface Action permits DeviceAction, Navigation, Action.Own {
    /** The carer's label, or else a name in the person's language. */
    Message name();

    /** For reports and the log. */
    default String label() {
        return name().english();
    }

    default Kind kind() {
        return Kind.ORDINARY;
    }

    /** Whether two looks do it from sleep. If not, they only wake the box. */
    default boolean worksAsleep() {
        return true;
    }

    /** How often one held look may do it; 0 if holding does nothing. */
    default int maxRepeats() {
        return 0;
    }

    /** What it means at this moment. That is fixed when it is named, so the person gets what they were asked about. */
    default Action resolve(Switches switches) {
        return this;
    }

    /** What it does, once resolved: "lamp on". */
    default Message words() {
        return name();
    }

    default Message question() {
        return Phrase.QUESTION.with(words());
    }

    /** The machine's state once it is done. */
    default State after(List<Place> menus) {
        return new Idle(Layout.top(menus));
    }

    default Effect.Kind effect() {
        return Effect.Kind.ACT;
    }

    /** Does it in the world outside, and tells the person. */
    default void perform(Actuators.Job job) {}

    /** What the box does by itself, with no device and no broker. It works in practice too. */
    sealed interface Own extends Action {}

    /** Stops the exoskeleton and drops whatever awaits confirmation. */
    record Stop(@Override Message name) implements Own {
        @Override
        public Kind kind() {
            return Kind.HARMLESS;
        }

        @Override
        public void perform(Actuators.Job job) {
            job.stop();
        }
    }

    record Call(@Override Message name) implements Own {
        @Override
        public void perform(Actuators.Job job) {
            job.call();
        }
    }

    record Say(@Override Message name, String text) implements Own {
        @Override
        public Kind kind() {
            return Kind.WORD;
        }

        @Override
        public void perform(Actuators.Job job) {
            job.say(text);
        }
    }

    record Pause(@Override Message name, double minutes) implements Own {
        @Override
        public Message question() {
            return Phrase.PAUSE_QUESTION.with(name);
        }

        @Override
        public State after(List<Place> menus) {
            return new State.Paused(Math.round(60e9 * minutes));
        }

        @Override
        public void perform(Actuators.Job job) {
            job.note(Phrase.PAUSED.with(minutes));
        }
    }

    record Sleep(@Override Message name) implements Own {
        @Override
        public boolean worksAsleep() {
            return false;
        }

        @Override
        public State after(List<Place> menus) {
            return State.Asleep.DEEPLY;
        }

        @Override
        public Effect.Kind effect() {
            return Effect.Kind.SLEPT;
        }
    }

    record Wake() implements Own {
        @Override
        public Message name() {
            return Phrase.WAKE.with();
        }

        @Override
        public Effect.Kind effect() {
            return Effect.Kind.WOKE;
        }
    }

    /** Lights the other lights of a box that sleeps with one. */
    record Rouse() implements Own {
        @Override
        public Message name() {
            return Phrase.ROUSE.with();
        }

        @Override
        public Kind kind() {
            return Kind.ROUSE;
        }

        @Override
        public State after(List<Place> menus) {
            return new State.Asleep(List.of(), true);
        }

        @Override
        public Effect.Kind effect() {
            return Effect.Kind.ROUSED;
        }
    }
}
