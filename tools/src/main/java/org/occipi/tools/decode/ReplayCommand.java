package org.occipi.tools.decode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.Trials;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.internal.Amplitudes;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.cohort.Electrodes;
import org.occipi.tools.recording.RecordingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code occipi replay}. */
@Command(
        name = "replay",
        description = "Runs the live pipeline over a recording at full speed, and prints its selections.",
        sortOptions = false)
public final class ReplayCommand extends CommandBase implements Callable<Integer> {
    private static final List<Double> USUAL_TARGETS_HZ = List.of(13.0, 17.0, 21.0);

    @Parameters(paramLabel = "REC", description = "The recording.")
    private Path file = Path.of("");

    @Option(names = "--model", paramLabel = "MODEL", description = "The person's model. Default: no calibration.")
    private @Nullable Path modelFile;

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(
            names = "--sensitivity",
            paramLabel = "PRESET",
            description = "quick, balanced, careful or strict. Default: balanced.")
    private Sensitivity sensitivity = Sensitivity.DEFAULT;

    @Option(names = "--no-adapt", description = "Keeps the decoder from learning as it goes.")
    private boolean fixed;

    @Option(names = "--json", description = "Prints a JSON object for each selection.")
    private boolean json;

    @Mixin
    private final RecordingOptions recordings = new RecordingOptions();

    @Override
    public Integer call() {
        Model model = modelFile == null ? null : ModelFile.read(modelFile);
        Recording recording = suited(recordings.open(file), model);
        List<Double> frequenciesHz = targets.frequenciesHz();
        if (frequenciesHz.isEmpty()) {
            frequenciesHz = model == null || model.frequenciesHz().isEmpty() ? USUAL_TARGETS_HZ : model.frequenciesHz();
        }
        List<Selection> made = replay(recording, model, frequenciesHz);
        summarise(made, Trials.of(recording.events(), recording.format().rateHz()), frequenciesHz);
        return 0;
    }

    private Recording suited(Recording recording, @Nullable Model model) {
        if (model != null
                && !model.isGeneric()
                && !model.channels().isEmpty()
                && Electrodes.hasAll(recording, model.channels())) {
            return Electrodes.view(recording, model.channels());
        }
        return Electrodes.decodable(recording, this::note);
    }

    private List<Selection> replay(Recording recording, @Nullable Model model, List<Double> frequenciesHz) {
        DecoderConfig config = targets.config().withSensitivity(sensitivity).withAdapt(!fixed);
        List<Selection> made = new ArrayList<>();
        Consumer<Selection> print = selection -> out().println(line(selection));
        Consumer<String> faults = err()::println;
        if (Amplitudes.warning(recording).isPresent()) {
            err().println("Faults of single electrodes are not listed, since the values are not of the size of EEG.");
            faults = misleading -> {};
        }
        ParadigmType.reading(model).replay(recording, model, frequenciesHz, config, print.andThen(made::add), faults);
        return made;
    }

    private String line(Selection selection) {
        Number hertz = Json.hertz(selection.frequencyHz());
        return json
                ? Json.write(Json.object("time", Json.number(selection.timeS(), 3), "frequency", hertz))
                : String.format(Locale.ROOT, "%8.2f s  %s Hz", selection.timeS(), hertz);
    }

    /** The annotations are read only here, after the decoder has finished. */
    private void summarise(List<Selection> made, List<Trial> trials, List<Double> frequenciesHz) {
        err().println(made.size() + (made.size() == 1 ? " selection" : " selections") + " among "
                + Trials.describe(frequenciesHz) + ".");
        List<Double> annotated = Trials.frequencies(trials);
        if (annotated.stream().anyMatch(hertz -> Trial.indexOf(hertz, frequenciesHz) < 0)) {
            err().println("The annotations name " + Trials.describe(annotated)
                    + ". Give those with --frequencies, or map event codes with --events.");
        } else if (!trials.isEmpty()) {
            Tally tally = Tally.of(made, trials);
            err().printf(
                            Locale.ROOT,
                            "Against the annotations: %d hit, %d wrong and %d missed; %d false in %.0f s of rest.%n",
                            tally.hits(),
                            tally.wrong(),
                            tally.missed(),
                            tally.atRest(),
                            tally.restS());
            if (tally.wrong() > tally.hits() && tally.wrong() >= frequenciesHz.size()) {
                err().println(
                                "Most selections disagree with the annotations: these may be shifted in time, or mapped to"
                                        + " the wrong LEDs.");
            }
        }
    }
}
