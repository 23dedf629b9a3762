package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.FileProblems;
import org.occipi.tools.system.Access;

/** Every change to the computer goes through here, so that Ctrl-C, on a thread of its own, can take all of it back. */
final class UndoLog {
    private final Deque<Step> undo = new ArrayDeque<>();
    private final Consumer<String> complaints;
    private boolean ended;
    private boolean undoFailed;

    /** A change, or its reverse. */
    @FunctionalInterface
    interface Step {
        void run() throws IOException;
    }

    UndoLog(Consumer<String> complaints) {
        this.complaints = complaints;
    }

    /** Notes the reverse first, so that a change that fails half way is taken back too. */
    synchronized void change(Step change, Step reverse) throws IOException {
        if (ended) {
            throw new IOException("The set-up has ended.");
        }
        undo.push(reverse);
        change.run();
    }

    void onUndo(Step reverse) throws IOException {
        change(() -> {}, reverse);
    }

    void write(Path file, String text, Access access) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8), access);
    }

    synchronized void write(Path file, byte[] content, Access access) throws IOException {
        createFolder(file.toAbsolutePath().getParent());
        if (Files.exists(file)) {
            byte[] before = Files.readAllBytes(file);
            Access accessBefore = Access.of(file);
            change(() -> access.write(file, content), () -> accessBefore.write(file, before));
        } else {
            change(() -> access.write(file, content), () -> Files.deleteIfExists(file));
        }
    }

    /** A point to which {@link #undoTo} returns. */
    synchronized int mark() {
        return undo.size();
    }

    synchronized void undoTo(int mark) {
        while (undo.size() > mark) {
            try {
                undo.pop().run();
            } catch (IOException e) {
                undoFailed = true;
                complaints.accept("One change could not be taken back: " + FileProblems.explain(e));
            }
        }
    }

    /** Takes everything back and allows no more. False if the set-up had already ended. */
    synchronized boolean rollBack() {
        boolean running = !ended;
        undoTo(0);
        ended = true;
        return running;
    }

    /** What to tell the user after {@link #rollBack}. */
    synchronized String outcome() {
        return undoFailed
                ? "Not everything could be put back: see above, and run 'sudo occipi doctor'."
                : "Everything is as it was.";
    }

    /** Makes the changes final. */
    synchronized void commit() throws IOException {
        onUndo(() -> {});
        undo.clear();
        ended = true;
    }

    /** Turns what {@link Host#systemctl} reports into a step's failure. */
    static void require(Optional<String> problem) throws IOException {
        if (problem.isPresent()) {
            throw new IOException(problem.get());
        }
    }

    private void createFolder(@Nullable Path folder) throws IOException {
        if (folder != null && !Files.exists(folder)) {
            createFolder(folder.getParent());
            change(() -> Files.createDirectory(folder), () -> Files.deleteIfExists(folder));
        }
    }
}
