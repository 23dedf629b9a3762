package org.occipi.edge.web;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.internal.Screen;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.hal.io.Json;

/** The open {@code /screen} pages, known by their heartbeats. For the control thread only. */
final class ScreenPages {
    private static final int MAX_PAGES = 16;
    private static final double MAX_DROPPED_SHARE = 0.1;

    private final Screen screen;
    private final List<Double> configuredHz;
    private final LongSupplier clockNs;
    /** Each page's latest, least recently heard first. */
    private final Map<String, Heartbeat> pages = new LinkedHashMap<>();

    private long droppedFrames;

    /**
     * What a page says of itself.
     *
     * @param seq tells a heartbeat that was overtaken on its way
     * @param flickering whether it is started, in view, and painting what the box last asked for
     * @param refreshHz 0 until it is measured
     * @param droppedFrames while flickering, since the page was loaded
     * @param droppedShare of the last few seconds
     */
    record Heartbeat(
            String page,
            long seq,
            boolean flickering,
            double refreshHz,
            long droppedFrames,
            double droppedShare,
            long arrivedNs) {

        static Heartbeat read(Map<String, Object> json, long arrivedNs) throws HttpError {
            if (!(json.get("page") instanceof String page && json.get("flickering") instanceof Boolean flickering)) {
                throw new HttpError(400, "A heartbeat needs the text 'page' and the flag 'flickering'.");
            }
            return new Heartbeat(
                    page,
                    (long) number(json, "seq", 1e12),
                    flickering,
                    number(json, "refresh_hz", 1e6),
                    (long) number(json, "dropped_frames", 1e12),
                    number(json, "dropped_share", 1),
                    arrivedNs);
        }

        private static double number(Map<String, Object> json, String key, double max) throws HttpError {
            if (json.getOrDefault(key, 0) instanceof Number given
                    && given.doubleValue() >= 0
                    && given.doubleValue() <= max) {
                return given.doubleValue();
            }
            throw new HttpError(400, "'" + key + "' must be a number from 0 to " + (long) max + ".");
        }
    }

    ScreenPages(Screen screen, List<Double> configuredHz, LongSupplier clockNs) {
        this.configuredHz = configuredHz;
        this.clockNs = clockNs;
        this.screen = screen;
    }

    /** Tells the stimulus whether any page flickers, and returns what this one is to show. */
    Map<String, Object> accept(Heartbeat beat) {
        Heartbeat last = pages.get(beat.page());
        if (last == null || beat.seq() >= last.seq()) {
            droppedFrames += last == null ? 0 : Math.max(0, beat.droppedFrames() - last.droppedFrames());
            pages.remove(beat.page());
            pages.put(beat.page(), beat);
            if (pages.size() > MAX_PAGES) {
                pages.remove(pages.keySet().iterator().next());
            }
        }
        flickering().stream()
                .reduce((earlier, later) -> later)
                .ifPresentOrElse(
                        latest -> screen.confirmFlicker(true, latest.arrivedNs()),
                        () -> screen.confirmFlicker(false, beat.arrivedNs()));
        slowestHz().ifPresent(screen::setRefreshHz);

        Optional<Message> refusal = refusal(beat.refreshHz());
        Optional<String> whyDark = refusal.map(Message::english).or(screen::whyDark);
        Map<String, Object> view = Json.object(
                "frequencies_hz", screen.frequenciesHz(),
                "flickering", whyDark.isPresent() ? 0 : screen.flickering(),
                "steady", whyDark.isPresent() ? 0 : screen.steady(),
                "refused", refusal.isPresent(),
                "beeps", screen.beeps());
        whyDark.ifPresent(why -> view.put("dark_because", why));
        droppingProblem(beat).ifPresent(problem -> view.put("problem", problem.english()));
        return view;
    }

    void report(HealthReport health) {
        HealthReport report = health.section("screen")
                .gauge("pages", "Pages that show the targets now.", flickering().size())
                .counter("dropped_frames", "Frames that such pages failed to paint.", droppedFrames);
        slowestHz()
                .ifPresent(hz -> report.gauge("refresh_hz", "The slowest such page's frame rate.", Json.number(hz, 1)));
        heard().stream()
                .filter(beat -> beat.refreshHz() > 0)
                .flatMap(beat -> refusal(beat.refreshHz()).or(() -> droppingProblem(beat)).stream())
                .findFirst()
                .ifPresent(problem -> report.text("problem", problem.english()));
    }

    private List<Heartbeat> heard() {
        long nowNs = clockNs.getAsLong();
        return pages.values().stream()
                .filter(beat -> nowNs - beat.arrivedNs() < Screen.CONFIRMATION_NS)
                .toList();
    }

    private List<Heartbeat> flickering() {
        return heard().stream()
                .filter(beat -> beat.flickering() && refusal(beat.refreshHz()).isEmpty())
                .toList();
    }

    private Optional<Double> slowestHz() {
        return flickering().stream().map(Heartbeat::refreshHz).min(Double::compare);
    }

    /** Why a page with this frame rate must stay dark. */
    Optional<Message> refusal(double refreshHz) {
        double fastestHz = Collections.max(screen.frequenciesHz());
        double limitHz = Screen.maxHz(refreshHz);
        if (refreshHz == 0) {
            return Optional.of(Phrase.MEASURING.with());
        } else if (fastestHz <= limitHz) {
            return Optional.empty();
        }
        Message remedy = Collections.max(configuredHz) <= limitHz
                ? Phrase.RESET_FREQUENCIES.with()
                : Phrase.LOWER_FREQUENCIES.with(Json.number(limitHz, 2));
        return Optional.of(Phrase.TOO_SLOW.with(Math.round(refreshHz), Json.hertz(fastestHz), remedy));
    }

    static Optional<Message> droppingProblem(Heartbeat beat) {
        return beat.flickering() && beat.droppedShare() > MAX_DROPPED_SHARE
                ? Optional.of(Phrase.DROPS_FRAMES.with())
                : Optional.empty();
    }
}
