package org.occipi.hal.recording;

/** Turns a channel of trigger codes into events: each change to a code other than 0 is one. */
final class Triggers {
    private final EventList events;
    private double previous;

    Triggers(EventList events) {
        this.events = events;
    }

    static boolean isTriggerChannel(String label) {
        return label.matches("(?i)status|trig(gers?)?|stim(ulus)?|sti ?\\d*|markers?|events?");
    }

    void accept(double timeS, double code) {
        if (code != previous && code != 0 && Double.isFinite(code)) {
            events.add(timeS, 0, Numbers.label(code));
        }
        previous = code;
    }
}
