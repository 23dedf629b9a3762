package org.occipi.edge.stimulus;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.StopFence;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.internal.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The on/off switch of the LEDs, on {@code stimulus/set} and {@code stimulus}, with its time limit. */
final class CarerSwitch {
    private static final Logger LOG = LoggerFactory.getLogger(CarerSwitch.class);

    /** See {@link StopFence#raise}. */
    private static final long MARGIN_NS = 2_000_000_000L;
    /** Time is stored before it is used, this much at once, so that not even a power cut gives any back. */
    private static final long BOOKING_NS = 15_000_000_000L;

    private final Bus bus;
    private final String topic;
    private final Duration limit;
    private final Optional<StoredSwitch> stored;
    private final StopFence fence;
    private volatile boolean on;
    private volatile boolean unasked;
    private boolean touched;
    private boolean wasLit;
    private long lastNs;
    private long litNs;
    private long bookedNs;

    /** Without a state folder, only the broker remembers the switch, and nothing remembers the time. */
    CarerSwitch(StimulusConfig config, Optional<Path> stateDir, Bus bus, String prefix, LongSupplier clockNs) {
        this.bus = bus;
        topic = prefix + "/stimulus";
        limit = config.timeLimit();
        stored = stateDir.map(folder -> StoredSwitch.open(folder, limit));
        fence = new StopFence(bus, prefix, clockNs);
        litNs = stored.map(store -> store.wasLit().toNanos()).orElse(0L);
        bookedNs = litNs;
        boolean leftOff = stored.filter(StoredSwitch::wasOff).isPresent() || hasRunOut();
        on = config.autostart() && !leftOff;
        unasked = leftOff ? stored.filter(StoredSwitch::wasUnasked).isPresent() : !on;
        if (leftOff) {
            warnLeftOff();
        }
        bus.subscribe(topic + "/set", this::command);
        bus.subscribe(topic, this::recall);
        bus.onConnect(this::publish);
    }

    boolean isOn() {
        return on;
    }

    /** Whether a start, a fault or an old message has left it off, so that no carer may know. */
    boolean isOffUnasked() {
        return unasked;
    }

    boolean hasRunOut() {
        return !limit.isZero() && litNs >= limit.toNanos();
    }

    /** For a command that did not come through the broker, and so may have overtaken an ON. */
    void setLocally(boolean wanted) {
        set(wanted);
        if (!wanted) {
            fence.raise(MARGIN_NS);
        }
    }

    private void set(boolean wanted) {
        set(wanted, false);
    }

    /** Only switching on from off starts the time afresh. */
    private void set(boolean wanted, boolean withoutCarer) {
        if (wanted != on) {
            LOG.info("The LEDs are switched {}.", wanted ? "on" : "off");
            litNs = wanted ? 0 : litNs;
            wasLit = false;
            book(litNs);
        }
        on = wanted;
        unasked = withoutCarer;
        touched = true;
        stored.ifPresent(store -> store.save(wanted, withoutCarer));
        publish();
    }

    /** Counts the time that the LEDs have been in use since they were switched on. */
    void tick(boolean lit, long nowNs) {
        litNs += wasLit ? nowNs - lastNs : 0;
        wasLit = lit;
        lastNs = nowNs;
        if (on && hasRunOut()) {
            LOG.warn("The LEDs have reached their time limit of {} minutes.", limit.toMinutes());
            set(false);
            fence.raise(0);
        } else if (lit && litNs >= bookedNs) {
            book(litNs + BOOKING_NS);
        }
    }

    /** From the last tick until the lights have used up the time that is stored, or all of it. */
    long remainingNs() {
        return wasLit && !limit.isZero() ? Math.min(bookedNs, limit.toNanos()) - litNs : Long.MAX_VALUE;
    }

    void report(HealthReport report, boolean lit) {
        report.flag("enabled", "Whether the carer's switch is on.", on)
                .flag("lit", "Whether the lights are in use.", lit);
    }

    /** Why a restart would not find the switch as it is now. */
    Optional<String> problem() {
        return stored.flatMap(StoredSwitch::problem);
    }

    /** Any thread. */
    void storeOff() {
        stored.ifPresent(store -> store.save(false, on || unasked));
    }

    Stream<Worker> workers() {
        return stored.stream().map(StoredSwitch::worker);
    }

    void close() {
        book(litNs);
        stored.ifPresent(StoredSwitch::close);
    }

    private void book(long untilNs) {
        if (!limit.isZero() && untilNs != bookedNs) {
            bookedNs = untilNs;
            stored.ifPresent(store -> store.saveLit(Duration.ofNanos(untilNs)));
        }
    }

    /** Only a fresh ON switches on. Anything else on this topic, understood or not, switches off. */
    private void command(Bus.Message message) {
        String word = message.payload().strip();
        if (!word.equalsIgnoreCase("ON")) {
            if (on && !word.equalsIgnoreCase("OFF")) {
                LOG.warn("{} got neither ON nor OFF, which counts as OFF.", message.topic());
            }
            // The broker repeats a retained one at each connection, however long ago it was meant.
            set(false, message.retained() && (on || unasked));
        } else if (message.retained()) {
            LOG.warn("A retained ON on {} does not switch the LEDs on.", message.topic());
        } else if (on || fence.admits(message)) {
            set(true);
        } else {
            LOG.warn("Ignoring an ON that may be older than the stop made at this box. Send it again in a moment.");
        }
    }

    /** LEDs that were switched off, perhaps for a seizure, stay off if either the disk or the broker says so. */
    private void recall(Bus.Message state) {
        if (state.retained() && !touched && on && state.payload().equals("OFF")) {
            warnLeftOff();
            // The disk would know of a carer's off. After a power cut a broker has only what it last saved.
            set(false, stored.isPresent());
        }
    }

    private void warnLeftOff() {
        LOG.warn(
                "The LEDs were off before the restart. Switch them on at the status page, or publish ON to {}/set.",
                topic);
    }

    private void publish() {
        bus.publish(topic, on ? "ON" : "OFF", Bus.Delivery.RETAINED);
    }
}
