package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadPacerTest {
    private static final int STEP_PACKETS = 31;

    private final ReadPacer pacer = new ReadPacer(200_000_000);
    private final List<Long> delaysNs = new ArrayList<>();
    private long nowNs = -5_000_000_000L;
    private int wakeUps;
    private boolean urgent = true;

    @ParameterizedTest
    @CsvSource({"4000000, 1", "4000000, 4", "200000, 1"})
    void noStepIsDelayedWhateverTheSpeedOrTheAdaptersBatches(long packetNs, int batch) {
        read(100, packetNs, batch);
        assertThat(delaysNs).hasSize(100).containsOnly(0L);
        assertThat(wakeUps).isLessThan(100 * STEP_PACKETS / 3);
    }

    @ParameterizedTest
    @CsvSource({"4000000, 1", "4000000, 4", "200000, 1"})
    void whileNothingIsUrgentAStepTakesAFewWakeUpsAndIsStillNotDelayed(long packetNs, int batch) {
        urgent = false;
        read(100, packetNs, batch);
        assertThat(delaysNs).hasSize(100).containsOnly(0L);
        assertThat(wakeUps).isLessThan(100 * STEP_PACKETS / 4);
    }

    @Test
    void aPauseIsShortWhileAFaultWouldBeUrgentAndNeverFillsTheBlock() {
        ReadPacer small = new ReadPacer(100_000_000);
        for (long stepNs = 0; stepNs <= 2_000_000_000; stepNs += 200_000_000) {
            small.onStep(stepNs);
        }
        assertThat(small.pauseNs(true, 2_000_000_000)).isEqualTo(40_000_000);
        assertThat(small.pauseNs(false, 2_000_000_000)).isEqualTo(100_000_000);
    }

    @Test
    void aFasterRhythmIsCaughtUpWith() {
        read(20, 4_000_000, 1);
        read(20, 1_000_000, 1);
        assertThat(delaysNs).allMatch(delayNs -> delayNs <= 40_000_000);
        assertThat(delaysNs.subList(30, 40)).containsOnly(0L);
    }

    @Test
    void aBacklogIsReadWithoutPauses() {
        read(20, 4_000_000, 1);
        pacer.onStep(nowNs);
        assertThat(pacer.pauseNs(false, nowNs)).isZero();
    }

    /** The pipeline thread's loop, over packets that the port hands on in batches. */
    private void read(int steps, long packetNs, int batch) {
        long startNs = nowNs;
        long batchNs = packetNs * batch;
        long batches = 0;
        for (int step = 1; step <= steps; ) {
            nowNs = Math.max(nowNs + pacer.pauseNs(urgent, nowNs), startNs + (batches + 1) * batchNs);
            batches = (nowNs - startNs) / batchNs;
            wakeUps++;
            for (; step <= steps && batches * batch >= (long) step * STEP_PACKETS; step++) {
                delaysNs.add(nowNs - startNs - (step * STEP_PACKETS + batch - 1) / batch * batchNs);
                pacer.onStep(nowNs);
            }
        }
    }
}
