package org.occipi.edge.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.FrequencySearch;
import org.occipi.edge.calibration.internal.Judgement;
import org.occipi.edge.calibration.internal.profile.ProfileStore;
import org.occipi.edge.model.Model;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.hal.BadInputException;
import org.occipi.hal.recording.Recordings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The background work of one calibration: it saves the EEG as it comes, fits and judges a model, may ask for a second
 * round for a weak light, and only then changes the profile.
 */
final class Session implements Callable<Outcome> {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final int KEPT_RECORDINGS = 5;

    private final ProfileStore profiles;
    private final Calibrator calibrator;
    private final RoundRecording firstRound;
    private final boolean mayRetune;
    private final Supplier<OptionalDouble> refreshHz;
    private final Clock wallClock;
    private final AtomicReference<@Nullable FrequencySearch> wantedSearch = new AtomicReference<>();
    private final CompletableFuture<Optional<RoundRecording>> secondRound = new CompletableFuture<>();
    private final AtomicReference<@Nullable Outcome> abortedWith = new AtomicReference<>();

    Session(
            ProfileStore profiles,
            Calibrator calibrator,
            RoundRecording firstRound,
            boolean mayRetune,
            Supplier<OptionalDouble> refreshHz,
            Clock wallClock) {
        this.profiles = profiles;
        this.calibrator = calibrator;
        this.firstRound = firstRound;
        this.mayRetune = mayRetune;
        this.refreshHz = refreshHz;
        this.wallClock = wallClock;
    }

    /** The search that the session waits to be cued, once. Answer with {@link #searchIn}, or abort. Any thread. */
    Optional<FrequencySearch> takeSearch() {
        FrequencySearch search = wantedSearch.getAndSet(null);
        return secondRound.isDone() ? Optional.empty() : Optional.ofNullable(search);
    }

    void searchIn(RoundRecording recording) {
        secondRound.complete(Optional.of(recording));
    }

    /**
     * Ends the session with this outcome, unless the profile is being changed already. A failure in the second round
     * costs only that round. The caller then ends the round's recording. Any thread.
     */
    void abort(Outcome outcome) {
        abortedWith.updateAndGet(first -> first == null || outcome.kind() == Outcome.Kind.CANCELLED ? outcome : first);
        secondRound.complete(Optional.empty());
    }

    @Override
    public Outcome call() throws IOException {
        Model adaptation = profiles.adaptation();
        NumberedFiles recordings = profiles.recordings();
        for (Path old : recordings.newestFirst().stream().skip(KEPT_RECORDINGS).toList()) {
            Files.delete(old);
        }
        Path file = recordings.next(wallClock);
        firstRound.saveTo(file, wallClock);
        Outcome aborted = abortedWith.get();
        if (aborted != null) {
            Files.deleteIfExists(file);
            return aborted;
        }
        Judgement first = Judgement.by(calibrator, Recordings.open(file), profiles.model(), adaptation);
        aborted = abortedWith.get();
        if (aborted != null || first.search().isEmpty() || !mayRetune) {
            return aborted != null ? aborted : apply(first);
        }
        FrequencySearch planned = first.search().get();
        OptionalDouble screenHz = refreshHz.get();
        FrequencySearch search = screenHz.isEmpty()
                ? planned
                : planned.onScreen(screenHz.getAsDouble()).orElse(null);
        if (search == null) {
            return apply(first)
                    .and("This screen can show no other frequency for "
                            + planned.lights().describe(planned.light()) + ". Use a faster one to try some.");
        }
        Optional<Judgement> second = search(search, recordings.next(wallClock));
        aborted = abortedWith.get();
        if (aborted != null && aborted.kind() == Outcome.Kind.CANCELLED) {
            return aborted;
        }
        // Stored even if the second replaces it, for a reset of the frequencies to go back to.
        Outcome outcome = apply(first);
        if (second.isPresent()) {
            return apply(second.get());
        }
        return outcome.and(
                aborted == null
                        ? "No other frequency did better for " + search.lights().describe(search.light())
                                + ". Check that it is as bright and as easy to see as the others."
                        : "Trying other frequencies was interrupted. Calibrate again to finish that.");
    }

    /** The recording is not kept: its many frequencies would mislead 'occipi train'. */
    private Optional<Judgement> search(FrequencySearch search, Path file) throws IOException {
        wantedSearch.set(search);
        Optional<RoundRecording> recording = secondRound.join();
        if (recording.isEmpty()) {
            return Optional.empty();
        }
        try {
            recording.get().saveTo(file, wallClock);
            return abortedWith.get() == null ? search.conclude(Recordings.open(file)) : Optional.empty();
        } catch (BadInputException e) {
            LOG.warn("The other frequencies cannot be judged. {}", e.getMessage());
            abort(Outcome.failed(String.valueOf(e.getMessage())));
            return Optional.empty();
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private Outcome apply(Judgement judgement) throws IOException {
        Outcome outcome = Outcome.of(judgement.assessment());
        if (outcome.kind() == Outcome.Kind.ADOPTED) {
            profiles.adopt(judgement.assessment().model(), judgement.lights());
        } else if (outcome.kind() == Outcome.Kind.KEPT) {
            profiles.noteResponses(judgement.lights());
        }
        return outcome;
    }
}
