package org.occipi.tools.doctor;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.occipi.edge.control.ControlConfig;

/** Whether the person can hear the box, and whether anyone will hear the person's call. */
public final class PersonCheck {
    private final String searchPath;

    PersonCheck(String searchPath) {
        this.searchPath = searchPath;
    }

    public static PersonCheck local() {
        return new PersonCheck(Objects.requireNonNullElse(System.getenv("PATH"), ""));
    }

    /** Why the box could not speak, and what to do. */
    public Optional<String> voiceProblem() {
        return Stream.of(searchPath.split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "espeak-ng")))
                ? Optional.empty()
                : Optional.of("Occipi cannot speak, since espeak-ng is missing. Run 'sudo apt install espeak-ng'.");
    }

    void check(ControlConfig control, Consumer<Finding> report) {
        if (control.voice()) {
            report.accept(voiceProblem()
                    .map(problem -> Finding.failed("voice", problem))
                    .orElse(Finding.ok("voice", "espeak-ng is installed.")));
        }
        if (control.calls() && control.bell().isEmpty()) {
            report.accept(Finding.note(
                    "call",
                    "A call has no bell, so it rings only on an open page, a buzzer or Home Assistant."
                            + " Put a chime in a plug where it is heard, and choose it in 'sudo occipi setup'."));
        }
    }
}
