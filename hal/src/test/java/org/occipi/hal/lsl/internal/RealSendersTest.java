package org.occipi.hal.lsl.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.internal.SampleClock;
import org.occipi.hal.recording.internal.xdf.StreamInfo;

/** The habits of real programs, as their sources show them, on a simulated clock. */
class RealSendersTest {
    private static final double LIMIT_S = 0.5;

    private final Random random = new Random(1);

    /** Dates samples as the daemon does, and connects again a second after each loss of the link. */
    private static final class Receiver {
        final StreamTiming timing;
        final SampleClock dating;
        final List<String> problems = new ArrayList<>();
        StreamTiming.@Nullable Run run;
        double connectS;
        long position;
        long lost;
        double freshS;
        double lastFreshS;
        double oldS;
        double oldestS;
        final double rateHz;

        Receiver(String name, double statedHz, double trueHz) {
            rateHz = trueHz;
            String xml = ScriptedOutlet.xml(name, "u1", "float32", 1, "")
                    .replace("source-u1", name + "00:55")
                    .replace(">250<", ">" + statedHz + "<");
            SignalFormat format = new SignalFormat(List.of("Oz"), trueHz);
            timing = new StreamTiming(
                    new LslSettings("laptop", name, format, statedHz, List.of(), Double.NaN, 500_000_000),
                    StreamInfo.parse(xml));
            dating = new SampleClock(trueHz);
        }

        /** A chunk arrives, whose last sample was truly taken at that time. */
        void receive(double nowS, double takenS, double... stampsS) {
            long nowNs = (long) (nowS * 1e9);
            if (nowS < connectS) {
                return;
            }
            boolean first = run == null;
            if (first) {
                run = timing.connect(0, nowNs);
                dating.restart();
            }
            for (double stampS : stampsS) {
                long missing = run.add(stampS);
                lost += missing;
                position += 1 + missing;
                assertThat(!first || run.isOnSendersClock(nowNs)).isTrue();
                first = false;
            }
            if (run.isTrusted()) {
                run.pass();
                dating.observe(position, nowNs - run.deliver(false, nowNs));
                if (nowS - dating.takenNs(position) * 1e-9 <= LIMIT_S) {
                    freshS += stampsS.length / rateHz;
                    lastFreshS = nowS;
                    oldestS = Math.max(oldestS, nowS - takenS);
                    oldS += nowS - takenS > LIMIT_S + 0.1 ? stampsS.length / rateHz : 0;
                }
            }
            try {
                run.check(nowNs);
            } catch (DeviceException e) {
                problems.add(e.getMessage());
                run = null;
                connectS = nowS + 1;
            }
        }

        /** As liblsl stamps a chunk: the last sample now, and the others by the stated rate. */
        void receiveChunk(double nowS, double takenS, int frames, double statedHz) {
            receive(
                    nowS + 0.001,
                    takenS,
                    IntStream.range(0, frames)
                            .mapToDouble(i -> nowS - (frames - 1 - i) / statedHz)
                            .toArray());
        }
    }

    /** The OpenBCI GUI sends at most ten samples for each frame that it draws, and queues the rest. */
    private Receiver gui(double connectS, double lengthS, double trueHz, DoubleUnaryOperator framesPerSecond) {
        Receiver box = new Receiver("obci_eeg1", 250, 250);
        box.connectS = connectS;
        long sent = 0;
        for (double frameS = 0; frameS < lengthS; frameS += 1 / framesPerSecond.applyAsDouble(frameS)) {
            if (frameS * trueHz >= sent + 10) {
                sent += 10;
                box.receiveChunk(frameS + 0.002 * random.nextExponential(), sent / trueHz, 10, 250);
            }
        }
        return box;
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, 22, 24, 24.5, 24.85})
    void aGuiThatCannotKeepUpNeverPassesOldEegForFresh(double framesPerSecond) {
        Receiver box = gui(0, 900, 250, timeS -> timeS < 60 ? 60 : framesPerSecond);

        assertThat(box.oldS).isZero();
        assertThat(box.freshS).isGreaterThan(59);
        assertThat(box.problems).isNotEmpty().allMatch(problem -> problem.contains("frame rate"));
        assertThat(box.problems).noneMatch(problem -> problem.contains("true_rate"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {24, 26, 30})
    void aQueueFromBeforeTheConnectionIsNoticedWithinSeconds(double framesPerSecond) {
        Receiver box = gui(240, 600, 250, timeS -> timeS < 230 ? 24 : framesPerSecond);

        assertThat(box.oldS).isLessThan(2.5);
        assertThat(box.lastFreshS > 599).as("works again once it has caught up").isEqualTo(framesPerSecond > 25);
    }

    @Test
    void aGuiWhoseSpeedWandersOrThatFreezesNeverPassesOldEegForFresh() {
        assertThat(gui(0, 3600, 250, timeS -> timeS < 20 ? 60 : 25 - 3 * Math.sin(timeS / 20)).oldS)
                .isZero();
        Receiver frozen = gui(0, 600, 250, timeS -> timeS % 100 > 99.96 ? 0.7 : 30);
        assertThat(frozen.oldS).isZero();
        assertThat(frozen.freshS).isGreaterThan(480);
    }

    @ParameterizedTest
    @CsvSource({"24, 24.95", "24, 25", "24, 25.1", "24, 25.2", "24.8, 25", "15, 25", "5, 25"})
    void aQueueThatStopsGrowingStaysOldOverEveryReconnection(double slowFps, double laterFps) {
        Receiver box = gui(0, 900, 250, timeS -> timeS < 60 ? 60 : timeS < 300 ? slowFps : laterFps);

        assertThat(box.oldS).isZero();
        assertThat(box.lastFreshS).isLessThan(300);
        assertThat(box.problems).last().asString().contains("behind", "restart the stream");
        assertThat(box.timing.advice()).get().asString().contains("behind", "restart the stream");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 60", "0.5, 200", "1, 100", "1, 300", "2, 200", "3, 100"})
    void aGuiThatWandersSlowlyAroundItsPaceNeverPassesOldEegForFresh(double swingFps, double radianS) {
        Receiver box = gui(0, 3600, 250, timeS -> timeS < 20 ? 60 : 25 - swingFps * Math.sin((timeS - 20) / radianS));

        assertThat(box.oldS).isZero();
    }

    /** The first part of so gentle a slowing passes for the amplifier's drift. */
    @ParameterizedTest
    @CsvSource({"0.2, 100", "0.3, 200"})
    void aGuiThatWandersVeryGentlyHidesLittleAge(double swingFps, double radianS) {
        Receiver box = gui(0, 3600, 250, timeS -> timeS < 20 ? 60 : 25 - swingFps * Math.sin((timeS - 20) / radianS));

        assertThat(box.oldestS).isLessThan(LIMIT_S + 0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {25.2, 26, 28, 30, 60})
    void aSurplusWorksTheQueueOff(double laterFps) {
        Receiver box = gui(0, 2400, 250, timeS -> timeS < 60 ? 60 : timeS < 300 ? 24 : laterFps);

        assertThat(box.oldS).isZero();
        assertThat(box.lastFreshS).isGreaterThan(2399);
        assertThat(box.timing.advice()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-500, 500})
    void anAmplifiersClockMayBeOffForAWholeNight(double ppm) {
        Receiver box = gui(0, 36_000, 250 * (1 + ppm * 1e-6), timeS -> 60);

        assertThat(box.problems).isEmpty();
        assertThat(box.freshS).isGreaterThan(35_999 * (1 + ppm * 1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.04, 30", "0.3, 30", "1.5, 60", "30, 3000"})
    void dropOutsAtRandomBuildUpNoAge(double lossS, double meanIntervalS) {
        Receiver box = new Receiver("script", 250, 250);
        for (double takenS = 0; takenS < 7200; takenS += 0.04) {
            takenS += takenS < 7100 && random.nextDouble() < 0.04 / meanIntervalS ? lossS : 0;
            box.receiveChunk(takenS + 0.01 * random.nextExponential(), takenS, 10, 250);
        }

        assertThat(box.lastFreshS).isGreaterThan(7199);
    }

    @ParameterizedTest
    @CsvSource({"30, 250", "60, 250", "60, 249.5", "45, 251.5"})
    void aGuiThatKeepsUpLosesNothing(double framesPerSecond, double trueHz) {
        Receiver box = gui(0, 3600, trueHz, timeS -> framesPerSecond);

        assertThat(box.problems).isEmpty();
        assertThat(box.lost).isZero();
        assertThat(box.freshS).isGreaterThan(3599.9 * trueHz / 250);
        assertThat(box.timing.advice()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1.5})
    void aLossAfterWhichTheSenderKeepsPaceIsNoQueue(double lossS) {
        Receiver box = new Receiver("script", 250, 250);
        for (double takenS = 0; takenS < 600; takenS += 0.04) {
            if (takenS % 100 < 100 - lossS) {
                box.receiveChunk(takenS + 0.01 * random.nextExponential(), takenS, 10, 250);
            }
        }

        assertThat(box.freshS).isGreaterThan(lossS < LIMIT_S ? 590 : 500);
    }

    /** A script sleeps, and then pushes one by one, each with a reading of the clock, what it has up to some time. */
    private Receiver bursts(double lengthS, double sleepS, DoubleUnaryOperator newestS, DoublePredicate isLost) {
        Receiver box = new Receiver("script", 250, 250);
        long sent = 0;
        for (double nowS = sleepS; nowS < lengthS; nowS += sleepS + 0.002 * random.nextDouble()) {
            double pushS = nowS;
            long upTo = (long) (newestS.applyAsDouble(nowS) * 250);
            double[] stampsS = LongStream.range(sent, upTo)
                    .filter(frame -> !isLost.test(frame / 250.0))
                    .mapToDouble(frame -> pushS - (upTo - frame) * 2e-5)
                    .toArray();
            sent = upTo;
            if (stampsS.length > 0) {
                box.receive(nowS + 0.001, sent / 250.0, stampsS);
            }
        }
        return box;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.125, 0.2})
    void reconnectionsDoNotWearAwayTheQueueOfAScriptThatSendsInBursts(double sleepS) {
        Receiver box =
                bursts(1800, sleepS, timeS -> timeS - 0.04 * Math.max(0, Math.min(60, timeS - 60)), timeS -> false);
        assertThat(box.oldS).isZero();
        assertThat(box.lastFreshS).isBetween(60.0, 120.0);
    }

    @Test
    void aShortQueueIsWaitedOutForAWholeNightWithoutReconnecting() {
        Receiver box = bursts(
                36_000,
                0.2,
                timeS -> timeS - 0.04 * Math.max(0, Math.min(20, timeS - 60)) - 0.03 * random.nextDouble(),
                timeS -> false);
        assertThat(box.oldS).isZero();
        assertThat(box.problems).hasSizeLessThan(10).last().asString().contains("behind", "restart the stream");
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.6", "0.2, 1.5", "0.125, 1", "0.05, 1"})
    void aScriptThatSendsInBurstsOutlivesItsDropOuts(double sleepS, double lossS) {
        Receiver box = bursts(1800, sleepS, timeS -> timeS, timeS -> timeS > 100 && timeS % 250 < lossS);
        assertThat(box.freshS).isGreaterThan(1650);
        assertThat(box.lastFreshS).isGreaterThan(1799);
    }

    @Test
    void largeChunksThatFallBehindAreNotTakenForLosses() {
        Receiver box = new Receiver("script", 250, 250);
        for (int chunk = 1; chunk < 1000; chunk++) {
            box.receiveChunk(chunk * 0.416 + 0.001 * random.nextDouble(), chunk * 0.4, 100, 250);
        }

        assertThat(box.oldS).isZero();
    }

    /** muselsl fits its period by recursive least squares, to an index that skips two packets too many at a loss. */
    @ParameterizedTest
    @CsvSource({"0, 0.02, 2", "1800, 0.02, 2", "0, 0.1, 2", "0, 0, 2", "0, 0.02, 0"})
    void muselslStaysFreshAndItsLossesAreCountedRight(double connectS, double lossRate, int surplusPackets) {
        Receiver box = new Receiver("Muse", 256, 256);
        box.connectS = connectS;
        double periodS = 1 / 256.0;
        double sumOfSquares = 1e4;
        long index = 0;
        long trulyLost = 0;
        int missed = 0;
        for (int packet = 1; packet * 12 / 256.0 < connectS + 3600; packet++) {
            double takenS = packet * 12 / 256.0;
            if (takenS > 3 && random.nextDouble() < lossRate) {
                missed++;
                continue;
            }
            index += 12 + (missed > 0 ? 12 * (missed + surplusPackets) : 0);
            trulyLost += box.run == null ? 0 : 12 * missed;
            missed = 0;
            double nowS = takenS + 0.03 * random.nextDouble();
            sumOfSquares += (double) index * index;
            periodS += index * (nowS - index * periodS) / sumOfSquares;
            double[] stampsS = new double[12];
            for (int i = 0; i < 12; i++) {
                stampsS[i] = (index - 11 + i) * periodS;
            }
            box.receive(nowS, takenS, stampsS);
        }

        assertThat(box.problems).isEmpty();
        assertThat(box.lost).isBetween(trulyLost - 36, trulyLost);
        assertThat(box.freshS).isGreaterThan(3599 - trulyLost / 256.0);
    }

    @Test
    void aScriptThatPushesOnceASecondIsToldToSendMoreOften() {
        Receiver box = new Receiver("brainflow", 250, 250);
        for (int second = 1; second < 60; second++) {
            box.receiveChunk(second + 0.003 * random.nextDouble(), second, 250, 250);
        }
        assertThat(box.problems).isEmpty();
        assertThat(box.timing.advice()).get().asString().contains("bursts", "five times a second");

        for (double nowS = 59.1; nowS < 63; nowS += 0.1) {
            box.receiveChunk(nowS, nowS, 25, 250);
        }
        assertThat(box.timing.advice()).isEmpty();
    }

    private Receiver roundRate(double statedHz, double trueHz, double configuredHz, boolean counted) {
        Receiver box = new Receiver("script", statedHz, configuredHz);
        for (int sent = 8; sent < 600 * trueHz; sent += 8) {
            double nowS = sent / trueHz + 0.003 * random.nextExponential();
            int last = sent;
            if (counted) {
                box.receive(
                        nowS,
                        sent / trueHz,
                        IntStream.range(-7, 1)
                                .mapToDouble(i -> (last + i) / statedHz)
                                .toArray());
            } else {
                box.receiveChunk(nowS, sent / trueHz, 8, statedHz);
            }
        }
        return box;
    }

    @ParameterizedTest
    @CsvSource({"250, 256, true", "250, 256, false", "256, 250, true", "256, 250, false"})
    void aWrongRateIsNamedBesideTheTrueOneWhichCanThenBeUsed(int statedHz, int trueHz, boolean counted) {
        Receiver box = roundRate(statedHz, trueHz, statedHz, counted);
        assertThat(box.timing.advice().orElseGet(() -> box.problems.get(counted ? 0 : 1)))
                .contains(statedHz + " Hz", "about " + trueHz);

        Receiver mended = roundRate(statedHz, trueHz, trueHz, counted);
        assertThat(mended.problems).isEmpty();
        assertThat(mended.timing.advice()).isEmpty();
        assertThat(mended.lost).isZero();
        assertThat(mended.freshS).isGreaterThan(599);
    }
}
