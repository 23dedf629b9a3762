package org.occipi.edge.control;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.homeassistant.Discovery;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.ScopedBus;
import org.occipi.hal.io.Json;

/** What control tells the broker about itself: its state, the selected target, and its entities for Home Assistant. */
final class ControlTopics {
    private final Bus bus;
    private final String prefix;
    private @Nullable ScopedBus announced;
    private @Nullable State seenState;
    private boolean seenSuspended;
    private long seenLine;
    private String published = "";

    ControlTopics(Bus bus, String prefix) {
        this.bus = bus;
        this.prefix = prefix;
        bus.onConnect(() -> {
            seenState = null;
            published = "";
        });
    }

    /** Unlike {@code selection}, this topic is silent during a calibration, so automations can hang on it. */
    void selected(Number frequency) {
        bus.publish(prefix + "/target", frequency.toString(), Bus.Delivery.AT_MOST_ONCE);
    }

    /** Whether anything has changed since the last call. It allocates nothing. */
    @SuppressWarnings("ReferenceEquality") // A state that is only equal costs one needless comparison of texts.
    boolean isOutdated(State state, boolean suspended, long line) {
        boolean changed = state != seenState || suspended != seenSuspended || line != seenLine;
        seenState = state;
        seenSuspended = suspended;
        seenLine = line;
        return changed;
    }

    void publish(String state, String prompt, Guide guide) {
        Map<String, Object> json = Json.object("state", state, "prompt", prompt);
        guide.menu().ifPresent(menu -> json.put("menu", menu.menu()));
        guide.item().ifPresent(item -> json.put("item", item.label()));
        String payload = Json.write(json);
        if (!payload.equals(published)) {
            published = payload;
            bus.publish(prefix + "/control", payload, Bus.Delivery.RETAINED);
        }
    }

    /** Announces the box to Home Assistant, and has the bus check that the actions' topics are allowed. */
    void announce(ControlConfig config) {
        if (announced != null) {
            announced.close();
        }
        ScopedBus scope = new ScopedBus(bus);
        announced = scope;
        config.publishedTopics().forEach(scope::watchAccess);
        if (config.calls()) {
            scope.watchAccess(prefix + "/call");
        }
        if (config.homeAssistant().discovery()) {
            discovery(config).announceOn(scope);
        }
    }

    private Discovery discovery(ControlConfig config) {
        Discovery discovery = new Discovery(config.homeAssistant(), prefix);
        config.frequenciesHz().forEach(discovery::addTarget);
        config.bindings().all(DeviceAction.Announce.class).forEach(action -> discovery.addEvent(action.event()));
        if (!config.motions().isEmpty()) {
            discovery.addArming();
        }
        if (config.calls()) {
            discovery.addCall();
        }
        return discovery;
    }
}
