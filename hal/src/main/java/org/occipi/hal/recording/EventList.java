package org.occipi.hal.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a file's events, within the limits. */
final class EventList {
    private final Input input;
    private final List<Event> events = new ArrayList<>();
    private final Map<String, String> labels = new HashMap<>();
    private int characters;

    EventList(Input input) {
        this.input = input;
    }

    void add(double timeS, double durationS, String label) {
        if (!Double.isFinite(timeS) || !Double.isFinite(durationS) || durationS < 0) {
            throw input.damaged("the event " + Input.quote(label) + " has no valid time");
        }
        String known = labels.putIfAbsent(label, label);
        characters += known == null ? label.length() + 32 : 0;
        if (events.size() == Limits.EVENTS || characters > Limits.EVENT_CHARACTERS) {
            throw input.tooLarge("over " + Limits.EVENTS + " events or 4 MB of event text");
        }
        events.add(new Event(timeS, durationS, known == null ? label : known));
    }

    List<Event> sorted() {
        events.sort(Comparator.comparingDouble(Event::timeS));
        return events;
    }
}
