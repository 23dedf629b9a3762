package org.occipi.edge.calibration.internal.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.FileProblems;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One person's models for one set-up. A model file is never rewritten and the newest sound one is in use, so a crash
 * or a full disk can only leave the state before a change or the state after it.
 */
final class ModelHistory {
    private static final Logger LOG = LoggerFactory.getLogger(ModelHistory.class);
    private static final int KEPT_MODELS = 5;
    private static final String SUFFIX = ".model";

    /**
     * A model to decode with.
     *
     * @param file null for the starting model, which is not stored here
     * @param model null for the generic one
     * @param standsIn whether a newer one could not be used
     */
    record Entry(@Nullable Path file, @Nullable Model model, Path adaptationFile, boolean standsIn) {
        Path responsesFile() {
            return responsesOf(adaptationFile);
        }
    }

    private final NumberedFiles files;
    private final Entry start;

    ModelHistory(Path folder, @Nullable Model startingModel) {
        files = new NumberedFiles(folder, SUFFIX);
        start = new Entry(null, startingModel, folder.resolve("start.adaptation"), false);
    }

    /** Decodes with the newest model that is sound, leaving out the one given. */
    Entry useNewest(LiveDecoding live, @Nullable Path except) throws IOException {
        boolean passedOver = false;
        for (Path file : files.newestFirst()) {
            if (!file.equals(except)) {
                try {
                    return use(live, new Entry(file, ModelFile.read(file), adaptationOf(file), passedOver));
                } catch (BadInputException e) {
                    LOG.warn("Passing over a stored model for the one before it. {}", e.getMessage());
                    passedOver = true;
                }
            }
        }
        return use(live, new Entry(null, start.model(), start.adaptationFile(), passedOver));
    }

    Entry start() {
        return start;
    }

    Entry useStart(LiveDecoding live) {
        return use(live, start);
    }

    /** Stores a model and decodes with it. */
    Entry adopt(LiveDecoding live, Model model, List<LightResponse> responses, Entry replaced) throws IOException {
        Path file = files.next();
        Files.deleteIfExists(adaptationOf(file));
        Files.deleteIfExists(responsesOf(file));
        if (!responses.isEmpty()) {
            ResponsesFile.write(responsesOf(file), responses);
        }
        ModelFile.write(model, file);
        Entry adopted;
        try {
            adopted = use(live, new Entry(file, model, adaptationOf(file), false));
        } catch (RuntimeException unsuitable) {
            Files.delete(file);
            throw unsuitable;
        }
        prune(replaced, live.frequenciesHz());
        return adopted;
    }

    /** Goes back to the model before this one. A rename does it, which works on a full disk. */
    Entry undo(LiveDecoding live, Path file) throws IOException {
        setAside(file);
        return useNewest(live, file);
    }

    /** Goes back to the newest model for lights at their configured frequencies. */
    Entry undoRetuning(LiveDecoding live) throws IOException {
        Path target = newestFor(live.frequenciesHz()).orElse(null);
        if (target == null && !isFor(start.model(), live.frequenciesHz())) {
            throw new BadInputException("The model in decoder.model asks for other frequencies. Remove that key.");
        }
        List<Path> later = files.newestFirst().stream()
                .takeWhile(file -> !file.equals(target))
                .toList();
        // The one in use goes last, so that a failure on the way leaves it in use.
        for (int i = later.size() - 1; i >= 0; i--) {
            setAside(later.get(i));
        }
        return useNewest(live, null);
    }

    /** Decodes with the entry's model as it was before it adapted. */
    void resetAdaptation(LiveDecoding live, Entry entry) throws IOException {
        // The running decoder may save its state until it is replaced, so a stand-in runs while the file goes.
        Path unused = files.folder().resolve("reset.adaptation");
        live.use(entry.model(), unused);
        try {
            Files.deleteIfExists(entry.adaptationFile());
        } finally {
            use(live, entry);
        }
        Files.deleteIfExists(unused);
    }

    /** Spares the model that a reset of the frequencies would go back to. */
    private void prune(Entry replaced, List<Double> namesHz) {
        try {
            Path untuned = newestFor(namesHz).orElse(null);
            for (Path file : files.newestFirst().stream().skip(KEPT_MODELS).toList()) {
                if (!file.equals(replaced.file()) && !file.equals(untuned)) {
                    Files.deleteIfExists(adaptationOf(file));
                    Files.deleteIfExists(responsesOf(file));
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            LOG.warn("Cannot delete an old model: {}", FileProblems.explain(e));
        }
    }

    private Optional<Path> newestFor(List<Double> namesHz) throws IOException {
        for (Path file : files.newestFirst()) {
            try {
                if (isFor(ModelFile.read(file), namesHz)) {
                    return Optional.of(file);
                }
            } catch (BadInputException e) {
                LOG.debug("A damaged model is passed over.", e);
            }
        }
        return Optional.empty();
    }

    private static boolean isFor(@Nullable Model model, List<Double> namesHz) {
        return LightTuning.flickerHz(model, namesHz).equals(namesHz);
    }

    private static void setAside(Path file) throws IOException {
        Files.move(file, file.resolveSibling("undone" + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
    }

    private static Entry use(LiveDecoding live, Entry entry) {
        live.use(entry.model(), entry.adaptationFile());
        return entry;
    }

    private static Path adaptationOf(Path modelFile) {
        return withSuffix(modelFile, ".adaptation");
    }

    private static Path responsesOf(Path sibling) {
        return withSuffix(sibling, ".lights");
    }

    private static Path withSuffix(Path file, String suffix) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", suffix));
    }
}
