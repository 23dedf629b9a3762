package org.occipi.edge.control;

import java.util.function.Consumer;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.edge.decode.Decision;

/** Turns the decoder's steps into looks. It knows EEG and no actions. Only a selection begins a look. */
final class LookTracker {
    private final Consumer<Event> events;
    private Look look = new Look(Decision.NONE, 0, 0, false, true);
    private long selectedNs;
    private long seenNs;
    private boolean supported;
    private boolean unbroken;
    private boolean untold;
    private boolean spent;
    private boolean used;
    private long usedNs;
    private long gapEndNs;
    private long lingerEndNs;
    private long glanceEndNs;

    LookTracker(Consumer<Event> events, long nowNs) {
        this.events = events;
        gapEndNs = nowNs;
        lingerEndNs = nowNs;
        glanceEndNs = nowNs;
    }

    /** Takes a step's selected and supported lights, and the clarity of the latter. */
    void onStep(int selected, int gazed, double clarity, Policy policy, long nowNs) {
        if (supported && (selected != Decision.NONE || gazed != look.light())) {
            supported = false;
            unbroken = false;
            events.accept(Signal.LOOK_ENDED);
        }
        if (selected != Decision.NONE) {
            begin(selected, policy.minGapNs(), nowNs);
        } else if (gazed == Decision.NONE || gazed != look.light()) {
            return;
        }
        if (nowNs - selectedNs > Policy.STARE_NS && seenNs - selectedNs <= Policy.STARE_NS) {
            forget();
            events.accept(Signal.STARE);
        }
        // Most false selections lose their support at once. Where nothing else tells them apart, a hold is unbroken.
        long heldNs = look.heldNs() + (unbroken || (supported && policy.weighsLooks()) ? nowNs - seenNs : 0);
        double nats = Double.isNaN(clarity) ? Double.POSITIVE_INFINITY : Math.max(look.nats(), clarity);
        look = new Look(look.light(), nats, heldNs, untold, spent);
        supported = true;
        seenNs = nowNs;
        usedNs = used ? nowNs : usedNs;
        if (nowNs - glanceEndNs >= 0) {
            untold = false;
            events.accept(look);
        }
    }

    private void begin(int light, long minGapNs, long nowNs) {
        boolean isDisturbance = look.light() != Decision.NONE && nowNs - selectedNs < minGapNs;
        lingerEndNs = light == look.light() ? lingerEndNs : nowNs;
        spent = isDisturbance || nowNs - gapEndNs < 0 || nowNs - lingerEndNs < 0;
        look = new Look(light, 0, 0, true, spent);
        selectedNs = nowNs;
        seenNs = nowNs;
        unbroken = true;
        untold = true;
        used = false;
        if (isDisturbance) {
            events.accept(Signal.DOUBT);
        }
    }

    /** The look has counted. Neither it, nor a selection within the gap, nor its own light while it lingers counts again. */
    void spend(Policy policy, boolean lingers, long nowNs) {
        spent = true;
        used = true;
        usedNs = nowNs;
        gapEndNs = nowNs + policy.minGapNs();
        lingerEndNs = nowNs + (lingers ? policy.lingerNs() : 0);
    }

    /** Lights have come on. A look is told of only if it outlasts a glance at them. */
    void ignoreGlance(long nowNs) {
        glanceEndNs = nowNs + Policy.GLANCE_NS;
    }

    /** After a fault, what is left of the look is worth nothing. */
    void forget() {
        spent = true;
    }

    /** The latest look. It is promising while it goes on and may still count, and used once it has. */
    Look look() {
        return look;
    }

    boolean isPromising() {
        return supported && !spent;
    }

    boolean isUsed() {
        return used;
    }

    /** When the look that last counted was last seen. */
    long usedNs() {
        return usedNs;
    }
}
