package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class IdleLimitTest {
    @Test
    void silenceIsNoticedFromTheStartAndAfterAKey() throws Exception {
        Semaphore idle = new Semaphore(0);
        try (IdleLimit typed =
                new IdleLimit(new ByteArrayInputStream(new byte[] {'y'}), Duration.ofMillis(20), idle::release)) {
            assertThat(idle.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
            assertThat(typed.read()).isEqualTo('y');
            assertThat(idle.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
        }
    }
}
