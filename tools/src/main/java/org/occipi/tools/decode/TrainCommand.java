package org.occipi.tools.decode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.p300.P300Trainer;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.training.Trainer;
import org.occipi.hal.BadInputException;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.cohort.Cohort;
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.cohort.Progress;
import org.occipi.tools.cohort.Provenance;
import org.occipi.tools.cohort.Subject;
import org.occipi.tools.recording.RecordingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code occipi train}. */
@Command(name = "train", description = "Fits a model to labelled recordings.", sortOptions = false)
public final class TrainCommand extends CommandBase implements Callable<Integer> {
    private static final List<String> SSVEP_ONLY =
            List.of("--decoder", "--frequencies", "--transfer-from", "--transfer", "--lambda");

    @Parameters(
            arity = "1..*",
            paramLabel = "REC",
            description = "One person's recordings, or folders of them; with --generic, each folder is a person.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to write.")
    private Path out = Path.of("");

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(names = "--generic", description = "Fits a model for people who have not calibrated.")
    private boolean generic;

    @Option(
            names = "--transfer-from",
            paramLabel = "MODEL|DIR",
            description = "The generic model, or the folder of other people, to borrow from. Default: the built-in"
                    + " model for evidence, nobody for mdrm.")
    private @Nullable Path transferFrom;

    @Mixin
    private final TransferOptions transfer = new TransferOptions();

    @Option(names = "--paradigm", paramLabel = "ssvep|p300", description = "What the LEDs did. Default: ssvep.")
    private ParadigmType paradigm = ParadigmType.SSVEP;

    @Mixin
    private final P300Options p300 = new P300Options();

    @Mixin
    private final RecordingOptions recordings = new RecordingOptions();

    @Override
    public Integer call() throws IOException {
        Training training =
                switch (paradigm) {
                    case SSVEP -> new Training(List.of("--classifier"), this::trainSsvep);
                    case P300 -> new Training(SSVEP_ONLY, this::trainP300);
                };
        checkUsage(training.refusedOptions());
        Progress progress = new Progress(err(), System::nanoTime);
        training.fit().write(progress);
        return 0;
    }

    private record Training(List<String> refusedOptions, Fit fit) {}

    private interface Fit {
        void write(Progress progress) throws IOException;
    }

    private void trainSsvep(Progress progress) throws IOException {
        Cohort cohort = new Cohort(recordings::open, targets.frequenciesHz(), progress::note);
        List<Subject> subjects =
                generic ? cohort.subjectsOf(Cohort.byFolder(paths)) : List.of(cohort.subject("", paths));
        Trainer<?> trainer = transfer.trainer(targets.config(), subjects.get(0), transferFrom != null);
        Model model =
                generic ? fitGeneric(trainer, subjects, progress) : fitPersonal(trainer, subjects.get(0), progress);
        ModelFile.write(model, out);
        describe(model, subjects);
    }

    private void checkUsage(List<String> refusedOptions) throws IOException {
        require(
                refusedOptions.stream().noneMatch(this::hasOption),
                "--classifier is for --paradigm p300, and " + String.join(", ", SSVEP_ONLY) + " are for ssvep.");
        if (generic) {
            require(
                    transferFrom == null && !transfer.isGiven(),
                    "--generic borrows from nobody, so leave out the transfer options.");
        } else {
            require(
                    paths.stream().noneMatch(path -> Cohort.people(path).size() > 1),
                    "That folder holds several people. Name one person's folder, or add --generic.");
        }
        if (transferFrom == null) {
            require(
                    !transfer.isGiven() || targets.config().type() != DecoderType.MDRM,
                    "Name the people that mdrm is to borrow from with --transfer-from.");
        } else if (Files.exists(transferFrom) && Files.exists(out) && Files.isSameFile(transferFrom, out)) {
            throw usageError("--out would replace the model given with --transfer-from. Name another file.");
        }
        Outputs.requireReplaceable(commandLine(), out, "model", "occipi-model ");
    }

    private void trainP300(Progress progress) throws IOException {
        Collection<List<Path>> people = generic ? Cohort.byFolder(paths).values() : List.of(Cohort.files(paths));
        if (generic && people.size() == 1) {
            progress.note("The recordings are all in one folder, so each is taken to be another person.");
            people = people.stream().flatMap(List::stream).map(List::of).toList();
        }
        P300Trainer.Fit fit = p300.fit(
                people.stream()
                        .map(files -> files.stream()
                                .map(file -> P300Options.decodable(recordings.open(file), progress::note))
                                .toList())
                        .toList(),
                generic);
        ModelFile.write(fit.model(), out);
        out().printf(
                        Locale.ROOT,
                        "Wrote %s from %d attended and %d other flashes.%nAUC on flashes that the fit had not seen: %.2f. %s%n",
                        out,
                        fit.attendedFlashes(),
                        fit.unattendedFlashes(),
                        fit.auc(),
                        P300Trainer.describe(fit.auc()));
    }

    private static <S> Model fitGeneric(Trainer<S> trainer, List<Subject> subjects, Progress progress) {
        for (Subject subject : subjects) {
            if (!subject.resembles(subjects.get(0))) {
                throw new BadInputException(subject.name() + " has other electrodes or targets than "
                        + subjects.get(0).name() + ". Pick the ones that all share with --channels and --frequencies.");
            }
        }
        return Provenance.stamped(trainer.fitGeneric(HeldOutModels.summarise(trainer, subjects, progress)), subjects);
    }

    private <S> Model fitPersonal(Trainer<S> trainer, Subject subject, Progress progress) {
        Model source = null;
        if (transferFrom != null && Files.isDirectory(transferFrom)) {
            List<Subject> others = new Cohort(recordings::open, subject.frequenciesHz(), progress::note)
                    .subjects(List.of(transferFrom));
            source = fitGeneric(transfer.trainer(targets.config(), others.get(0), true), others, progress);
        } else if (transferFrom != null) {
            source = ModelFile.read(transferFrom);
            String kind = Objects.requireNonNullElse(targets.config().type(), DecoderType.EVIDENCE)
                    .kind();
            if (!source.kind().equals(kind)) {
                throw new BadInputException(transferFrom + " is a model of the kind " + source.kind() + ", from which "
                        + kind + " cannot borrow. Choose the decoder with --decoder.");
            }
        }
        return trainer.fit(
                HeldOutModels.summarise(trainer, List.of(subject), progress).get(0), source);
    }

    private void describe(Model model, List<Subject> subjects) {
        Subject first = subjects.get(0);
        int[] counts = new int[first.classNames().size()];
        subjects.forEach(subject ->
                subject.recordings().forEach(one -> one.trials().forEach(trial -> counts[subject.label(trial)]++)));
        out().println("Wrote " + out + ", " + (generic ? "a generic " : "a personal ") + model.kind() + " model.");
        out().println("Electrodes: " + String.join(", ", first.format().channels()));
        out().println(IntStream.range(0, counts.length)
                .mapToObj(label -> counts[label] + " of " + first.classNames().get(label))
                .collect(Collectors.joining(", ", "Trials: ", "")));
    }
}
