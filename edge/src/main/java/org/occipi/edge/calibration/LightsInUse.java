package org.occipi.edge.calibration;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.occipi.edge.calibration.internal.TunedLights;
import org.occipi.edge.calibration.internal.profile.ProfileStore;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.io.Json;

/** Keeps the lights, and what control makes of them, in step with the active profile. For the control thread. */
final class LightsInUse {
    private final StimulusService stimulus;
    private Function<LightRanking, List<String>> control = ranking -> List.of();
    private ProfileStore.Summary profile;
    private List<String> advice = List.of();

    LightsInUse(StimulusService stimulus, ProfileStore.Summary profile) {
        this.stimulus = stimulus;
        this.profile = profile;
        follow(profile);
    }

    void shareRankingWith(Function<LightRanking, List<String>> user) {
        control = user;
        follow(profile);
    }

    void follow(ProfileStore.Summary active) {
        profile = active;
        stimulus.retune(active.flickerHz());
        advice = control.apply(ranking());
    }

    TunedLights lights() {
        return new TunedLights(stimulus.frequenciesHz(), profile.flickerHz());
    }

    /** Sentences about the actions that hang on a weak light. */
    List<String> advice() {
        return advice;
    }

    void report(Map<String, Object> status) {
        status.put(
                "lights",
                IntStream.range(0, profile.flickerHz().size())
                        .mapToObj(this::describe)
                        .toList());
        status.put("retuned", !profile.flickerHz().equals(stimulus.frequenciesHz()));
        if (!profile.responses().isEmpty()) {
            status.put("recommended", nameOf(ranking().bestFirst().get(0)));
        }
        status.put("advice", advice);
    }

    private Map<String, Object> describe(int light) {
        Map<String, Object> json = Json.object(
                "frequency",
                nameOf(light),
                "shown_hz",
                Json.hertz(profile.flickerHz().get(light)));
        if (!profile.responses().isEmpty()) {
            LightResponse response = profile.responses().get(light);
            json.putAll(Json.object("response", response.grade(), "hits", response.hits(), "looks", response.looks()));
        }
        return json;
    }

    private Number nameOf(int light) {
        return Json.hertz(stimulus.frequenciesHz().get(light));
    }

    private LightRanking ranking() {
        return profile.responses().isEmpty()
                ? LightRanking.unknown(profile.flickerHz().size())
                : LightRanking.of(profile.responses());
    }
}
