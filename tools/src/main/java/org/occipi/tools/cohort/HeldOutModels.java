package org.occipi.tools.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trainer;
import org.occipi.hal.BadInputException;

/**
 * The models with which one subject may be scored.
 *
 * @param generic for decoding without calibration; null if there is none
 * @param source where the generic model comes from
 * @param calibrated for each recording, a model from the subject's other ones; none if they have no others
 */
public record HeldOutModels(Subject subject, @Nullable Model generic, Source source, List<Model> calibrated) {
    /** The origins of a generic model. */
    public enum Source {
        NONE,
        OTHER_SUBJECTS,
        BUILT_IN,
        /** The built-in one was fitted to this subject too, and the folder has no one to make another from. */
        BUILT_IN_NOT_HELD_OUT
    }

    /**
     * Reads each recording once, and fits every model from the summaries.
     *
     * @param builtIn used for the subjects that it has not seen; the others get one fitted to the rest of the cohort
     */
    public static List<HeldOutModels> fit(
            List<Subject> cohort, Function<Subject, Trainer<?>> trainers, @Nullable Model builtIn, Progress progress) {
        Map<String, HeldOutModels> fitted = new HashMap<>();
        for (Subject subject : cohort) {
            if (!fitted.containsKey(subject.name())) {
                List<Subject> alike = cohort.stream().filter(subject::resembles).toList();
                new Group<>(trainers.apply(subject), alike, builtIn, progress)
                        .fit()
                        .forEach(models -> fitted.put(models.subject().name(), models));
            }
        }
        return cohort.stream()
                .map(subject -> Objects.requireNonNull(fitted.get(subject.name())))
                .toList();
    }

    /** Each subject's summaries, made on all cores. */
    public static <S> List<List<S>> summarise(Trainer<S> trainer, List<Subject> subjects, Progress progress) {
        List<LabelledRecording> all = subjects.stream()
                .flatMap(subject -> subject.recordings().stream())
                .toList();
        List<S> summaries = progress.map("Reading the recordings", all, trainer::summarise);
        List<List<S>> bySubject = new ArrayList<>();
        int next = 0;
        for (Subject subject : subjects) {
            bySubject.add(summaries.subList(next, next + subject.recordings().size()));
            next += subject.recordings().size();
        }
        return bySubject;
    }

    /** All but one fold. Up to eight items are a fold each; more share folds, which keeps the time linear in the data. */
    private static <T> List<T> outside(List<T> items, int fold, int folds) {
        return IntStream.range(0, items.size())
                .filter(i -> i % folds != fold)
                .mapToObj(items::get)
                .toList();
    }

    private record Group<S>(
            Trainer<S> trainer,
            List<Subject> subjects,
            @Nullable Model builtIn,
            Progress progress) {
        private static final int MAX_FOLDS = 8;

        List<HeldOutModels> fit() {
            List<List<S>> summaries = summarise(trainer, subjects, progress);
            int folds = Math.min(MAX_FOLDS, subjects.size());
            List<Optional<Model>> generics = progress.map(
                    "Fitting generic models",
                    IntStream.range(0, folds).boxed().toList(),
                    fold -> generic(summaries, fold, folds));
            return progress.map(
                    "Fitting personal models",
                    IntStream.range(0, subjects.size()).boxed().toList(),
                    i -> models(subjects.get(i), summaries.get(i), generics.get(i % folds)));
        }

        private Optional<Model> generic(List<List<S>> summaries, int fold, int folds) {
            boolean needed = IntStream.range(0, subjects.size())
                    .anyMatch(i -> i % folds == fold && !isNewToBuiltIn(subjects.get(i)));
            if (!needed || folds < 2) {
                return Optional.empty();
            }
            try {
                return Optional.of(Provenance.stamped(
                        trainer.fitGeneric(outside(summaries, fold, folds)), outside(subjects, fold, folds)));
            } catch (BadInputException e) {
                progress.note("No generic model for " + subjects.get(fold).name() + ": " + e.getMessage());
                return Optional.empty();
            }
        }

        private boolean isNewToBuiltIn(Subject subject) {
            return builtIn != null && !Provenance.mayHaveSeen(builtIn, subject);
        }

        private HeldOutModels models(Subject subject, List<S> own, Optional<Model> fromOthers) {
            Model generic = builtIn;
            Source source = builtIn == null ? Source.NONE : Source.BUILT_IN_NOT_HELD_OUT;
            if (isNewToBuiltIn(subject)) {
                source = Source.BUILT_IN;
            } else if (fromOthers.isPresent()) {
                generic = fromOthers.get();
                source = Source.OTHER_SUBJECTS;
            }
            return new HeldOutModels(subject, generic, source, calibrated(subject, own, generic));
        }

        private List<Model> calibrated(Subject subject, List<S> own, @Nullable Model generic) {
            int folds = Math.min(MAX_FOLDS, own.size());
            if (folds < 2) {
                return List.of();
            }
            try {
                List<Model> models = IntStream.range(0, folds)
                        .parallel()
                        .mapToObj(fold -> trainer.fit(outside(own, fold, folds), generic))
                        .toList();
                return IntStream.range(0, own.size())
                        .mapToObj(i -> models.get(i % folds))
                        .toList();
            } catch (BadInputException e) {
                progress.note("No calibrated score for " + subject.name() + ": " + e.getMessage());
                return List.of();
            }
        }
    }
}
