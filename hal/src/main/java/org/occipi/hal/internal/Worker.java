package org.occipi.hal.internal;

import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that repeats one short step until it is stopped, and allocates nothing of its own meanwhile. Any exception
 * ends it. Its owner starts and stops it; a supervisor learns that it has failed or hangs.
 */
public final class Worker {
    /** For {@link Task#poll}: idle until {@link #wake} or {@link #stop}. */
    public static final long UNTIL_WOKEN = Long.MAX_VALUE;

    /** For {@link Task#maxBlocking} of a task that writes files: an SD card can stall for many seconds. */
    public static final Duration DISK_BLOCKING = Duration.ofMinutes(5);

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private final Task task;
    private final Thread thread;
    private final AtomicLong phase = new AtomicLong();
    private volatile Runnable failureHandler = () -> {};
    private volatile boolean failed;
    private volatile boolean running = true;

    /** The thread's permit alone would not do: a poll that waits for a lock uses it up. */
    private volatile boolean woken;

    /** The work of one thread. */
    public interface Task {
        /** Does what is due, and returns how many nanoseconds to idle afterwards. It may be called sooner. */
        long poll();

        /** The last call, on the same thread, also after a failure. */
        default void finish() {}

        /** How long the present {@link #poll} may block before the thread counts as hung. Any thread may ask. */
        default Duration maxBlocking() {
            return Duration.ZERO;
        }
    }

    public Worker(String name, Task task) {
        this.task = task;
        thread = threads(name).newThread(this::run);
    }

    /** For executors, whose jobs may take any time and report their own failures. Such threads end with the JVM. */
    public static ThreadFactory threads(String name) {
        return job -> {
            Thread thread = new Thread(job, name);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((ended, cause) -> LOG.error("The thread {} failed.", name, cause));
            return thread;
        };
    }

    public String name() {
        return thread.getName();
    }

    public void start() {
        thread.start();
    }

    /** Ends the idling early, or the next one if a poll is under way. */
    public void wake() {
        woken = true;
        LockSupport.unpark(thread);
    }

    public void askToStop() {
        running = false;
        wake();
    }

    /** Asks the thread to finish, and waits a limited time for it. */
    public void stop(Duration timeout) {
        askToStop();
        try {
            thread.join(timeout.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The handler runs before {@link Task#finish}, or at once if the thread has already failed. */
    public void onFailure(Runnable handler) {
        failureHandler = handler;
        if (failed) {
            handler.run();
        }
    }

    /** Grows as a poll begins and as it ends: an odd number that stays the same is one long poll. */
    public long phase() {
        return phase.get();
    }

    public Duration maxBlocking() {
        return task.maxBlocking();
    }

    private void run() {
        try {
            while (running) {
                woken = false;
                phase.incrementAndGet();
                long idleNs = task.poll();
                phase.incrementAndGet();
                if (idleNs > 0 && running && !woken) {
                    LockSupport.parkNanos(idleNs);
                }
            }
        } catch (RuntimeException | Error e) {
            failed = true;
            failureHandler.run();
            throw e;
        } finally {
            task.finish();
        }
    }
}
