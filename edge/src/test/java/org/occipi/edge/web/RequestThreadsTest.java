package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.occipi.hal.testing.Await;

class RequestThreadsTest {
    private final RequestThreads threads = new RequestThreads();

    @AfterEach
    void close() {
        threads.close();
    }

    private static void stallUntilCutOff() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException cutOff) {
            // As with a closed connection, the request goes on to its end.
        }
    }

    @Test
    void oneRequestTooManyCutsOffTheOldestButNotBeforeItHasHadItsTurn() throws InterruptedException {
        BlockingQueue<Integer> started = new LinkedBlockingQueue<>();
        List<Integer> cut = new CopyOnWriteArrayList<>();
        long beganNs = System.nanoTime();
        for (int i = 0; i <= RequestThreads.MAX_REQUESTS; i++) {
            int request = i;
            threads.execute(() -> {
                started.add(request);
                stallUntilCutOff();
                cut.add(request);
            });
            started.take();
        }

        assertThat(System.nanoTime() - beganNs).isGreaterThanOrEqualTo(RequestThreads.TURN_NS);
        // On a busy machine the first may be so slow to end that the second is cut off too.
        assertThat(cut).isNotEmpty().doesNotContain(RequestThreads.MAX_REQUESTS);
        Await.until("the oldest has been cut off", () -> cut.contains(0));
    }

    @Test
    void noneOfACrowdIsRefusedOrExceedsTheLimitHoweverSlowlyThoseCutOffEnd() {
        int crowd = 4 * RequestThreads.MAX_REQUESTS;
        AtomicInteger served = new AtomicInteger();
        AtomicInteger running = new AtomicInteger();
        AtomicInteger mostAtOnce = new AtomicInteger();
        for (int i = 0; i < crowd; i++) {
            threads.execute(() -> {
                mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
                served.incrementAndGet();
                stallUntilCutOff();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                running.decrementAndGet();
            });
        }

        Await.until("all have been taken up", () -> served.get() == crowd);
        assertThat(mostAtOnce.get()).isLessThanOrEqualTo(RequestThreads.MAX_REQUESTS);
    }
}
