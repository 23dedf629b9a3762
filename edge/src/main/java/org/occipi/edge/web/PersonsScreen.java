package org.occipi.edge.web;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.service.Stimulus;
import org.occipi.edge.stimulus.Darkness;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.voice.internal.Language;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.edge.web.ScreenPages.Heartbeat;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;

/**
 * What {@code /screen} shows beside control's guide, in the person's language: its own words, why the lights are dark,
 * and a calibration's cues and verdict. Where no browser paints the lights it is a legend. For the control thread only.
 */
final class PersonsScreen {
    /** The phrases that the page keeps, so that it has them when the box is gone. */
    private static final String OWN_WORDS = "screen_";

    private final StatusView view;
    private final Stimulus stimulus;
    private final Map<Language, Map<String, Object>> ownWords = new EnumMap<>(Language.class);

    PersonsScreen(StatusView view, Stimulus stimulus) {
        this.view = view;
        this.stimulus = stimulus;
    }

    /** The box's status, with this page's part under {@code screen}. */
    Map<String, Object> answer(Heartbeat beat) {
        Optional<ScreenPages> pages = view.screenPages();
        Map<String, Object> screen = pages.map(open -> open.accept(beat))
                .orElseGet(() -> Json.object("flickering", 0, "steady", 0, "refused", false, "beeps", 0));
        Map<String, Object> status = view.status();
        Map<?, ?> person = part(part(status, "guide"), "person");
        Map<?, ?> calibration = part(status, "calibration");
        Language language =
                Language.valueOf(String.valueOf(person.get("language")).toUpperCase(Locale.ROOT));
        int lights = list(calibration, "lights").size();

        screen.put("legend", pages.isEmpty());
        screen.put("words", ownWords.computeIfAbsent(language, PersonsScreen::ownWords));
        screen.put(
                "lights",
                IntStream.range(0, lights)
                        .mapToObj(light -> Json.object("name", name(light).in(language), "lit", isLit(light)))
                        .toList());
        Optional<Message> whyDark =
                pages.flatMap(open -> open.refusal(beat.refreshHz())).or(this::whyDark);
        whyDark.ifPresent(why -> screen.put("dark", why.json(language)));
        cue(calibration, Boolean.TRUE.equals(status.get("flickers")))
                .ifPresent(cue -> screen.put("cue", cue.in(language)));
        heading(status).ifPresent(heading -> screen.put("heading", heading.in(language)));
        verdict(calibration).ifPresent(verdict -> screen.put("verdict", verdict.json(language)));
        screen.put("problems", whyDark.isPresent() ? List.of() : problems(beat, status, language));
        if (pages.isPresent() && beat.refreshHz() > 0) {
            screen.put(
                    "rate",
                    Phrase.FRAMES
                            .with(Math.round(beat.refreshHz()), beat.droppedFrames())
                            .in(language));
        }
        status.put("screen", screen);
        return status;
    }

    private boolean isLit(int light) {
        return stimulus instanceof StimulusService service ? service.isLit(light) : stimulus.isEnabled();
    }

    /** The guide speaks of a pause, and a page knows by itself that it has not been started. */
    private Optional<Message> whyDark() {
        Optional<Darkness> darkness =
                stimulus instanceof StimulusService service ? service.darkness() : Optional.empty();
        return darkness.flatMap(why -> switch (why) {
                    case SWITCHED_OFF, TIME_LIMIT -> Optional.of(Phrase.SWITCH_LIGHTS_ON);
                    case NOT_ACKNOWLEDGED -> Optional.of(Phrase.NOT_ACKNOWLEDGED);
                    case BROKEN -> Optional.of(Phrase.LIGHT_BROKEN);
                    case NO_EEG -> Optional.of(Phrase.NO_EEG);
                    case NO_SCREEN, PAUSED -> Optional.empty();
                })
                .map(Phrase::with);
    }

    /** The box's own account of a problem exists in English alone. */
    private List<String> problems(Heartbeat beat, Map<String, Object> status, Language language) {
        List<String> problems = new ArrayList<>();
        ScreenPages.droppingProblem(beat).ifPresent(problem -> problems.add(problem.in(language)));
        if (part(status, "health").get("problem") instanceof String problem) {
            problems.add(
                    language == Language.EN ? problem : Phrase.PROBLEM.with().in(language));
        }
        return problems;
    }

    private static Optional<Message> heading(Map<String, Object> status) {
        Map<?, ?> cue = part(part(status, "calibration"), "cue");
        if (cue.get("number") instanceof Number step && cue.get("of") instanceof Number steps) {
            return Optional.of(Phrase.CUE_STEP.with(step, steps));
        }
        return Optional.of(Phrase.ASLEEP.with())
                .filter(any -> "asleep".equals(part(status, "control").get("state")));
    }

    private static Optional<Message> cue(Map<?, ?> calibration, boolean flickers) {
        if (!"running".equals(calibration.get("state"))) {
            return Optional.of(Phrase.CUE_WAIT.with()).filter(any -> "working".equals(calibration.get("state")));
        }
        Map<?, ?> cue = part(calibration, "cue");
        int light = list(calibration, "lights").stream()
                .map(each -> ((Map<?, ?>) each).get("frequency"))
                .toList()
                .indexOf(cue.get("frequency"));
        if (light < 0) {
            return Optional.of((cue.isEmpty() ? Phrase.CUE_READY : Phrase.CUE_REST).with());
        }
        return Optional.of((flickers ? Phrase.CUE_LOOK : Phrase.CUE_COUNT).with(name(light)));
    }

    private static Optional<Message> verdict(Map<?, ?> calibration) {
        boolean good = "good".equals(calibration.get("quality"));
        return switch (Objects.toString(calibration.get("outcome"), "")) {
            case "adopted" -> Optional.of((good ? Phrase.CALIBRATED_WELL : Phrase.CALIBRATED_FAIRLY).with());
            case "kept" -> Optional.of(Phrase.CALIBRATION_KEPT.with());
            case "failed" -> Optional.of(Phrase.CALIBRATION_FAILED.with());
            case "cancelled" -> Optional.of(Phrase.CALIBRATION_CANCELLED.with());
            default -> Optional.empty();
        };
    }

    private static Map<String, Object> ownWords(Language language) {
        Map<String, Object> words = Json.object();
        for (Phrase phrase : Phrase.values()) {
            String key = Words.of(phrase);
            if (key.startsWith(OWN_WORDS)) {
                words.put(key.substring(OWN_WORDS.length()), phrase.with().in(language));
            }
        }
        return words;
    }

    private static Message name(int light) {
        return Phrase.LIGHT.with(light + 1);
    }

    private static Map<?, ?> part(Map<?, ?> json, String key) {
        return json.get(key) instanceof Map<?, ?> part ? part : Map.of();
    }

    private static List<?> list(Map<?, ?> json, String key) {
        return json.get(key) instanceof List<?> list ? list : List.of();
    }
}
