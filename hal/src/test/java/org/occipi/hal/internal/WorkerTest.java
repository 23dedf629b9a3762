package org.occipi.hal.internal;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.occipi.hal.testing.Await;

class WorkerTest {
    @Test
    void aWakeDuringAPollIsNotLostToALockThatThePollWaitsFor() {
        Semaphore lock = new Semaphore(0);
        AtomicInteger polls = new AtomicInteger();
        Worker worker = new Worker("worker", () -> {
            if (polls.incrementAndGet() == 1) {
                lock.acquireUninterruptibly();
                // Any wait for a lock may use up the thread's permit, as this does.
                LockSupport.parkNanos(1);
            }
            return Worker.UNTIL_WOKEN;
        });
        worker.start();
        try {
            Await.until("it polls", () -> polls.get() == 1);
            worker.wake();
            lock.release();

            Await.until("it polls again", () -> polls.get() > 1);
        } finally {
            worker.stop(Duration.ofSeconds(5));
        }
    }
}
