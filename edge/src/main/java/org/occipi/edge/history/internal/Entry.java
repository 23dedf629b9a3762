package org.occipi.edge.history.internal;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import org.occipi.edge.service.internal.Happenings.Request;
import org.occipi.hal.io.Json;

/**
 * One thing that happened. Entries are ordered by their {@code id}, because the clock may have been wrong.
 *
 * @param timeDoubtful whether the clock is known to have been wrong
 * @param unwanted the carer's mark on an action
 */
record Entry(long id, Instant time, boolean timeDoubtful, Event event, boolean unwanted) {
    static final String ACTION = "action";

    /**
     * @param kind action, call, unheard, lights_off, calibration, settings, started or stopped
     * @param request its label is the action's, the call's reason, why the person was unheard, or who was calibrated
     * @param seconds how long it lasted; negative for a moment, and for what has not been seen to end
     */
    record Event(String kind, Request request, String outcome, String detail, long seconds) {
        static Event of(String kind, String label, String outcome, String detail) {
            return new Event(kind, new Request(label, -1, -1, false), outcome, detail, -1);
        }

        Event ended(String how, long afterSeconds) {
            return new Event(kind, request, how, detail, afterSeconds);
        }
    }

    Entry with(Event later) {
        return new Entry(id, time, timeDoubtful, later, unwanted);
    }

    Entry dated(Instant otherTime, boolean doubtful) {
        return new Entry(id, otherTime, doubtful, event, unwanted);
    }

    Entry marked(boolean mark) {
        return new Entry(id, time, timeDoubtful, event, mark);
    }

    /** As stored and as served. Lights count from 1, and what does not apply is left out. */
    Map<String, Object> json() {
        Request request = event.request();
        Map<String, Object> json = Json.object("id", id, "time", time.toString(), "kind", event.kind());
        json.putAll(Json.object(
                "time_doubtful", timeDoubtful,
                "label", request.label(),
                "outcome", event.outcome(),
                "detail", event.detail(),
                "from_sleep", request.fromSleep(),
                "unwanted", unwanted));
        json.values().removeIf(value -> value.equals("") || value.equals(false));
        if (request.askedLight() >= 0) {
            json.put("asked_light", request.askedLight() + 1);
        }
        if (request.confirmedLight() >= 0) {
            json.put("confirmed_light", request.confirmedLight() + 1);
        }
        if (event.seconds() >= 0) {
            json.put("seconds", event.seconds());
        }
        return json;
    }

    /** Nothing if the object is not an entry. */
    static Optional<Entry> read(Map<String, Object> json) {
        long id = number(json, "id");
        if (id < 0 || text(json, "kind").isEmpty()) {
            return Optional.empty();
        }
        Request request = new Request(
                text(json, "label"),
                (int) Math.max(-1, number(json, "asked_light") - 1),
                (int) Math.max(-1, number(json, "confirmed_light") - 1),
                flag(json, "from_sleep"));
        Event event = new Event(
                text(json, "kind"), request, text(json, "outcome"), text(json, "detail"), number(json, "seconds"));
        try {
            Instant time = Instant.parse(text(json, "time"));
            return Optional.of(new Entry(id, time, flag(json, "time_doubtful"), event, flag(json, "unwanted")));
        } catch (DateTimeParseException damaged) {
            return Optional.empty();
        }
    }

    private static String text(Map<String, Object> json, String key) {
        return json.get(key) instanceof String text ? text : "";
    }

    private static long number(Map<String, Object> json, String key) {
        return json.get(key) instanceof Number number ? number.longValue() : -1;
    }

    private static boolean flag(Map<String, Object> json, String key) {
        return json.get(key) instanceof Boolean flag && flag;
    }
}
