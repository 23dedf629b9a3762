package org.occipi.tools.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.occipi.hal.synthetic.Gaze;

/** What the demo's person does, over and over. */
enum Scenario {
    SSVEP(List.of(
            new Scene(Gaze.NO_TARGET, 3, "rests"),
            new Scene(0, 5, "to ask for the lamp"),
            new Scene(2, 5, "to confirm"),
            new Scene(Gaze.NO_TARGET, 2, "rests"),
            new Scene(1, 5, "to ask for the arm"),
            new Scene(2, 5, "to confirm"),
            new Scene(1, 6, "to move the arm"),
            new Scene(Gaze.NO_TARGET, 9, "looks away, which stops the arm"))),
    P300(List.of(
            new Scene(Gaze.NO_TARGET, 6, "rests"),
            new Scene(0, 10, "to switch the lamp"),
            new Scene(1, 10, "to move the arm"),
            new Scene(2, 10, "which does nothing, and so stops the arm"),
            new Scene(Gaze.NO_TARGET, 4, "rests")));

    /** One look, and the end of a sentence about it. */
    record Scene(int target, double durationS, String purpose) {}

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Scene> scenes;

    Scenario(List<Scene> scenes) {
        this.scenes = scenes;
    }

    Scene at(double timeS) {
        double leftS = timeS % scenes.stream().mapToDouble(Scene::durationS).sum();
        for (Scene scene : scenes) {
            leftS -= scene.durationS();
            if (leftS < 0) {
                return scene;
            }
        }
        return scenes.get(0);
    }

    /** The box's configuration, without broker and state folder. */
    String yaml() throws IOException {
        try (InputStream in =
                Objects.requireNonNull(Scenario.class.getResourceAsStream(name().toLowerCase(Locale.ROOT) + ".yaml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
