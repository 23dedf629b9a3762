package org.occipi.edge.control;

import java.util.function.Consumer;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.decode.Decision;

/** Turns the decoder's steps into looks. It knows EEG and no actions. Only a selection begins a look. */
final class LookTracker {
    private final Consumer<Event> events;
    private int light = Decision.NONE;
    private double nats;
    private long selectedNs;
    private long seenNs;
    private long heldNs;
    private boolean supported;
    private boolean unbroken;
    private boolean spent;
    private long gapEndNs;
    private long lingerEndNs;

    LookTracker(Consumer<Event> events, long nowNs) {
        this.events = events;
        gapEndNs = nowNs;
        lingerEndNs = nowNs;
    }

    /** Takes a step's selected and supported lights, and the clarity of the latter. */
    void onStep(int selected, int gazed, double clarity, Policy policy, long nowNs) {
        boolean isNew = selected != Decision.NONE;
        if (supported && (isNew || gazed != light)) {
            supported = false;
            unbroken = false;
            events.accept(Signal.LOOK_ENDED);
        }
        if (isNew) {
            begin(selected, policy.minGapNs(), nowNs);
        } else if (gazed == Decision.NONE || gazed != light) {
            return;
        }
        // Most false selections lose their support at once. Where nothing else tells them apart, a hold is unbroken.
        heldNs += unbroken || (supported && policy.weighsLooks()) ? nowNs - seenNs : 0;
        nats = Double.isNaN(clarity) ? Double.POSITIVE_INFINITY : Math.max(nats, clarity);
        supported = true;
        seenNs = nowNs;
        if (nowNs - selectedNs > Policy.STARE_NS) {
            forget();
            events.accept(Signal.DOUBT);
        } else {
            events.accept(new Look(light, nats, heldNs, isNew, spent));
        }
    }

    private void begin(int selected, long minGapNs, long nowNs) {
        boolean isDisturbance = light != Decision.NONE && nowNs - selectedNs < minGapNs;
        lingerEndNs = selected == light ? lingerEndNs : nowNs;
        spent = isDisturbance || nowNs - gapEndNs < 0 || nowNs - lingerEndNs < 0;
        light = selected;
        nats = 0;
        selectedNs = nowNs;
        seenNs = nowNs;
        heldNs = 0;
        unbroken = true;
        if (isDisturbance) {
            events.accept(Signal.DOUBT);
        }
    }

    /** The look has counted. Neither it, nor a selection within the gap, nor its own light while it lingers counts again. */
    void spend(long minGapNs, long lingerNs, long nowNs) {
        spent = true;
        gapEndNs = nowNs + minGapNs;
        lingerEndNs = nowNs + lingerNs;
    }

    /** After a fault, what is left of the look is worth nothing. */
    void forget() {
        spent = true;
    }

    /** Whether a look goes on that may still count. */
    boolean isPromising() {
        return supported && !spent;
    }
}
