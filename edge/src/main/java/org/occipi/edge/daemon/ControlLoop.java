package org.occipi.edge.daemon;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.occipi.edge.service.Service;
import org.occipi.hal.internal.Worker;

/** The control thread's work: pipeline steps first, then messages, then the services' timers. */
final class ControlLoop implements Worker.Task {
    private static final int INBOX_CAPACITY = 256;
    private static final int MESSAGES_PER_ROUND = 32;

    private final StepQueue steps;
    private final Service services;
    private final Runnable onFinish;
    private final LongSupplier nanoClock;
    private final BlockingQueue<Runnable> inbox = new ArrayBlockingQueue<>(INBOX_CAPACITY);
    private volatile boolean finished;

    ControlLoop(StepQueue steps, Service services, Runnable onFinish, LongSupplier nanoClock) {
        this.onFinish = onFinish;
        this.steps = steps;
        this.services = services;
        this.nanoClock = nanoClock;
    }

    /** Waits for room, so that a flood of messages slows its sender down and no "disarm" is dropped. */
    void post(Runnable task) {
        try {
            while (!finished) {
                if (inbox.offer(task, Service.TICK_NS, TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public long poll() {
        steps.drainTo(services, nanoClock);
        for (int i = 0; i < MESSAGES_PER_ROUND && !inbox.isEmpty(); i++) {
            Runnable message = inbox.remove();
            // A step that ends a motion must not wait behind a run of messages.
            steps.drainTo(services, nanoClock);
            message.run();
        }
        long nowNs = nanoClock.getAsLong();
        services.tick(nowNs);
        return inbox.isEmpty() ? services.idleNs(nowNs) : 0;
    }

    @Override
    public void finish() {
        finished = true;
        try {
            // One of them may be a stop that has to outlast the restart.
            for (int i = 0; i < INBOX_CAPACITY && !inbox.isEmpty(); i++) {
                inbox.remove().run();
            }
        } finally {
            onFinish.run();
        }
    }

    /** False while the thread is in its loop, or hangs there. Any thread. */
    boolean isFinished() {
        return finished;
    }
}
