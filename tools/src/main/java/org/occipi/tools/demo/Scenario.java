package org.occipi.tools.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.hal.internal.Words;
import org.occipi.hal.synthetic.Gaze;

/** What the demo's person does, over and over. */
enum Scenario {
    SSVEP(
            new Task(
                    "lamp: ",
                    List.of(
                            new Step(Gaze.NO_TARGET, 3, "rests"),
                            new Step(0, 6, "to ask for the lamp (first look)"),
                            new Step(2, 5, "to confirm (second look)"))),
            new Task(
                    "arm: moving",
                    List.of(
                            new Step(Gaze.NO_TARGET, 2, "rests"),
                            new Step(1, 5, "to ask for the arm"),
                            new Step(2, 5, "to confirm"),
                            new Step(1, 6, "to move the arm"),
                            new Step(Gaze.NO_TARGET, 3, "looks away, which stops the arm"))),
            new Task(
                    "chime: on",
                    List.of(
                            new Step(2, 5, "to call for help"),
                            new Step(0, 4, "to confirm"),
                            new Step(Gaze.NO_TARGET, 10, "waits")))),
    P300(
            new Task("lamp: ", List.of(new Step(Gaze.NO_TARGET, 6, "rests"), new Step(0, 10, "to switch the lamp"))),
            new Task(
                    "arm: moving",
                    List.of(
                            new Step(1, 10, "to move the arm"),
                            new Step(2, 10, "which does nothing, and so stops the arm"),
                            new Step(Gaze.NO_TARGET, 4, "rests"))));

    record Step(Look look, double durationS) {
        Step(int target, double durationS, String purpose) {
            this(new Look(target, purpose), durationS);
        }
    }

    /** Looks that are repeated until a device reports something that begins with the goal. */
    record Task(String goal, List<Step> steps) {}

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Task> tasks;

    Scenario(Task... tasks) {
        this.tasks = List.of(tasks);
    }

    /** Counts round and round. */
    Task task(int number) {
        return tasks.get(number % tasks.size());
    }

    /** The box's room. {@link DemoConfig} adds the rest. */
    YamlDocument room() throws IOException {
        String name = Words.of(this) + ".yaml";
        try (InputStream in = Objects.requireNonNull(Scenario.class.getResourceAsStream(name))) {
            return new YamlDocument(new String(in.readAllBytes(), StandardCharsets.UTF_8), Path.of(name));
        }
    }
}
