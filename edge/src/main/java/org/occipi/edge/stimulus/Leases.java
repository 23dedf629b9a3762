package org.occipi.edge.stimulus;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.internal.HealthReport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The receiving end of {@link Remotes}: what other boxes have asked a stimulus-only box to show and to sound. */
final class Leases {
    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);

    /** Light without contact is a hazard, but silence may lose a call. So ringing outlasts a restart or an outage. */
    private static final long RING_LIFETIME_NS = TimeUnit.MINUTES.toNanos(5);

    private static final int MAX_CALLERS = 16;

    private final StimulusConfig config;
    private final Panel panel;
    private final Map<String, Long> ringEndsNs = new HashMap<>();
    private @Nullable Lease held;
    private long endNs;

    Leases(StimulusConfig config, Panel panel, Bus bus, String prefix, Runnable onChange) {
        this.config = config;
        this.panel = panel;
        bus.subscribe(prefix + Lease.TOPIC, message -> {
            accept(message);
            onChange.run();
        });
        bus.onDisconnect(() -> {
            release();
            onChange.run();
        });
    }

    Light light() {
        return held == null ? Light.DARK : held.light();
    }

    boolean isRinging() {
        return !ringEndsNs.isEmpty();
    }

    long remainingNs(long nowNs) {
        return held == null ? Long.MAX_VALUE : endNs - nowNs;
    }

    void expire(long nowNs) {
        if (held != null && nowNs - endNs >= 0) {
            if (!light().equals(Light.DARK)) {
                LOG.warn("Contact with the box that reads the EEG is lost; the LEDs are dark.");
            }
            release();
        }
        if (isRinging() && ringEndsNs.values().removeIf(ringEndNs -> nowNs - ringEndNs >= 0)) {
            LOG.warn("The box that was calling has not been heard for five minutes; its call stops ringing here.");
        }
    }

    void release() {
        held = null;
    }

    void report(HealthReport report) {
        report.text("leased_by", held == null ? null : held.from());
    }

    private void accept(Bus.Message message) {
        if (!message.retained()) {
            Lease.read(message.payload(), config).ifPresent(offered -> take(offered, message.receivedNs()));
        }
    }

    /** Two people's boxes may share this one. Either may ring, but the first keeps the LEDs until it lets them go dark. */
    private void take(Lease offered, long receivedNs) {
        ringEndsNs.remove(offered.from());
        if (offered.ring() && ringEndsNs.size() < MAX_CALLERS) {
            ringEndsNs.put(offered.from(), receivedNs + RING_LIFETIME_NS);
        }
        if (held != null && !light().equals(Light.DARK) && !held.from().equals(offered.from())) {
            return;
        }
        held = offered;
        endNs = receivedNs + Lease.LIFETIME_NS;
        if (offered.light().flickering() != 0) {
            panel.retune(offered.flickerHz());
        }
        if (offered.beeps() > 0 && !offered.ring()) {
            panel.beep(offered.beeps());
        }
    }
}
