package org.occipi.edge.history.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;

/** The status page's routes to the history. They run on the request threads. */
public record HistoryRoutes(History history, Supplier<Advice> advice) {
    private static final int PAGE_SIZE = 500;

    public Map<String, UnaryOperator<Map<String, Object>>> byRequestLine() {
        return Map.of(
                "GET /api/history", this::read,
                "POST /api/history/mark", this::mark,
                "POST /api/history/erase", this::erase);
    }

    /** The newest entries, or those before the id {@code before}. */
    Map<String, Object> read(Map<String, Object> request) {
        long before = request.containsKey("before") ? id(request, "before") : Long.MAX_VALUE;
        List<Entry> all = history.journal().newestFirst();
        Map<Integer, Long> marksByLight = all.stream()
                .filter(Entry::unwanted)
                .collect(Collectors.groupingBy(entry -> entry.event().request().askedLight(), Collectors.counting()));
        List<Entry> earlier = all.stream().filter(entry -> entry.id() < before).toList();
        return Json.object(
                "now", history.journal().now().toString(),
                "kept_days", Journal.KEPT.toDays(),
                "more", earlier.size() > PAGE_SIZE,
                "entries",
                        earlier.stream()
                                .limit(PAGE_SIZE)
                                .map(entry -> describe(entry, marksByLight))
                                .toList());
    }

    Map<String, Object> mark(Map<String, Object> request) {
        long id = id(request, "id");
        boolean unwanted = !(request.get("unwanted") instanceof Boolean given) || given;
        Entry action = history.journal()
                .find(id)
                .filter(entry -> entry.event().kind().equals(Entry.ACTION))
                .orElseThrow(() -> new BadInputException("The history holds no such action. It may have been erased."));
        history.journal().change(id, entry -> entry.marked(unwanted));
        try {
            history.save();
        } catch (IOException e) {
            history.journal().change(id, entry -> entry.marked(action.unwanted()));
            throw new BadInputException("The mark cannot be stored. " + FileProblems.explain(e), e);
        }
        return read(Map.of());
    }

    Map<String, Object> erase(Map<String, Object> request) {
        try {
            history.erase();
        } catch (IOException e) {
            throw new BadInputException("The history is NOT erased from the card. " + FileProblems.explain(e), e);
        }
        return read(Map.of());
    }

    private Map<String, Object> describe(Entry entry, Map<Integer, Long> marksByLight) {
        Map<String, Object> json = entry.json();
        if (history.isOngoing(entry)) {
            json.put("ongoing", true);
        }
        if (entry.unwanted()) {
            long marks = marksByLight.getOrDefault(entry.event().request().askedLight(), 1L);
            json.put("advice", advice.get().after(entry.event().request(), marks));
        }
        return json;
    }

    private static long id(Map<String, Object> request, String key) {
        String text = String.valueOf(request.get(key));
        if (!text.matches("\\d{1,18}")) {
            throw new BadInputException("'" + key + "' must be the id of an entry.");
        }
        return Long.parseLong(text);
    }
}
