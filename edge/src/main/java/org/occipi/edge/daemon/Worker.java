package org.occipi.edge.daemon;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A thread that repeats one short step until it is stopped. Any exception ends it and is reported as fatal. */
final class Worker {
    private final Thread thread;
    private final AtomicLong rounds = new AtomicLong();
    private volatile boolean running = true;

    /** The work of one thread. */
    interface Task {
        /** Does what is due, and returns how long to idle afterwards. */
        long poll();

        /** The last call, on the same thread, also after a failure. */
        default void finish() {}
    }

    Worker(String name, Task task, Consumer<Throwable> onFailure) {
        thread = new Thread(() -> run(task), name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, cause) -> onFailure.accept(cause));
    }

    void start() {
        thread.start();
    }

    /** Ends the idling early. */
    void wake() {
        LockSupport.unpark(thread);
    }

    /** Grows for as long as the thread is not stuck. */
    long rounds() {
        return rounds.get();
    }

    void askToStop() {
        running = false;
        wake();
    }

    /** Asks the thread to finish, and waits a limited time for it. */
    void stop(Duration patience) {
        askToStop();
        try {
            thread.join(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Task task) {
        try {
            while (running) {
                long idleNs = task.poll();
                rounds.incrementAndGet();
                if (idleNs > 0 && running) {
                    LockSupport.parkNanos(idleNs);
                }
            }
        } finally {
            task.finish();
        }
    }
}
