package org.occipi.tools.emulate;

import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver.Verdict;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;

/** A one-joint arm behind the real {@link ExoskeletonReceiver}. {@code lower} lowers it; any other motion raises it. */
public final class EmulatedArm implements Service {
    private static final double DEGREES_PER_S = 10;
    private static final double MAX_DEGREES = 150;
    private static final long BEAT_NS = ExoskeletonReceiver.BEAT_MILLIS * 1_000_000;

    private final ExoskeletonReceiver receiver;
    private final Bus bus;
    private final String counterTopic;
    private final LongSupplier clockNs;
    private final Consumer<String> news;
    private String action = ExoskeletonReceiver.STOP;
    private Verdict lastVerdict = Verdict.STOP;
    private double degrees;
    private long movedNs;
    private long nextBeatNs;

    /** Subscribes at once, and needs a tick every 20 ms or so. The news is a line for every start, stop and refusal. */
    public EmulatedArm(Set<String> motions, Bus bus, String prefix, LongSupplier clockNs, Consumer<String> news) {
        this.bus = bus;
        this.clockNs = clockNs;
        this.news = news;
        receiver = new ExoskeletonReceiver(motions, clockNs);
        counterTopic = prefix + "/exoskeleton/counter";
        movedNs = clockNs.getAsLong();
        nextBeatNs = movedNs;
        bus.subscribe(prefix + "/exoskeleton/command", this::command);
        bus.onDisconnect(() -> {
            receiver.stop();
            follow("the broker is lost");
        });
    }

    /** What the motor does at this instant. Any thread may ask. */
    public String action() {
        return receiver.action();
    }

    @Override
    public void tick(long nowNs) {
        follow("its lease ran out");
        if (nowNs - nextBeatNs >= 0 && bus.isConnected()) {
            nextBeatNs = nowNs - nextBeatNs > BEAT_NS ? nowNs + BEAT_NS : nextBeatNs + BEAT_NS;
            bus.publish(counterTopic, receiver.beat(), Bus.Delivery.AT_MOST_ONCE);
        }
    }

    private void command(Bus.Message message) {
        follow("its lease ran out");
        Verdict verdict = receiver.accept(message.payload(), message.retained());
        if (verdict != Verdict.MOVE && verdict != Verdict.STOP && verdict != lastVerdict) {
            news.accept("arm: refused a " + verdict.name().toLowerCase(Locale.ROOT) + " command");
        }
        lastVerdict = verdict;
        follow(verdict == Verdict.STOP ? "told to" : "a command was void");
    }

    private void follow(String whyStopped) {
        long nowNs = clockNs.getAsLong();
        if (!action.equals(ExoskeletonReceiver.STOP)) {
            double turn = DEGREES_PER_S * 1e-9 * (nowNs - movedNs);
            degrees = Math.max(0, Math.min(MAX_DEGREES, degrees + (action.equals("lower") ? -turn : turn)));
        }
        movedNs = nowNs;
        String next = receiver.action();
        if (!next.equals(action)) {
            action = next;
            news.accept(
                    next.equals(ExoskeletonReceiver.STOP)
                            ? "arm: stopped at " + Math.round(degrees) + " degrees (" + whyStopped + ")"
                            : "arm: moving (" + next + ") from " + Math.round(degrees) + " degrees");
        }
    }
}
