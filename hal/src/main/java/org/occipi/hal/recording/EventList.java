package org.occipi.hal.recording;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a file's events, within the limits. */
final class EventList {
    private static final double MAX_TIME = 1e12;

    private final Input input;
    private final List<Event> events = new ArrayList<>();
    private final Map<String, String> labels = new HashMap<>();
    private int characters;

    EventList(Input input) {
        this.input = input;
    }

    /** Labels that look the same are the same, however their accents and spaces are encoded. */
    static String normal(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .strip();
    }

    void add(double timeS, double durationS, String text) {
        String label = normal(text);
        if (!(Math.abs(timeS) < MAX_TIME && durationS >= 0 && durationS < MAX_TIME)) {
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
