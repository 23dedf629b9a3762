package org.occipi.tools.evaluate;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.control.Control;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.decode.Step;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.io.Json;

/** All of the daemon that comes after the pipeline, on the signal's own clock and with a broker in memory. */
final class SimulatedBox implements Consumer<Step> {
    static final String PREFIX = "box";

    static {
        // The daemon logs each action, and here there are thousands.
        System.setProperty("org.slf4j.simpleLogger.log.org.occipi.edge.control", "warn");
        System.setProperty("org.slf4j.simpleLogger.log.org.occipi.edge.call", "error");
    }

    private final MemoryBus bus = new MemoryBus();
    private final StimulusService stimulus;
    private final Control control;
    private long nowNs;

    /** {@code sections} are those of a configuration file that say what the lights do. */
    SimulatedBox(List<Double> frequenciesHz, Map<String, Object> sections, double startS) {
        nowNs = Math.round(1e9 * startS);
        Map<String, Object> file = new HashMap<>(sections);
        Map<Object, Object> lightKeys = new HashMap<>((Map<?, ?>) sections.getOrDefault("stimulus", Map.of()));
        lightKeys.put("frequencies", frequenciesHz);
        file.put("stimulus", lightKeys);
        Section root = YamlFile.parse(Json.write(file), Path.of("simulated box"));
        StimulusConfig lights = StimulusConfig.read(root.section("stimulus"));
        Gpio noPins = new NoPins();
        try {
            stimulus = StimulusService.open(lights, noPins, bus, PREFIX, () -> nowNs);
            control = Control.open(ControlConfig.read(root, lights), stimulus, noPins, bus, PREFIX, () -> nowNs);
        } catch (DeviceException e) {
            throw new IllegalStateException(e);
        }
        stimulus.onEeg(true, nowNs);
        control.onEeg(true, nowNs);
    }

    Control control() {
        return control;
    }

    boolean isLit(int light) {
        return stimulus.isLit(light);
    }

    double nowS() {
        return nowNs / 1e9;
    }

    /** Hands over the payload of each message on a topic, at the step that causes it. */
    void listen(String topic, Consumer<String> payloads) {
        bus.subscribe(topic, message -> payloads.accept(message.payload()));
    }

    @Override
    public void accept(Step step) {
        nowNs = Math.round(1e9 * step.timeS());
        control.onStep(step, nowNs, nowNs);
        stimulus.tick(nowNs);
        bus.deliver();
    }

    private final class MemoryBus implements Bus {
        private final Map<String, List<Consumer<Message>>> handlers = new HashMap<>();
        private final Queue<Message> undelivered = new ArrayDeque<>();

        void deliver() {
            while (!undelivered.isEmpty()) {
                Message message = undelivered.remove();
                handlers.getOrDefault(message.topic(), List.of()).forEach(handler -> handler.accept(message));
            }
        }

        @Override
        public boolean isConnected() {
            return true;
        }

        @Override
        public boolean publish(String topic, String payload, Delivery delivery) {
            return undelivered.add(new Message(topic, payload, false, nowNs));
        }

        @Override
        public void subscribe(String filter, Consumer<Message> handler) {
            handlers.computeIfAbsent(filter, topic -> new ArrayList<>()).add(handler);
        }

        @Override
        public void onConnect(Runnable handler) {}

        @Override
        public void onDisconnect(Runnable handler) {}
    }

    private static final class NoPins implements Gpio {
        @Override
        public Output output(int bcm) {
            return high -> {};
        }

        @Override
        public Input input(int bcm) {
            return () -> true;
        }

        @Override
        public void close() {}
    }
}
