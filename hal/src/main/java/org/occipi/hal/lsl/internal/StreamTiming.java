package org.occipi.hal.lsl.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.internal.SampleClock;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.internal.xdf.StreamInfo;

/**
 * Judges one run of a sender by its stamps, over all connections to it: what was lost, how old a sample is, and whether
 * the stream can be trusted. It knows no socket, and allocates nothing while the stream is sound.
 */
final class StreamTiming {
    static final long STALL_LIMIT_NS = 2_000_000_000;

    /** Long enough for the stamps to confirm the rate, and for the lag to prove level. */
    private static final long DOUBT_LIMIT_NS = 18_000_000_000L;

    private static final long RATE_LIMIT_NS = 15_000_000_000L;

    /** How far a stream must have run ahead before that cannot be a late start. */
    private static final double NOTABLE_LEAD_S = 0.2;

    /** One long pause may be the network's fault. */
    private static final int NOTABLE_BURSTS = 2;

    private final String subject;
    private final StreamInfo info;
    private final double rateHz;
    private final long maxDelayNs;
    private final SenderClock clock;
    private final SampleClock arrivals;
    private final Backlog queued;
    private volatile boolean tooFarBehind;
    private boolean rateWasInDoubt;
    private boolean wasBehind;
    private boolean toldOfStandingQueue;
    private volatile Run run;

    StreamTiming(LslSettings settings, StreamInfo info) {
        this.info = info;
        subject = settings.subject(info);
        rateHz = settings.format().rateHz();
        maxDelayNs = settings.maxDelayNs();
        clock = new SenderClock(rateHz);
        arrivals = new SampleClock(rateHz);
        queued = new Backlog(rateHz);
        run = new Run(0);
    }

    boolean isOf(StreamInfo other) {
        return info.field("uid").equals(other.field("uid"));
    }

    /** Begins a connection. The offset is what the sender's clock is ahead, or NaN. */
    Run connect(double offsetS, long nowNs) {
        clock.connect(offsetS, nowNs);
        arrivals.restart();
        queued.reconnect();
        run = new Run(nowNs);
        toldOfStandingQueue = false;
        return run;
    }

    /** Any thread may ask. */
    double measuredRateHz() {
        return arrivals.rateHz();
    }

    /** What is wrong with a stream that is still read. Any thread may ask. */
    Optional<String> advice() {
        if (tooFarBehind) {
            return Optional.of(fallenBehind());
        }
        Run now = run;
        if (now.bursts >= NOTABLE_BURSTS) {
            return Optional.of(subject + " comes in bursts, so part of its EEG is over " + limit()
                    + " s old on arrival, and many looks are missed. Make the program that sends it send at least five"
                    + " times a second: a script may have a sleep(1) to shorten.");
        }
        return now.runsAhead
                ? Optional.of(wrongRate(measuredRateHz()) + setTrueRate(measuredRateHz()))
                : Optional.empty();
    }

    private Number limit() {
        return Json.number(maxDelayNs * 1e-9, 1);
    }

    private String fallenBehind() {
        double shortfall = queued.shortfall();
        String cause = shortfall > SenderQueue.MAX_SLOW
                ? wrongRate(rateHz * (1 - shortfall))
                : subject + " has fallen behind by sending too few samples, and has not caught up.";
        return cause + emptyTheQueue();
    }

    private String wrongRate(double deliveredHz) {
        return subject + " should run at " + Json.hertz(rateHz) + " Hz, but delivers about " + Math.round(deliveredHz)
                + " samples a second.";
    }

    private static String setTrueRate(double deliveredHz) {
        return " Correct the rate in the program that sends it, or set amplifier.true_rate to "
                + Math.round(deliveredHz) + ".";
    }

    /** It does not offer the lower rate as a cure, which would hide a queue. */
    private static String emptyTheQueue() {
        return " Its program may be queueing the rest, so the EEG is too late to act on. Raise that program's frame rate"
                + " (60 in the OpenBCI GUI), close other programs, and restart the stream. If that does not help, the"
                + " amplifier loses samples, or has another rate than its program states.";
    }

    /** One connection. */
    final class Run {
        private final DoubleUnaryOperator restamping = Restamping.of(info, rateHz);
        private final LiveGapDetector gaps = new LiveGapDetector(rateHz);
        private final StampedRate stampedRate = new StampedRate(rateHz);
        private final SenderQueue queue = new SenderQueue(rateHz, wasBehind);
        /** Each reconnection blurs the count of a queue, and a night of them would lose it. */
        private final boolean waitsOutQueue = toldOfStandingQueue;

        private final long openedNs;

        /** How many more frames may pass while the rate is unconfirmed. At a wrong rate one target looks like another. */
        private long unconfirmedFrames = rateWasInDoubt ? 0 : (long) (StampedRate.SHORTEST_S * rateHz);

        /** With those that are certainly lost, but for the first. */
        private long frames = -1;

        private double stampS;
        private double passedStampS;
        private double passedWaitS;
        private long timelyNs;
        private long trustedNs;
        private long deliveredNs;
        private long burstNs;
        private boolean delivering;
        private volatile int bursts;
        private volatile boolean runsAhead;

        private Run(long nowNs) {
            openedNs = nowNs;
            timelyNs = nowNs;
            trustedNs = nowNs;
            deliveredNs = nowNs;
        }

        /** Takes every sample's stamp, and returns how many were lost before it. */
        long add(double sentStampS) {
            stampS = restamping.applyAsDouble(sentStampS);
            long lost = gaps.lostBefore(stampS);
            frames += 1 + gaps.certainlyLost();
            stampedRate.add(stampS, gaps.certainlyLost());
            clock.add(stampS);
            queue.add(stampS, frames);
            queued.add(stampS, gaps.certainlyLost());
            tooFarBehind = queued.ageS() * 1e9 > maxDelayNs;
            unconfirmedFrames -= 1 + lost;
            rateWasInDoubt = isRateInDoubt();
            wasBehind &= !queue.wasLevel();
            return lost;
        }

        /** After the first sample: whether its stamp is on the clock that was measured. */
        boolean isOnSendersClock(long nowNs) {
            if (Restamping.isMuselsl(info)) {
                clock.set(stampS, nowNs);
                return true;
            }
            return clock.explains(stampS, nowNs);
        }

        /** For stamps on an unknown clock: takes this one for the present. */
        void setClock(double presentStampS, long nowNs) {
            clock.set(presentStampS, nowNs);
        }

        /** Whether the newest sample may be passed on. The others are left out, as a gap. */
        boolean isTrusted() {
            return !isRateInDoubt() && !queue.isInDoubt() && !tooFarBehind;
        }

        private boolean isRateInDoubt() {
            return unconfirmedFrames < 0 && !stampedRate.isRight();
        }

        /** Notes that the newest sample is passed on. */
        void pass() {
            passedStampS = stampS;
            passedWaitS = waitedS();
        }

        private double waitedS() {
            return Math.max(queue.waitedS(), queued.ageS());
        }

        /**
         * Ends a block, and returns the age of the last sample that was passed on.
         *
         * @param backlog whether more are waiting on this side, which is not the sender's fault
         */
        long deliver(boolean backlog, long nowNs) {
            long delayNs = clock.delayNs(passedStampS, nowNs) + (long) (passedWaitS * 1e9);
            timelyNs = delayNs <= maxDelayNs || backlog ? nowNs : timelyNs;
            countBursts(nowNs);
            deliveredNs = nowNs;
            delivering = true;
            arrivals.observe(frames, nowNs);
            double excess = arrivals.rateHz() / rateHz - 1;
            runsAhead = clock.hasCountedStamps()
                    && excess < StampedRate.TOLERANCE
                    && (excess - SenderQueue.MAX_FAST) * (nowNs - openedNs) * 1e-9 > NOTABLE_LEAD_S;
            return delayNs;
        }

        private void countBursts(long nowNs) {
            if (nowNs - deliveredNs > maxDelayNs) {
                bursts = Math.min(NOTABLE_BURSTS, bursts + 1);
                burstNs = nowNs;
            } else if (nowNs - burstNs > STALL_LIMIT_NS) {
                bursts = 0;
            }
        }

        /** Throws when the stream is of no use. To be called when samples have come, with a time before they did. */
        void check(long nowNs) throws DeviceException {
            if (stampedRate.isWrong()) {
                throw DeviceFault.GARBLED.exception(subject + " says " + Json.hertz(rateHz)
                        + " Hz, but its time stamps show a rate far "
                        + (stampedRate.rateHz() < rateHz ? "lower" : "higher") + ", about "
                        + Math.round(stampedRate.rateHz()) + " Hz."
                        + (stampedRate.rateHz() < rateHz ? emptyTheQueue() : setTrueRate(stampedRate.rateHz())));
            }
            if (isRateInDoubt() && nowNs - openedNs > RATE_LIMIT_NS) {
                throw DeviceFault.GARBLED.exception(
                        subject + " has time stamps that keep jumping or stand still, so its rate cannot be checked."
                                + " Shorten the buffers of the program that sends it, and check the amplifier's link.");
            }
            if (isTrusted() || isRateInDoubt() || (waitsOutQueue && tooFarBehind && !delivering)) {
                trustedNs = nowNs;
            } else if (nowNs - trustedNs > (delivering ? STALL_LIMIT_NS : DOUBT_LIMIT_NS)) {
                throw behind();
            }
            if (!isTrusted() || !delivering) {
                timelyNs = nowNs;
            } else if (nowNs - timelyNs > STALL_LIMIT_NS) {
                throw waitedS() * 2e9 > maxDelayNs ? behind() : tooLate();
            }
        }

        private DeviceException behind() {
            wasBehind = true;
            if (queued.ageS() > 0) {
                toldOfStandingQueue = queued.shortfall() <= SenderQueue.MAX_SLOW;
                return new DeviceException(fallenBehind());
            }
            double deliveredHz = queue.deliveredHz();
            return new DeviceException(wrongRate(deliveredHz)
                    + (deliveredHz < rateHz
                            ? emptyTheQueue()
                            : " If it is only catching up, this passes." + setTrueRate(deliveredHz)));
        }

        private DeviceException tooLate() {
            String late = " arrives over " + limit() + " s after its time stamps, too late to act on. ";
            if (!clock.hasCountedStamps()) {
                return new DeviceException(
                        subject + late + "Shorten the buffers of the program that sends it, and check the network.");
            }
            double deliveredHz = arrivals.rateHz();
            return new DeviceException(subject + late
                    + "Its stamps count samples, so they fall behind if the amplifier is slow or loses some: restart the"
                    + " stream in the program that sends it. If that does not help, shorten that program's buffers, and"
                    + " check the network."
                    + (deliveredHz < rateHz * (1 - SenderQueue.MAX_SLOW)
                            ? " " + wrongRate(deliveredHz)
                                    + " If that is the amplifier's own rate, give it as amplifier.true_rate."
                            : ""));
        }
    }
}
