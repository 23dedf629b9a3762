package org.occipi.tools.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.EdfExport;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Small recordings of a synthetic person, with trials of rest and of 13, 17 and 21 Hz. */
public final class SyntheticFiles {
    public static final List<Double> TARGETS_HZ = List.of(13.0, 17.0, 21.0);
    public static final List<String> ELECTRODES = List.of("Oz", "O1", "O2");

    private SyntheticFiles() {}

    /** Two trials of each class. */
    public static Recording recording(List<String> electrodes, long seed) {
        GazeScript script = GazeScript.trials(3, 7, 1);
        Recording prompt = SyntheticPerson.of(new SignalFormat(electrodes, 128), TARGETS_HZ, seed)
                .recording(script, 2 * script.durationS() + 2);
        // The live score expects a person who needs a moment to turn to the LED.
        return with(
                prompt,
                prompt.events().stream()
                        .map(event -> new Event(event.timeS() - 1, event.durationS(), event.label()))
                        .toList());
    }

    public static Path write(Path file, long seed) throws IOException {
        return write(file, recording(ELECTRODES, seed));
    }

    public static Path write(Path file, Recording recording) throws IOException {
        EdfExport.write(recording, file, EdfExport.Depth.EDF_16_BITS);
        return file;
    }

    /** The same signal under other labels; an empty label drops its event. */
    public static Recording relabelled(Recording recording, UnaryOperator<String> label) {
        List<Event> events = recording.events().stream()
                .map(event -> new Event(event.timeS(), event.durationS(), label.apply(event.label())))
                .filter(event -> !event.label().isEmpty())
                .toList();
        return with(recording, events);
    }

    private static Recording with(Recording recording, List<Event> events) {
        return new MemoryRecording(
                "synthetic", recording.format(), LoadedRecording.of(recording).microvolts(), events);
    }

    /** A folder of subjects with two recordings each. */
    public static Path cohort(Path folder, int subjects) throws IOException {
        for (int subject = 1; subject <= subjects; subject++) {
            write(folder.resolve("subject0" + subject + "/a.edf"), 10L * subject);
            write(folder.resolve("subject0" + subject + "/b.edf"), 10L * subject + 1);
        }
        return folder;
    }
}
