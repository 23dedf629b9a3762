package org.occipi.tools.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.occipi.hal.testing.Needs;

/** Measures and prints one row of docs/results.md. {@code tools/performance} runs each in a JVM of its own. */
public final class Figures {
    private Figures() {}

    /** Takes the row's name, an empty folder to work in, and perhaps the launcher of a build to compare with. */
    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[1]);
        switch (args[0]) {
            case "speed" -> SpeedFigures.speed();
            case "growth" -> SpeedFigures.growth();
            case "week" -> VolumeFigures.week();
            case "scaling" -> VolumeFigures.scaling(folder);
            case "allocation" -> ThreadFigures.allocation(folder);
            case "leds" -> ThreadFigures.leds(folder);
            case "latency" -> LatencyFigures.latency(folder);
            case "daemon" ->
                DaemonFigures.footprint(
                        folder, Stream.of(args).skip(2).map(Path::of).findFirst());
            default -> throw new IllegalArgumentException("no row is called " + args[0]);
        }
    }

    /** Prints a line of the table. */
    static void row(String measure, String format, Object... values) {
        System.out.println("| " + measure + " | " + String.format(Locale.ROOT, format, values) + " |");
    }

    /** The command as a user starts it, with the launcher's JVM options. */
    static ProcessBuilder occipi(Object... args) {
        return command(launcher(), args);
    }

    static Path launcher() {
        return Needs.root().resolve("tools/occipi");
    }

    static ProcessBuilder command(Path program, Object... args) {
        return new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(args))
                .map(String::valueOf)
                .toList());
    }

    static String output(ProcessBuilder command) throws IOException {
        Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command.command()) + " failed");
        }
        return output;
    }

    /** A number in nested JSON objects. */
    static double number(Object json, String... keys) {
        Object value = json;
        for (String key : keys) {
            value = ((Map<?, ?>) value).get(key);
        }
        return ((Number) value).doubleValue();
    }

    static double quantileMs(List<Long> nanoseconds, double share) {
        return Timing.quantile(
                        nanoseconds.stream().mapToLong(Long::longValue).sorted().toArray(), share)
                / 1e6;
    }
}
