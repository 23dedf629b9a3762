package org.occipi.edge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/** Runs a program that saves without pause and prints a line after each save, and kills it in the middle. */
public final class Killed {
    /** {@code -Doccipi.kills=100} runs the long form. */
    public static final int TIMES = Integer.getInteger("occipi.kills", 4);

    private Killed() {}

    public static List<String> command(Class<?> program, Path argument) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName(),
                argument.toString());
    }

    /** The lines that it had printed: at least one. */
    public static List<String> whileSaving(Class<?> program, Path argument, Random random)
            throws IOException, InterruptedException {
        Process saver = new ProcessBuilder(command(program, argument))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> saved = new ArrayList<>();
        try (BufferedReader out = saver.inputReader()) {
            saved.add(out.readLine());
            LockSupport.parkNanos(random.nextInt(100_000_000));
            // By its handle, which leaves the pipe open for what it has printed.
            saver.toHandle().destroyForcibly();
            out.lines().forEach(saved::add);
        }
        assertThat(saver.waitFor()).isEqualTo(137);
        return saved;
    }
}
