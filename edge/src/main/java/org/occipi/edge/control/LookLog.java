package org.occipi.edge.control;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.control.Event.Look;
import org.occipi.edge.control.Event.Signal;
import org.occipi.hal.internal.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log why each look did or did not count. */
final class LookLog {
    private static final Logger LOG = LoggerFactory.getLogger(LookLog.class);

    /** The look that goes on, while it has done nothing and the log has not said why. */
    private @Nullable Look unexplained;

    void on(Event event, Transition transition, ControlMachine machine) {
        if (!LOG.isInfoEnabled()) {
            return;
        }
        if (event instanceof Look look) {
            boolean isOpen = look.isNew() || !look.isSpent() || unexplained != null;
            unexplained = isOpen && transition.effects().isEmpty() ? look : null;
        } else if (event == Signal.LOOK_ENDED && unexplained != null) {
            Look look = unexplained;
            unexplained = null;
            String why = machine.offer(transition.state(), look.light())
                    .map(offer -> whyNot(look, offer))
                    .orElse("that light does nothing now");
            LOG.info("{} did not count: {}.", describe(look), why);
        }
        for (Effect effect : transition.effects()) {
            String cause = event instanceof Look look ? describe(look) : "On " + Words.of((Signal) event);
            LOG.info(
                    "{}: {} '{}'.",
                    cause,
                    Words.of(effect.kind()),
                    effect.action().label());
        }
    }

    private static String whyNot(Look look, Offer offer) {
        return look.isSpent()
                ? "it came too soon after another look, or was cut by a fault"
                : "to " + Words.of(offer.role()) + " '" + offer.action().label() + "' takes "
                        + amount(offer.demand().nats(), offer.demand().holdNs());
    }

    private static String describe(Look look) {
        return "A look at light " + (look.light() + 1) + " (" + amount(look.nats(), look.heldNs()) + ")";
    }

    private static String amount(double nats, long heldNs) {
        String held = String.format(Locale.ROOT, "%.2f s", heldNs / 1e9);
        return nats > 0 && Double.isFinite(nats) ? String.format(Locale.ROOT, "%.1f nats for %s", nats, held) : held;
    }
}
