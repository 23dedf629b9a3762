package org.occipi.edge.storage.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a state folder to one daemon, since two would undo each other's lights-off. The kernel holds the lock, so it
 * ends with the process, however that ends. As a task, it locks anew if someone clears the folder.
 */
public final class StateLock implements Worker.Task, AutoCloseable {
    public static final String FILE_NAME = "daemon.lock";

    private static final Logger LOG = LoggerFactory.getLogger(StateLock.class);
    private static final long CHECK_NS = 5_000_000_000L;

    private final Path folder;
    private final Path file;
    private @Nullable FileChannel held;
    private boolean closed;

    private StateLock(Path folder) {
        this.folder = folder;
        file = folder.resolve(FILE_NAME);
    }

    /**
     * A folder that cannot be written is no reason to leave the person without their box, and whatever then fails to
     * be stored says so itself.
     *
     * @throws DeviceException if another daemon has the folder
     */
    public static StateLock take(Path stateDir) throws DeviceException {
        StateLock lock = new StateLock(stateDir);
        if (lock.isRefused()) {
            throw new DeviceException(lock.refusal());
        }
        return lock;
    }

    @Override
    public synchronized long poll() {
        if (!closed && (held == null || !Files.exists(file)) && isRefused()) {
            LOG.error("{}", refusal());
        }
        return CHECK_NS;
    }

    @Override
    public Duration maxBlocking() {
        return Worker.DISK_BLOCKING;
    }

    @Override
    public synchronized void close() {
        closed = true;
        release();
    }

    private String refusal() {
        return "Another Occipi daemon is using " + folder + ". Stop that one, or give each its own 'state_dir'.";
    }

    private boolean isRefused() {
        release();
        boolean refused = false;
        try {
            Files.createDirectories(folder);
            held = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (held.tryLock() != null) {
                return false;
            }
            refused = true;
        } catch (OverlappingFileLockException inThisProcess) {
            refused = true;
        } catch (IOException e) {
            LOG.debug("{} cannot be locked.", file, e);
        }
        release();
        return refused;
    }

    private void release() {
        try {
            if (held != null) {
                held.close();
            }
        } catch (IOException e) {
            LOG.debug("{} cannot be closed.", file, e);
        }
        held = null;
    }
}
