package org.occipi.tools.demo;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.tools.demo.Scenario.Scene;

/** The demo's person: follows the scenario, or the cues while someone runs a calibration from the page. */
final class Wearer implements Gaze {
    private final Scenario scenario;
    private final List<Double> frequenciesHz;
    private final Consumer<String> news;
    private volatile @Nullable Scene cued;
    private @Nullable Scene current;

    Wearer(Scenario scenario, List<Double> frequenciesHz, Consumer<String> news) {
        this.scenario = scenario;
        this.frequenciesHz = frequenciesHz;
        this.news = news;
    }

    void followCues(Bus bus, String topic) {
        bus.subscribe(
                topic,
                message -> cued =
                        Json.readObject(message.payload()).map(this::cueOf).orElse(null));
    }

    @Override
    public int targetAt(double timeS) {
        Scene scene = Objects.requireNonNullElse(cued, scenario.at(timeS));
        if (!scene.equals(current)) {
            current = scene;
            news.accept(
                    scene.target() == NO_TARGET
                            ? scene.purpose()
                            : "looks at " + Json.hertz(frequenciesHz.get(scene.target())) + " Hz, " + scene.purpose());
        }
        return scene.target();
    }

    private @Nullable Scene cueOf(Map<String, Object> calibration) {
        if (!(calibration.get("cue") instanceof Map<?, ?> cue)) {
            return null;
        }
        return cue.get("frequency") instanceof Number hertz
                ? new Scene(frequenciesHz.indexOf(hertz.doubleValue()), 0, "as cued")
                : new Scene(NO_TARGET, 0, "rests, as cued");
    }
}
