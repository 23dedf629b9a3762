package org.occipi.edge.calibration;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.testing.Bedside;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;

/**
 * A synthetic person who follows the cues on MQTT, and sees the lights as a box in another room is told to show them.
 * Their EEG is the daemon's clock. It keeps waiting for an answer of the daemon, so that it runs fast
 * and never outruns it. While a model is fitted, it runs in real time.
 */
final class CuedPerson implements Amplifier {
    /** Fills the daemon's block; after a shorter one it would pause in real time. */
    private static final int BLOCK_FRAMES = 64;

    /** Leaves room for the daemon's threads that poll in real time. */
    private static final double MAX_CUED_SPEED = 20;

    private static final double REACTION_S = 0.8;
    private static final List<Double> GRID_HZ = DoubleStream.iterate(0, hertz -> hertz <= 30, hertz -> hertz + 0.5)
            .boxed()
            .toList();

    private final PahoBus bus;
    private final Predicate<Double> answers;
    private final SampleStream eeg;
    private final SampleBlock next = new SampleBlock(Bedside.FORMAT.channelCount(), BLOCK_FRAMES);
    private final Semaphore replies = new Semaphore(0);
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong cuedFrames = new AtomicLong();
    private volatile Map<String, Object> status = Map.of();
    private volatile Map<String, Object> lease = Map.of();
    private volatile double wantedHz;
    private volatile boolean online;
    private boolean awaitsReply;
    private double turningToHz;
    private double turnS;
    private double watchedHz;
    private int gaze = Gaze.NO_TARGET;

    /** For the box with the prefix {@code box} and the remote {@code room}. */
    CuedPerson(String url, long seed, Predicate<Double> answers) {
        this.answers = answers;
        eeg = SyntheticPerson.of(Bedside.FORMAT, GRID_HZ, seed).samples(timeS -> gaze);
        bus = new PahoBus(Broker.at(url), null, Runnable::run, System::nanoTime);
        bus.subscribe(
                "room/stimulus/lease",
                message -> lease = Json.readObject(message.payload()).orElseThrow());
        bus.subscribe("box/calibration", message -> {
            status = Json.readObject(message.payload()).orElseThrow();
            replies.release(status.containsKey("refused") ? 1 : 0);
        });
        bus.subscribe("box/status", message -> online = message.payload().equals("online"));
        bus.start();
    }

    long nowNs() {
        return Math.round(timeS() * 1e9);
    }

    double timeS() {
        return frames.get() / format().rateHz();
    }

    /** How long cues have been given in all. */
    double cuedS() {
        return cuedFrames.get() / format().rateHz();
    }

    /** The box's latest word on calibration. */
    Map<String, Object> status() {
        return status;
    }

    /** When not cued, looks at the light of this name; 0 for none. */
    void lookAt(double nameHz) {
        wantedHz = nameHz;
    }

    /** What the light of this name flickers at, or 0. */
    double shownHz(double nameHz) {
        Map<String, Object> lit = lease;
        for (Object light : (List<?>) lit.getOrDefault("retuned", List.of())) {
            if (number(light, "frequency") == nameHz) {
                return number(light, "shown_hz");
            }
        }
        return ((List<?>) lit.getOrDefault("flicker", List.of()))
                        .contains(Json.hertz(nameHz).intValue())
                ? nameHz
                : 0;
    }

    void leave() {
        bus.close();
    }

    @Override
    public SignalFormat format() {
        return Bedside.FORMAT;
    }

    @Override
    public void open() {}

    @Override
    public void read(SampleBlock block) {
        block.clear();
        boolean cued = "running".equals(status.get("state"));
        // By the first answer the daemon has taken every step. By the second its ping for a command is back.
        if (!daemonAnswers() || !daemonAnswers()) {
            return;
        }
        if (cued || status.get("state").equals("working")) {
            LockSupport.parkNanos(Math.round(1e9 * BLOCK_FRAMES / format().rateHz() / (cued ? MAX_CUED_SPEED : 1)));
        }
        turnTo(cued ? number(status.get("cue"), "frequency") : wantedHz);
        double shownHz = shownHz(watchedHz);
        gaze = shownHz > 0 && answers.test(shownHz) ? GRID_HZ.indexOf(shownHz) : Gaze.NO_TARGET;
        eeg.read(next);
        double[] frame = new double[format().channelCount()];
        for (int index = 0; index < next.frames(); index++) {
            next.copyFrame(index, frame);
            block.add(frame);
        }
        frames.addAndGet(next.frames());
        cuedFrames.addAndGet(cued ? next.frames() : 0);
    }

    @Override
    public void close() {}

    /** An unknown command is refused with the present status. One at a time, or a late answer would pass for the next. */
    private boolean daemonAnswers() {
        if (!awaitsReply && online) {
            awaitsReply = bus.publish("box/calibration/set", "?", Bus.Delivery.AT_MOST_ONCE);
        }
        try {
            boolean answered = replies.tryAcquire(200, TimeUnit.MILLISECONDS);
            awaitsReply &= !answered;
            return answered;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void turnTo(double nameHz) {
        if (nameHz != turningToHz) {
            turningToHz = nameHz;
            turnS = timeS() + REACTION_S;
        }
        if (timeS() >= turnS) {
            watchedHz = nameHz;
        }
    }

    private static double number(Object json, String key) {
        return json instanceof Map<?, ?> map && map.get(key) instanceof Number value ? value.doubleValue() : 0;
    }
}
