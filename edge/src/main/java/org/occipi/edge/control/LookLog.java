package org.occipi.edge.control;

import java.util.Locale;
import java.util.Optional;
import org.occipi.edge.control.ControlMachine.Offer;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.hal.internal.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log why each look did or did not count. */
final class LookLog {
    private static final Logger LOG = LoggerFactory.getLogger(LookLog.class);

    private LookLog() {}

    static void caused(Event event, Effect effect) {
        if (LOG.isInfoEnabled()) {
            String cause = event instanceof Look look ? describe(look) : "On " + Words.of((Signal) event);
            LOG.info(
                    "{}: {} '{}'.",
                    cause,
                    Words.of(effect.kind()),
                    effect.action().label());
        }
    }

    static void fellShort(Look look, Optional<Offer> offer) {
        if (LOG.isInfoEnabled()) {
            String why = offer.map(it -> look.isSpent()
                            ? "it came too soon after another look, or was cut by a fault"
                            : "to " + Words.of(it.role()) + " '" + it.action().label() + "' takes "
                                    + amount(it.demand().nats(), it.demand().holdNs()))
                    .orElse("that light does nothing now");
            LOG.info("{} did not count: {}.", describe(look), why);
        }
    }

    private static String describe(Look look) {
        return "A look at light " + (look.light() + 1) + " (" + amount(look.nats(), look.heldNs()) + ")";
    }

    private static String amount(double nats, long heldNs) {
        String held = String.format(Locale.ROOT, "%.2f s", heldNs / 1e9);
        return nats > 0 && Double.isFinite(nats) ? String.format(Locale.ROOT, "%.1f nats for %s", nats, held) : held;
    }
}
