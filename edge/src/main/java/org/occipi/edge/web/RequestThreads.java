package org.occipi.edge.web;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.occipi.hal.internal.Worker;

/**
 * A few threads for requests. When all are taken, a new request waits and the oldest is cut off, so slow clients lock
 * nobody out. Any request may be a stop, so none is refused, and none is cut off before it has had its turn.
 */
final class RequestThreads implements Executor, AutoCloseable {
    static final int MAX_REQUESTS = 32;

    /** Long enough to read a request that has arrived, and short enough to clear a crowd of 400 within a second. */
    static final long TURN_NS = TimeUnit.MILLISECONDS.toNanos(50);

    private static final long IDLE_S = 20;

    /** Oldest first. One that has been cut off is no longer here, but stays admitted until it ends. */
    private final Map<Thread, Long> beganNs = new LinkedHashMap<>();

    private final ExecutorService pool = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_S, TimeUnit.SECONDS, new SynchronousQueue<>(), Worker.threads("occipi-web"));
    private int admitted;

    /** Holds up the server while it waits, which leaves later connections in the kernel's queue, in order. */
    @Override
    public void execute(Runnable request) {
        admit();
        pool.execute(() -> {
            begin();
            try {
                request.run();
            } finally {
                end();
            }
        });
    }

    private synchronized void admit() {
        try {
            while (admitted == MAX_REQUESTS) {
                TimeUnit.NANOSECONDS.timedWait(this, cutOffOldestIfDue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RejectedExecutionException(e);
        }
        admitted++;
    }

    /** Returns the nanoseconds after which to try again. */
    private long cutOffOldestIfDue() {
        if (beganNs.isEmpty()) {
            return TURN_NS;
        }
        Map.Entry<Thread, Long> oldest = beganNs.entrySet().iterator().next();
        long leftNs = oldest.getValue() + TURN_NS - System.nanoTime();
        if (leftNs > 0) {
            return leftNs;
        }
        // This closes the connection that it waits on.
        oldest.getKey().interrupt();
        beganNs.remove(oldest.getKey());
        return TURN_NS;
    }

    private synchronized void begin() {
        beganNs.put(Thread.currentThread(), System.nanoTime());
    }

    private synchronized void end() {
        beganNs.remove(Thread.currentThread());
        admitted--;
        notifyAll();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
