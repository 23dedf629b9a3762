package org.occipi.edge.service;

import java.util.List;
import java.util.Map;
import org.occipi.edge.decode.Step;
import org.occipi.hal.internal.Worker;

/** A part of the daemon. Only the control thread calls it, so it needs no locks and must never block. */
public interface Service extends AutoCloseable {
    /**
     * A pipeline step.
     *
     * @param takenNs when its newest sample was taken, however long it then waited; see {@code EegAge}
     */
    default void onStep(Step step, long takenNs, long nowNs) {}

    /** The EEG has begun to flow, or has stopped. It is absent at the start. */
    default void onEeg(boolean flowing, long nowNs) {}

    /** Called about every 20 ms, with or without EEG. */
    default void tick(long nowNs) {}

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
