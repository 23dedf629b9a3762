package org.occipi.tools.recording;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.recording.EventMap;
import org.occipi.hal.recording.FileRecording;
import org.occipi.hal.recording.ReadOptions;
import org.occipi.hal.recording.Recordings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that reads recordings, as a picocli mixin. */
public final class RecordingOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "NAME",
            description = "The channels to read, by name or position from 1; ch1=Oz renames one. Default: all the EEG.")
    private List<String> channels = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate, if the file does not state it.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "V, mV, uV or nV, if the file's unit is missing or wrong.")
    private @Nullable String unit;

    @Option(
            names = "--events",
            split = ",",
            paramLabel = "LABEL=TARGET",
            description = "Maps event codes or labels to targets, as in 1=13,2=17,3=rest,9=end; * matches anything."
                    + " 'ssvep-exo' names the OpenViBE codes of the exoskeleton recordings.")
    private List<String> events = new ArrayList<>();

    @Option(
            names = "--stream",
            paramLabel = "NAME",
            description = "The stream to read, if an XDF file has several of EEG.")
    private @Nullable String stream;

    @Option(
            names = "--allow-truncated",
            description = "Reads what is left of a file that is shorter than its header says.")
    private boolean allowTruncated;

    /** Opens a recording, and says on standard error what had to be assumed or repaired. */
    public FileRecording open(Path file) {
        FileRecording recording = Recordings.open(file, readOptions());
        PrintWriter err = Objects.requireNonNull(command).commandLine().getErr();
        recording.notes().forEach(note -> err.println("occipi: " + file + ": " + note));
        return recording;
    }

    public ReadOptions readOptions() {
        try {
            return new ReadOptions(channels, rateHz, unit, EventMap.parse(events), stream, allowTruncated);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(Objects.requireNonNull(command).commandLine(), e.getMessage(), e);
        }
    }
}
