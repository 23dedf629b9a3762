package org.occipi.tools.recording;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.recording.FileRecording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code occipi inspect}. */
@Command(name = "inspect", description = "Shows what is in a recording: its EEG channels, rate, gaps and events.")
public final class InspectCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "REC", description = "A recording in any format that Occipi reads.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Prints one JSON object, with every event.")
    private boolean json;

    @Mixin
    private RecordingOptions recordings = new RecordingOptions();

    @Override
    public void run() {
        FileRecording recording = recordings.open(file);
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        if (json) {
            RecordingJson.print(recording, out);
        } else {
            RecordingSummary.print(recording, out);
        }
    }
}
