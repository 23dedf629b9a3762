package org.occipi.tools.demo;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.Gaze;

/** Looks where a button on the status page is held, or else where a calibration asks, or else as the script says. */
final class DemoPerson implements Gaze {
    /** A page renews a held look well within this. */
    private static final long HOLD_NS = 1_500_000_000L;

    private final Script script;
    private final List<Double> frequenciesHz;
    private final LongSupplier clockNs;
    private final Consumer<String> log;
    private volatile @Nullable Look cued;
    private boolean steered;
    private Look held = Look.REST;
    private long heldNs;
    private @Nullable Look current;
    private double lastS;
    private double scriptS;

    DemoPerson(Script script, List<Double> frequenciesHz, LongSupplier clockNs, Consumer<String> log) {
        this.script = script;
        this.frequenciesHz = frequenciesHz;
        this.clockNs = clockNs;
        this.log = log;
    }

    void followCues(Bus bus, String topic) {
        bus.subscribe(
                topic,
                message -> cued =
                        Json.readObject(message.payload()).map(this::cueOf).orElse(null));
    }

    /** For the status page. A POST has {@code light}, counted from 1 with 0 for none, or {@code scripted: true}. */
    Map<String, UnaryOperator<Map<String, Object>>> routes() {
        return Map.of("GET /api/gaze", query -> state(), "POST /api/gaze", this::steer);
    }

    /** Whether someone has taken over from the script. */
    synchronized boolean isSteered() {
        return steered;
    }

    @Override
    public synchronized int targetAt(double timeS) {
        Look look = cued;
        if (!held.equals(Look.REST) && clockNs.getAsLong() - heldNs < HOLD_NS) {
            look = held;
        } else if (look == null && steered) {
            look = Look.REST;
        } else if (look == null) {
            scriptS += timeS - lastS;
            look = script.at(scriptS);
        }
        lastS = timeS;
        if (!look.equals(current)) {
            current = look;
            log.accept(
                    look.target() == NO_TARGET
                            ? look.purpose()
                            : "looks at " + Json.hertz(frequenciesHz.get(look.target())) + " Hz, " + look.purpose());
        }
        return look.target();
    }

    private synchronized Map<String, Object> steer(Map<String, Object> request) {
        if (Boolean.TRUE.equals(request.get("scripted"))) {
            steered = false;
            held = Look.REST;
        } else if (request.get("light") instanceof Number light
                && light.doubleValue() == light.intValue()
                && light.intValue() >= 0
                && light.intValue() <= frequenciesHz.size()) {
            steered = true;
            held = light.intValue() == 0 ? Look.REST : new Look(light.intValue() - 1, "as you steer");
            heldNs = clockNs.getAsLong();
        } else {
            throw new BadInputException(
                    "Give 'light' as a number from 1 to " + frequenciesHz.size() + ", or 0 to look away.");
        }
        return state();
    }

    private Map<String, Object> state() {
        return Json.object("scripted", !isSteered());
    }

    private @Nullable Look cueOf(Map<String, Object> calibration) {
        if (!(calibration.get("cue") instanceof Map<?, ?> cue)) {
            return null;
        }
        return cue.get("frequency") instanceof Number hertz
                ? new Look(frequenciesHz.indexOf(hertz.doubleValue()), "as cued")
                : new Look(NO_TARGET, "rests, as cued");
    }
}
