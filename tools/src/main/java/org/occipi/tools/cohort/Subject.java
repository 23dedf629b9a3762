package org.occipi.tools.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.occipi.edge.quality.Mains;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.Trials;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.FileRecording;
import org.occipi.hal.recording.Recording;

/** One person's recordings, all with the same electrodes in the same order, and with trials of these targets or rest. */
public record Subject(String name, List<LabelledRecording> recordings, List<Double> frequenciesHz) {
    /** A label below this is far more likely an event code than a flicker. */
    private static final double LOWEST_TARGET_HZ = 3;

    private static final int LABELS_SHOWN = 6;

    public Subject {
        recordings = List.copyOf(recordings);
        frequenciesHz = List.copyOf(frequenciesHz);
    }

    /**
     * Labels and aligns recordings. One without trials is left out with a note, unless it is all there is.
     *
     * @param chosenHz the targets; none for all that the annotations name
     */
    public static Subject of(String name, List<Recording> recordings, List<Double> chosenHz, Consumer<String> notes) {
        Recording first = recordings.stream()
                .filter(recording -> !trials(recording, chosenHz).isEmpty())
                .findFirst()
                .orElseThrow(() -> unlabelled(recordings.get(0), chosenHz));
        List<String> electrodes = Electrodes.decodable(first, notes).format().channels();
        List<LabelledRecording> labelled = new ArrayList<>();
        for (Recording recording : recordings) {
            List<Trial> trials = trials(recording, chosenHz);
            if (trials.isEmpty()) {
                notes.accept(recording.name() + " has no trials and is left out.");
            } else if (Electrodes.hasAll(recording, electrodes)) {
                labelled.add(new LabelledRecording(Electrodes.view(recording, electrodes), trials, Mains.AUTO));
            } else {
                throw new BadInputException(first.name() + " has the electrodes " + String.join(", ", electrodes)
                        + ", but " + recording.name() + " has "
                        + String.join(", ", recording.format().channels())
                        + ". Pick the ones they share with --channels.");
            }
        }
        return new Subject(name, labelled, chosenHz.isEmpty() ? annotatedTargets(labelled) : chosenHz);
    }

    /** Those that start within the recording; a file cut short may keep the annotations of its lost part. */
    private static List<Trial> trials(Recording recording, List<Double> chosenHz) {
        double endS = recording instanceof FileRecording file ? file.durationS() : Double.POSITIVE_INFINITY;
        return Trials.of(recording.events(), recording.format().rateHz()).stream()
                .filter(trial -> trial.cueS() < endS)
                .filter(trial -> chosenHz.isEmpty() || trial.isRest() || trial.target(chosenHz) >= 0)
                .toList();
    }

    private static List<Double> annotatedTargets(List<LabelledRecording> labelled) {
        List<Double> targets = Trials.frequencies(
                labelled.stream().flatMap(one -> one.trials().stream()).toList());
        Recording first = labelled.get(0).recording();
        if (!targets.isEmpty() && targets.get(0) < LOWEST_TARGET_HZ) {
            throw new BadInputException(first.name() + " has labels that look like event codes: " + labels(first)
                    + ". Map them to targets, as in --events 1=13,2=17,3=rest.");
        }
        if (targets.size() < 2) {
            throw new BadInputException(first.name() + " has trials of "
                    + (targets.isEmpty() ? "rest" : Trials.describe(targets))
                    + " and of no other target. Record trials of every LED, or name them all with --frequencies.");
        }
        return targets;
    }

    private static BadInputException unlabelled(Recording recording, List<Double> chosenHz) {
        String wanted = chosenHz.isEmpty() ? "a target" : Trials.describe(chosenHz);
        return new BadInputException(recording.name() + " has no trials: "
                + (recording.events().isEmpty()
                        ? "it has no annotations. Record labelled trials with 'occipi calibrate'."
                        : "none of its labels (" + labels(recording) + ") names " + wanted
                                + " or rest. Map them, as in --events 1=13,2=17,3=rest."));
    }

    private static String labels(Recording recording) {
        List<String> labels = recording.events().stream()
                .map(event -> event.label().replaceAll("\\p{Cc}", "?").replaceFirst("(.{40}).+", "$1..."))
                .distinct()
                .limit(LABELS_SHOWN + 1)
                .toList();
        return labels.size() > LABELS_SHOWN
                ? String.join(", ", labels.subList(0, LABELS_SHOWN)) + " and more"
                : String.join(", ", labels);
    }

    /** The first recording's; the others may have other rates. */
    public SignalFormat format() {
        return recordings.get(0).format();
    }

    /** A trial's class: its target's index, or for rest the number of targets. */
    public int label(Trial trial) {
        return trial.isRest() ? frequenciesHz.size() : trial.target(frequenciesHz);
    }

    /** A name for each class. */
    public List<String> classNames() {
        return Stream.concat(frequenciesHz.stream().map(hertz -> Json.hertz(hertz) + " Hz"), Stream.of("rest"))
                .toList();
    }

    /** Whether one trainer serves both. */
    public boolean resembles(Subject other) {
        return format().channels().equals(other.format().channels()) && frequenciesHz.equals(other.frequenciesHz);
    }

    /** With another's order and spelling of electrodes, if they are the same ones. */
    Subject alignedWith(Subject other) {
        List<String> names = other.format().channels();
        if (names.size() != format().channelCount()
                || !Electrodes.hasAll(recordings.get(0).recording(), names)) {
            return this;
        }
        return new Subject(
                name,
                recordings.stream()
                        .map(one -> new LabelledRecording(
                                Electrodes.view(one.recording(), names), one.trials(), one.mains()))
                        .toList(),
                frequenciesHz);
    }
}
