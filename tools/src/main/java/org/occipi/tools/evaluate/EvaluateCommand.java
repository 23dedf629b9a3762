package org.occipi.tools.evaluate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Recording;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.cohort.Cohort;
import org.occipi.tools.cohort.Electrodes;
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.cohort.Progress;
import org.occipi.tools.cohort.Subject;
import org.occipi.tools.decode.Outputs;
import org.occipi.tools.decode.TargetOptions;
import org.occipi.tools.decode.TransferOptions;
import org.occipi.tools.papers.Findings;
import org.occipi.tools.papers.Grid;
import org.occipi.tools.papers.Study;
import org.occipi.tools.papers.StudySettings;
import org.occipi.tools.recording.RecordingOptions;
import org.occipi.tools.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code occipi evaluate}. */
@Command(
        name = "evaluate",
        description = "Scores labelled recordings as a user would live them, calibrated and calibration-free."
                + " In recordings without cues it counts false selections and actions.",
        sortOptions = false)
public final class EvaluateCommand extends CommandBase implements Callable<Integer> {
    private static final List<String> LIVE_ONLY =
            List.of("--decoder", "--sensitivity", "--no-adapt", "--transfer", "--lambda");
    private static final List<String> OFFLINE_ONLY = List.of("--window", "--band", "--folds");

    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "A folder of subject*/ folders. Any other folder, or a file, is one subject.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(
            names = "--sensitivity",
            paramLabel = "PRESET",
            description = "Scores only quick, balanced, careful or strict. Default: balanced, and the curve of all.")
    private @Nullable Sensitivity sensitivity;

    @Option(names = "--no-adapt", description = "Keeps the decoder from learning during a recording.")
    private boolean fixed;

    @Mixin
    private final WholeBoxOptions wholeBox = new WholeBoxOptions();

    @Mixin
    private final TransferOptions transfer = new TransferOptions();

    @Mixin
    private final OfflineOptions offline = new OfflineOptions();

    @Option(names = "--report", paramLabel = "FILE", description = "Also writes one HTML file with plots.")
    private @Nullable Path reportFile;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Mixin
    private final RecordingOptions recordings = new RecordingOptions();

    private final Map<Path, Recording> opened = new HashMap<>();
    private @Nullable List<HeldOutModels> fitted;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        StudySettings settings = offline.settings();
        Progress progress = new Progress(err(), System::nanoTime);
        List<Path> files = Cohort.files(paths);
        boolean plain = offline.studies().isEmpty() && !wholeBox.task() && reportFile == null;
        if (wholeBox.noCues()
                || (plain && files.stream().allMatch(file -> open(file).events().isEmpty()))) {
            countFalseAlarms(files, progress);
            return 0;
        }
        List<Subject> subjects = new Cohort(this::open, targets.frequenciesHz(), progress::note).subjects(paths);
        for (Subject subject : subjects) {
            subject.recordings().forEach(one -> Decoders.checkTargets(one.format(), subject.frequenciesHz()));
        }
        Report report =
                new Report("Occipi: " + paths.stream().map(Path::toString).collect(Collectors.joining(", ")));
        if (wholeBox.task()) {
            List<HeldOutModels> models = models(subjects, progress);
            TaskSheet sheet = new TaskSheet(
                    models,
                    new Task(config(), wholeBox.courses(), List.of(Mode.values()), wholeBox.tries())
                            .run(models, progress));
            print(sheet::json, sheet::print);
        } else if (offline.studies().isEmpty()) {
            Evaluation evaluation = scoreLive(subjects, progress);
            if (reportFile != null) {
                EvaluationReport.addLive(report, evaluation, settings, progress);
            }
        } else {
            scoreOffline(subjects, settings, progress)
                    .forEach(findings -> EvaluationReport.addOffline(report, findings));
        }
        if (reportFile != null) {
            report.write(reportFile);
            progress.note("Wrote " + reportFile + ".");
        }
        return 0;
    }

    private void checkUsage() throws IOException {
        wholeBox.checkUsage(commandLine().getCommandSpec());
        boolean live = offline.studies().isEmpty();
        for (String option : live ? OFFLINE_ONLY : LIVE_ONLY) {
            require(
                    !hasOption(option),
                    option + (live ? " needs --offline." : " is for the live score, and does not go with --offline."));
        }
        if (reportFile != null) {
            Outputs.requireReplaceable(commandLine(), reportFile, "report", "<!DOCTYPE html>");
        }
    }

    private Recording open(Path file) {
        return opened.computeIfAbsent(file, recordings::open);
    }

    private DecoderConfig config() {
        return targets.config()
                .withSensitivity(Objects.requireNonNullElse(sensitivity, Sensitivity.DEFAULT))
                .withAdapt(!fixed);
    }

    private void print(Supplier<Map<String, Object>> object, Consumer<PrintWriter> tables) {
        if (json) {
            out().println(Json.write(object.get()));
        } else {
            tables.accept(out());
        }
    }

    private Evaluation scoreLive(List<Subject> subjects, Progress progress) {
        List<Sensitivity> presets = sensitivity == null ? List.of(Sensitivity.values()) : List.of(sensitivity);
        Evaluation evaluation = Evaluation.of(models(subjects, progress), config(), presets, progress);
        ScoreSheet sheet = new ScoreSheet(evaluation);
        print(sheet::json, sheet::print);
        return evaluation;
    }

    /** A person is the folder that a recording lies in. */
    private void countFalseAlarms(List<Path> files, Progress progress) {
        Map<Path, List<Recording>> folders = new LinkedHashMap<>();
        for (Path file : files) {
            folders.computeIfAbsent(file.toAbsolutePath().resolveSibling(".").normalize(), key -> new ArrayList<>())
                    .add(Electrodes.decodable(open(file), progress::note));
        }
        boolean namesClash =
                folders.keySet().stream().map(Path::getFileName).distinct().count() < folders.size();
        Map<String, List<Recording>> people = new LinkedHashMap<>();
        folders.forEach((folder, own) -> people.put(String.valueOf(namesClash ? folder : folder.getFileName()), own));
        List<Double> hertz = targets.frequenciesHz().isEmpty() ? List.of(13.0, 17.0, 21.0) : targets.frequenciesHz();
        FalseAlarms alarms = FalseAlarms.of(people, hertz, wholeBox.passes(), config(), progress);
        print(alarms::json, alarms::print);
    }

    private List<Findings> scoreOffline(List<Subject> subjects, StudySettings settings, Progress progress) {
        Map<String, Object> results = Json.object("offline", true);
        List<Findings> all = new ArrayList<>();
        for (Study study : offline.studies()) {
            Findings findings = study.run(subjects, settings, () -> models(subjects, progress), progress);
            all.add(findings);
            Map<String, Object> grids = new LinkedHashMap<>();
            findings.grids().forEach(grid -> grids.put(grid.key(), grid.json()));
            results.put(study.key(), grids);
            if (!json) {
                print(findings);
            }
        }
        List<String> notes = fitted == null ? List.of() : ScoreSheet.genericNotes(fitted);
        if (json) {
            results.put("notes", notes);
            out().println(Json.write(results));
        } else {
            notes.forEach(out()::println);
        }
        return all;
    }

    private void print(Findings findings) {
        out().println("OFFLINE: " + findings.title());
        out().println(EvaluationReport.OFFLINE);
        out().print(findings.method().replaceAll("(.{1,100})(?: |$)", "$1\n"));
        for (Grid grid : findings.grids()) {
            out().println();
            out().println(grid.caption() + " (offline)");
            grid.table().print(out());
        }
        out().println();
    }

    private List<HeldOutModels> models(List<Subject> subjects, Progress progress) {
        if (fitted == null) {
            DecoderConfig config = targets.config();
            fitted = HeldOutModels.fit(
                    subjects,
                    subject -> transfer.trainer(config, subject, false),
                    Decoders.builtIn(config).orElse(null),
                    progress);
        }
        return fitted;
    }
}
