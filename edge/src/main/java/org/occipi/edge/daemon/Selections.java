package org.occipi.edge.daemon;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes every selection from fresh EEG, whether or not it leads to an action. */
final class Selections implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Selections.class);

    private final Bus bus;
    private final String topic;
    private final List<Double> frequenciesHz;
    private final IntPredicate isLit;
    private long sequence;

    /** The selection of a dark light can only be an error, and is withheld. */
    Selections(Bus bus, String topic, List<Double> frequenciesHz, IntPredicate isLit) {
        this.isLit = isLit;
        this.bus = bus;
        this.topic = topic;
        this.frequenciesHz = frequenciesHz;
        // Loading the JSON classes takes long on a Pi; the first selection should not wait for it.
        payload(0, 0);
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        int target = step.decision().selected();
        if (target == Decision.NONE || !isLit.test(target)) {
            return;
        }
        Number hertz = Json.hertz(frequenciesHz.get(target));
        Number timeS = Json.number(step.timeS(), 3);
        if (EegAge.isStale(takenNs, nowNs)) {
            LOG.warn(
                    "Ignored {} Hz, whose EEG is {} ms old. Signal time {} s.",
                    hertz,
                    (nowNs - takenNs) / 1_000_000,
                    timeS);
        } else {
            sequence++;
            bus.publish(topic, payload(target, step.timeS()), Bus.Delivery.AT_MOST_ONCE);
            LOG.info("Selected {} Hz. Signal time {} s.", hertz, timeS);
        }
    }

    @Override
    public long idleNs(long nowNs) {
        return MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        HealthReport.of(health).counter("selections", "Selections, whether or not they led to an action.", sequence);
    }

    private String payload(int target, double timeS) {
        return Json.write(Json.object(
                "frequency", Json.hertz(frequenciesHz.get(target)), "seq", sequence, "time", Json.number(timeS, 3)));
    }
}
