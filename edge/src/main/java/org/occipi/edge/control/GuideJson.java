package org.occipi.edge.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.occipi.edge.call.internal.Call;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.stimulus.Darkness;
import org.occipi.edge.voice.internal.Language;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;

/**
 * What the pages show of control: in English for the carer, and under {@code person} in the person's language.
 *
 * @param practiceNs what is left of practice mode
 */
record GuideJson(
        Guide guide,
        Feedback feedback,
        Call call,
        Exoskeleton exoskeleton,
        Optional<Darkness> darkness,
        boolean suspended,
        boolean connected,
        OptionalLong practiceNs) {
    Map<String, Object> json() {
        Map<String, Object> json = view(Language.EN);
        json.put("progress", Json.number(guide.progress(), 2));
        json.put("switches", guide.switches().json());
        json.put("call", call.json());
        json.put("calls", guide.config().calls());
        json.put("layout", guide.dialogue().machine().layout() instanceof QuickLayout ? "quick" : "stepping");
        darkness.ifPresent(why -> json.put("darkness", Words.of(why)));
        if (call.isCapOff()) {
            json.put("cap_off", true);
        }
        if (isPaused()) {
            json.put("pause_s", wholeUnits(guide.dialogue().remainingNs(), 1));
        }
        practiceNs.ifPresent(leftNs -> json.put("practice_s", wholeUnits(leftNs, 1)));
        Language language = guide.config().language();
        Map<String, Object> person = view(language);
        person.put("language", language.code());
        person.put("voice", guide.config().voice());
        json.put("person", person);
        return json;
    }

    private Map<String, Object> view(Language language) {
        Map<String, Object> json = Json.object(
                "waiting_for", instruction().in(language),
                "lights", guide.lightsJson(language),
                "notices",
                        notices().stream().map(notice -> notice.json(language)).toList());
        feedback.json(language).ifPresent(message -> json.put("message", message));
        feedback.failure().ifPresent(failure -> json.put("failure", failure.in(language)));
        feedback.words().ifPresent(words -> json.put("words", words));
        guide.menu().ifPresent(menu -> json.put("menu", menu.name().in(language)));
        return json;
    }

    private Message instruction() {
        boolean awaitsMotion = guide.dialogue().state() instanceof State.Ready ready
                && ready.action().kind() == Policy.Kind.MOTION
                && practiceNs.isEmpty();
        if (suspended) {
            return Phrase.WHILE_BUSY.with();
        } else if (darkness.equals(Optional.of(Darkness.PAUSED)) && isPaused()) {
            return Phrase.WHILE_PAUSED.with(wholeUnits(guide.dialogue().remainingNs(), 60));
        } else if (darkness.isPresent()) {
            return Phrase.WHILE_DARK.with();
        } else if (!exoskeleton.hasReceiver() && (exoskeleton.isMoving() || awaitsMotion)) {
            return Phrase.WHILE_NO_ARM.with();
        }
        return exoskeleton.isMoving() ? Phrase.TO_STOP.with() : guide.instruction();
    }

    /** What holds for a while, the most urgent first. */
    private List<Message> notices() {
        Optional<Message> ofCall = call.notice();
        Optional<Phrase> ofLights = darkness.map(why -> why == Darkness.SWITCHED_OFF || why == Darkness.TIME_LIMIT
                        ? Phrase.LIGHTS_OFF
                        : Phrase.CANNOT_CALL)
                .filter(phrase -> phrase == Phrase.LIGHTS_OFF || ofCall.isEmpty());
        Optional<Phrase> ofBroker = Optional.of(Phrase.NO_BROKER)
                .filter(any -> !connected && guide.config().bindings().all().anyMatch(DeviceAction.class::isInstance));
        Optional<Phrase> ofPractice =
                Optional.of(practice(guide.config())).filter(any -> practiceNs.isPresent() && darkness.isEmpty());
        return Stream.concat(
                        ofCall.stream(),
                        Stream.of(ofLights, ofBroker, ofPractice)
                                .flatMap(Optional::stream)
                                .map(Phrase::with))
                .toList();
    }

    /** An event that calls for help through a home automation is no call: practice holds it back like any other. */
    static Phrase practice(ControlConfig config) {
        return config.bindings().all(Action.Call.class).findAny().isPresent()
                ? Phrase.PRACTICE
                : Phrase.PRACTICE_NO_CALL;
    }

    private boolean isPaused() {
        return guide.dialogue().state() instanceof State.Paused;
    }

    private static long wholeUnits(long leftNs, long unitS) {
        return (long) Math.ceil(Math.max(0, leftNs) / 1e9 / unitS);
    }
}
