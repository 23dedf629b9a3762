package org.occipi.hal.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;

/** An emulator behind a pseudo-terminal, which socat provides and any serial program can open. */
public final class PseudoTerminal implements AutoCloseable {
    private static final long START_LIMIT_NS = 30_000_000_000L;
    private static final long IDLE_NS = 4_000_000;
    private static final long CLOSE_LIMIT_MS = 5000;

    private final Emulator device;
    private final Path link;
    private final LongSupplier nanoClock;
    private final Thread pump = new Thread(this::pump, "occipi-emulator");
    private @Nullable Process socat;
    private boolean closed;
    private volatile Optional<Exception> failure = Optional.empty();

    private PseudoTerminal(Emulator device, Path link, LongSupplier nanoClock) {
        this.device = device;
        this.link = link.toAbsolutePath();
        this.nanoClock = nanoClock;
    }

    /** Returns once the link leads to the terminal. While the device is unplugged, both are gone. */
    public static PseudoTerminal start(Emulator device, Path link, LongSupplier nanoClock) throws DeviceException {
        PseudoTerminal terminal = new PseudoTerminal(device, link, nanoClock);
        terminal.follow(true);
        terminal.pump.setDaemon(true);
        terminal.pump.start();
        return terminal;
    }

    /** The path to open. */
    public Path port() {
        return link;
    }

    /** What has stopped the emulator for good, such as a damaged recording. */
    public Optional<Exception> failure() {
        return failure;
    }

    @Override
    public synchronized void close() {
        closed = true;
        unplug();
    }

    private void pump() {
        byte[] buffer = new byte[4096];
        try {
            while (!isClosed()) {
                Process process = follow(device.fault() != Fault.UNPLUGGED);
                if (!exchange(process, buffer)) {
                    LockSupport.parkNanos(Math.min(IDLE_NS, device.nanosToNextFrame(nanoClock.getAsLong())));
                }
            }
        } catch (DeviceException | IOException | RuntimeException e) {
            failure = isClosed() ? Optional.empty() : Optional.of(e);
            close();
        }
    }

    /** Moves what is waiting in each direction; false if the device had nothing to say. */
    private boolean exchange(@Nullable Process process, byte[] buffer) throws IOException {
        if (process != null && process.getInputStream().available() > 0) {
            device.receive(buffer, process.getInputStream().read(buffer), nanoClock.getAsLong());
        }
        int count = device.transmit(buffer, 0, buffer.length, nanoClock.getAsLong());
        if (process != null && count > 0) {
            process.getOutputStream().write(buffer, 0, count);
            process.getOutputStream().flush();
        }
        return count > 0;
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private synchronized @Nullable Process follow(boolean plugged) throws DeviceException {
        if (!plugged || closed) {
            unplug();
        } else if (socat == null) {
            plug();
        } else if (!socat.isAlive()) {
            throw new DeviceException("socat, which provided " + link + ", has ended. Start the emulator again.");
        }
        return socat;
    }

    private void plug() throws DeviceException {
        // socat would replace whatever is there. Only the dead link of an emulator that was killed may go.
        if (Files.exists(link)) {
            throw new DeviceException(link + " exists already. Remove it, or choose another path for the port.");
        }
        if (!String.valueOf(link.getFileName()).matches("\\w[\\w.-]*") || !Files.isWritable(link.resolveSibling("."))) {
            throw new DeviceException("The port cannot be made at " + link
                    + ". Choose a folder that you may write to, and a name of letters, digits, dots and hyphens.");
        }
        Process process;
        try {
            // The link is named from within its folder, so that no character of the path can be read as an option.
            process = new ProcessBuilder("socat", "PTY,rawer,link=" + link.getFileName(), "STDIO")
                    .directory(link.resolveSibling(".").toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new DeviceException("A pseudo-terminal needs the program socat: sudo apt install socat", e);
        }
        socat = process;
        long startNs = System.nanoTime();
        while (!Files.exists(link)) {
            if (!process.isAlive() || System.nanoTime() - startNs > START_LIMIT_NS) {
                unplug();
                throw new DeviceException(
                        "socat could not make a pseudo-terminal at " + link + ". Choose another path.");
            }
            LockSupport.parkNanos(IDLE_NS);
        }
    }

    /** socat removes its link as it ends. */
    private void unplug() {
        Process process = socat;
        socat = null;
        if (process != null) {
            // Through the handle, which signals without first closing a pipe that the pump may be blocked on.
            process.toHandle().destroy();
            try {
                process.waitFor(CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            process.destroyForcibly();
        }
    }
}
