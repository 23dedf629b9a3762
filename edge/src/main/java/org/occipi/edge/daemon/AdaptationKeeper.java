package org.occipi.edge.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.model.ModelFile;
import org.occipi.hal.BadInputException;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.FileProblems;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries what a decoder learns online over restarts. It writes rarely, to spare the SD card. */
final class AdaptationKeeper implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(AdaptationKeeper.class);
    private static final long SAVE_INTERVAL_NS = 60_000_000_000L;

    private @Nullable Adaptive decoder;
    private @Nullable Path file;
    private long savedUpdates;
    private boolean failing;

    /**
     * Resumes this decoder from the file and keeps it there from now on. The former decoder is saved a last time,
     * unless its file is the same: the caller is then replacing or resetting what it learnt.
     */
    synchronized void keep(@Nullable Adaptive next, Path nextFile) {
        if (!nextFile.equals(file)) {
            save();
        }
        decoder = next;
        file = nextFile;
        if (next != null) {
            resume(next, nextFile);
            savedUpdates = next.updates();
        }
    }

    @Override
    public long poll() {
        save();
        return SAVE_INTERVAL_NS;
    }

    @Override
    public Duration maxBlocking() {
        return Worker.DISK_BLOCKING;
    }

    @Override
    public void finish() {
        save();
    }

    private static void resume(Adaptive decoder, Path file) {
        if (!Files.exists(file)) {
            return;
        }
        try {
            LOG.info(
                    decoder.resume(ModelFile.read(file))
                            ? "Adaptation resumes from {}."
                            : "Adaptation starts afresh: {} belongs to another model.",
                    file);
        } catch (BadInputException e) {
            LOG.warn("Adaptation starts afresh, because {} cannot be used.", file);
            LOG.debug("The reason", e);
        }
    }

    synchronized void save() {
        if (decoder == null || file == null || decoder.updates() == savedUpdates) {
            return;
        }
        long updates = decoder.updates();
        try {
            ModelFile.write(decoder.snapshot(), file);
            savedUpdates = updates;
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("Adaptation goes on, but cannot be saved under state_dir. {}", FileProblems.explain(e));
            }
            failing = true;
        }
    }
}
