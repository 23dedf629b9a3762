package org.occipi.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A process that is measured from outside, through Linux's {@code /proc}. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Path proc;

    /** What the threads of one name have used since their start. */
    record Use(long cpuNs, long runs) {
        static final Use NONE = new Use(0, 0);

        Use plus(Use other) {
            return new Use(cpuNs + other.cpuNs, runs + other.runs);
        }
    }

    Child(ProcessBuilder command, Path folder) throws IOException {
        process = command.redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
        proc = Path.of("/proc/" + process.pid());
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Of all its threads, also those that have ended, and of none of the programs that it starts. */
    long cpuNs() {
        return process.info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** By the thread's name, of which Linux keeps 15 characters. */
    Map<String, Use> threads() throws IOException {
        Map<String, Use> threads = new TreeMap<>();
        try (Stream<Path> tasks = Files.list(proc.resolve("task"))) {
            for (Path task : tasks.toList()) {
                try {
                    String[] counts =
                            Files.readString(task.resolve("schedstat")).strip().split(" ");
                    threads.merge(
                            Files.readString(task.resolve("comm")).strip(),
                            new Use(Long.parseLong(counts[0]), Long.parseLong(counts[2])),
                            Use::plus);
                } catch (IOException e) {
                    if (Files.exists(task)) {
                        throw e;
                    }
                }
            }
        }
        return threads;
    }

    double peakResidentMb() throws IOException {
        return Files.readAllLines(proc.resolve("status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
