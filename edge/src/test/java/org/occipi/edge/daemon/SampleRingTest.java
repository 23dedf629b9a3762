package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

class SampleRingTest {
    private final SampleRing ring = new SampleRing(new SignalFormat(List.of("Oz", "O1"), 10), 16);
    private final SampleBlock written = new SampleBlock(2, 4);
    private final SampleBlock read = new SampleBlock(2, 64);
    private long tick;

    /** Each frame holds its own place on the signal's clock. */
    private void write(int lost, int frames) {
        written.clear();
        written.addGap(lost);
        tick += lost;
        for (int frame = 0; frame < frames; frame++, tick++) {
            written.add(new double[] {tick, -tick});
        }
        ring.write(written);
    }

    @Test
    void aTapStartsNowAndKeepsGaps() {
        write(0, 3);
        SampleTap tap = ring.tap();
        assertThat(tap.read(read)).isFalse();
        assertThat(tap.timeS()).isEqualTo(0.3);
        write(0, 2);
        write(20, 0);
        write(0, 4);
        assertThat(tap.read(read)).isTrue();
        assertThat(List.of(read.frames(), read.lostFrames(), read.microvolts(0, 0)))
                .containsExactly(2, 0L, 3.0);
        assertThat(tap.read(read)).isTrue();
        assertThat(List.of(read.frames(), read.lostFrames(), read.microvolts(0, 0)))
                .containsExactly(4, 20L, 25.0);
    }

    @Test
    void anOvertakenReaderGetsGapsButNeverAWrongFrame() {
        SampleTap tap = ring.tap();
        CompletableFuture<Void> writer =
                CompletableFuture.runAsync(() -> IntStream.range(0, 100_000).forEach(block -> write(0, 4)));
        long next = 0;
        while (next < 400_000 && !writer.isCompletedExceptionally()) {
            tap.read(read);
            next += read.lostFrames();
            for (int frame = 0; frame < read.frames(); frame++, next++) {
                if (read.microvolts(frame, 0) != next || read.microvolts(frame, 1) != -next) {
                    throw new AssertionError("frame " + next + " is torn or misplaced");
                }
            }
        }
        assertThat(next).isEqualTo(400_000);
    }
}
