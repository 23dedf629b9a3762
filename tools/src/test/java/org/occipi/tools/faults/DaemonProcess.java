package org.occipi.tools.faults;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.occipi.tools.testing.Cli;

/** The daemon in a process of its own, whose log tells what it selects even while there is no broker. */
final class DaemonProcess implements AutoCloseable {
    final SelectionLog selections = new SelectionLog();

    private final Path config;
    private final Path clockFile;
    private final boolean fakeClock;
    private final List<String> log = Collections.synchronizedList(new ArrayList<>());
    private Process process;

    DaemonProcess(Path config, boolean fakeClock) throws IOException {
        this.config = config;
        this.fakeClock = fakeClock;
        clockFile = config.resolveSibling("clock");
        setClockOffset(0);
    }

    /** Programs in the folder {@code bin} beside the configuration stand in for the installed ones. */
    void start() throws IOException {
        ProcessBuilder builder = Cli.java(ThrottledDaemon.class, config).redirectErrorStream(true);
        builder.environment().merge("PATH", config.resolveSibling("bin").toString(), (usual, own) -> own + ":" + usual);
        if (fakeClock) {
            // The loader expands $LIB to the folder of this architecture's libraries.
            builder.environment()
                    .putAll(Map.of(
                            "LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1",
                            "FAKETIME_TIMESTAMP_FILE", clockFile.toString(),
                            "FAKETIME_NO_CACHE", "1",
                            "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                            "FAKETIME_FORCE_MONOTONIC_FIX", "0"));
        }
        Process started = builder.start();
        process = started;
        Thread reader = new Thread(() -> read(started));
        reader.setDaemon(true);
        reader.start();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Lets it shut down in order. */
    void stop() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }

    void kill() {
        if (process != null) {
            process.toHandle().destroyForcibly();
            process.onExit().join();
        }
    }

    void signal(String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    /** Moves the wall clock of the process. */
    void setClockOffset(long seconds) throws IOException {
        Path next =
                Files.writeString(clockFile.resolveSibling("next-clock"), String.format(Locale.ROOT, "%+d%n", seconds));
        Files.move(next, clockFile, StandardCopyOption.ATOMIC_MOVE);
    }

    /** From now on each second of EEG costs this many seconds. */
    void throttle(double cost) throws IOException {
        process.getOutputStream().write((cost + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    List<String> log() {
        return new ArrayList<>(log);
    }

    @Override
    public void close() {
        kill();
    }

    private void read(Process source) {
        source.inputReader(StandardCharsets.UTF_8).lines().forEach(line -> {
            log.add(line);
            selections.accept(line, System.nanoTime());
        });
    }
}
