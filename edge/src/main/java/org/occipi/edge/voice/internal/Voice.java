package org.occipi.edge.voice.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks through espeak-ng on a thread of its own. No method waits, and a new line cuts the old one short. */
public final class Voice implements AutoCloseable {
    public static final List<String> ESPEAK = List.of("espeak-ng");

    private static final Logger LOG = LoggerFactory.getLogger(Voice.class);

    private final List<String> program;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Worker.threads("occipi-voice"));
    private final AtomicLong newestLine = new AtomicLong();
    private volatile @Nullable ProcessHandle speaking;
    private volatile Optional<String> problem = Optional.empty();

    /** {@code program} is espeak-ng with any options. */
    public Voice(List<String> program) {
        this.program = List.copyOf(program);
    }

    public void say(String text, Language language) {
        long line = hush();
        if (!thread.isShutdown()) {
            thread.execute(() -> speak(line, text, language));
        }
    }

    /** Why the last line was not heard, and the remedy. */
    public Optional<String> problem() {
        return problem;
    }

    @Override
    public void close() {
        thread.shutdown();
        hush();
    }

    private long hush() {
        long line = newestLine.incrementAndGet();
        ProcessHandle stale = speaking;
        if (stale != null) {
            stale.destroyForcibly();
        }
        return line;
    }

    private void speak(long line, String text, Language language) {
        if (line != newestLine.get()) {
            return;
        }
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of("-v", language.code(), "-b", "1", "--stdin"));
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            speaking = process.toHandle();
            try (OutputStream words = process.getOutputStream()) {
                // espeak-ng takes what stands in double brackets for phonemes.
                words.write((line == newestLine.get() ? text.replace('[', '(').replace(']', ')') + "\n" : "")
                        .getBytes(UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            // Without a sound card it complains and still exits with 0.
            boolean heard = process.waitFor() == 0 && output.lines().noneMatch(said -> said.startsWith("error:"));
            report(line, heard ? null : "espeak-ng cannot play. Plug in a speaker, and try it with: espeak-ng hello");
        } catch (IOException e) {
            report(line, "espeak-ng cannot be run. Install it: sudo apt install espeak-ng");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            speaking = null;
        }
    }

    /** A line that was cut short proves nothing. */
    private void report(long line, @Nullable String cause) {
        Optional<String> now = Optional.ofNullable(cause).map(text -> "The box cannot speak, because " + text);
        if (line == newestLine.get() && !now.equals(problem)) {
            problem = now;
            now.ifPresent(text -> LOG.warn("{}", text));
        }
    }
}
