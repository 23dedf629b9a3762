package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void aFloodingClientIsRefusedAloneAndOnlyForAWhile() throws IOException {
        AtomicLong nowNs = new AtomicLong();
        RateLimit limit = new RateLimit(nowNs::get);
        InetAddress flooder = InetAddress.getByAddress(new byte[] {127, 0, 0, 2});

        assertThat(IntStream.range(0, 1000).filter(i -> limit.admits(flooder)).count())
                .isEqualTo(RateLimit.BURST);
        assertThat(limit.admits(InetAddress.getLoopbackAddress())).isTrue();
        nowNs.addAndGet(RateLimit.INTERVAL_NS);
        assertThat(limit.admits(flooder)).isTrue();
    }

    @Test
    void aCommandThatWasGivenUpNeverActs() {
        ControlThreadCalls controlThread = new ControlThreadCalls();
        AtomicBoolean acted = new AtomicBoolean();
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> controlThread.call(() -> acted.getAndSet(true)))
                .isInstanceOf(HttpError.class);
        assertThat(Thread.interrupted()).isTrue();
        controlThread.runPending();
        assertThat(acted).isFalse();
    }

    @Test
    void aRepeatedStopRunsOnceAndAfterAllThatCameBeforeItEvenAtShutdown() {
        ControlThreadCalls controlThread = new ControlThreadCalls();
        List<String> done = new CopyOnWriteArrayList<>();
        Runnable off = () -> done.add("off");
        controlThread.post(off);
        controlThread.post(() -> done.add("on"));
        IntStream.range(0, 1000).forEach(i -> controlThread.post(off));
        controlThread.runPending();
        assertThat(done).containsExactly("on", "off");

        controlThread.post(off);
        controlThread.finish();
        assertThat(done).containsExactly("on", "off", "off");
    }
}
