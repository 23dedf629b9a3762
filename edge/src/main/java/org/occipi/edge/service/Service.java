package org.occipi.edge.service;

import java.util.List;
import java.util.Map;
import org.occipi.edge.decode.Step;
import org.occipi.hal.internal.Worker;

/** A part of the daemon. Only the control thread calls it, so it needs no locks and must never block. */
public interface Service extends AutoCloseable {
    /** The time between ticks while a service needs them often. */
    long TICK_NS = 20_000_000;

    /** The longest time between ticks. It is longer than a step, so an idle box is woken by its steps alone. */
    long MAX_IDLE_NS = 250_000_000;

    /**
     * A pipeline step.
     *
     * @param takenNs when its newest sample was taken, however long it then waited; see {@code EegAge}
     */
    default void onStep(Step step, long takenNs, long nowNs) {}

    /** The EEG has begun to flow, or has stopped. It is absent at the start. */
    default void onEeg(boolean flowing, long nowNs) {}

    /** Called after steps and messages, and as often as {@link #idleNs} asks, with or without EEG. */
    default void tick(long nowNs) {}

    /**
     * How long this part can wait for its next tick. It is asked after every tick, and is then called after no less
     * than {@link #TICK_NS} and no more than {@link #MAX_IDLE_NS}, unless a step or a message comes first.
     */
    default long idleNs(long nowNs) {
        return TICK_NS;
    }

    /** Adds this part's entries to {@code health}. Those written through {@code HealthReport.of} are metrics too. */
    default void report(Map<String, Object> health) {}

    /**
     * This part's own threads. The daemon stops if one fails, and is restarted if one hangs.
     *
     * @deprecated names an internal type, and is for the daemon alone. To have threads supervised, start a {@code Daemon}
     */
    @Deprecated
    default List<Worker> workers() {
        return List.of();
    }

    /** The last call, made while the broker can still be reached. */
    @Override
    default void close() {}
}
