package org.occipi.edge.stimulus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.service.Service;
import org.occipi.edge.testing.FakeBus;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;

/** A box with the prefix {@code box} and its remote {@code room}, on one fake clock, bus and header. */
abstract class StimulusRig {
    static final long MS = 1_000_000;
    static final String WIRED = "driver: gpio\nphotosensitivity_acknowledged: true\n";
    static final String SCREEN = "driver: screen\nphotosensitivity_acknowledged: true\n";
    static final String ALL = "\"flicker\":[13,17,21],\"steady\":[]";
    static final String DARK = "\"flicker\":[],\"steady\":[]";

    final AtomicLong nowNs = new AtomicLong(-5000 * MS);
    final FakeBus bus = new FakeBus(nowNs::get);
    final FakeGpio gpio = new FakeGpio();
    final List<Service> services = new ArrayList<>();

    @AfterEach
    void close() {
        services.forEach(Service::close);
    }

    StimulusService box(String yaml) throws DeviceException {
        StimulusConfig config =
                StimulusConfig.readStimulusOnly(section(WIRED + yaml + "frequencies: [17]\nbuzzer_pin: 23"));
        StimulusService box =
                StimulusService.open(config, gpio, bus, "room", nowNs::get).followLeases(bus, "room");
        services.add(box);
        bus.connect();
        return box;
    }

    StimulusService lit(String yaml) throws DeviceException {
        StimulusService stimulus = open(yaml);
        stimulus.onEeg(true, nowNs.get());
        return stimulus;
    }

    StimulusService open(String yaml) throws DeviceException {
        StimulusService stimulus = StimulusService.open(
                StimulusConfig.read(section(yaml + "remotes: [room]")), gpio, bus, "box", nowNs::get);
        services.add(stimulus);
        bus.connect();
        return stimulus;
    }

    boolean isRinging() {
        long before = gpio.risingEdges(23);
        pass(2000);
        return gpio.risingEdges(23) > before;
    }

    void awaitEdges(int pin) {
        long before = gpio.risingEdges(pin);
        Await.until("the LED flickers", () -> {
            nowNs.addAndGet(10 * MS);
            return gpio.risingEdges(pin) >= before + 2;
        });
    }

    void pass(long millis) {
        for (long done = 0; done < millis; done += 20) {
            long tickNs = nowNs.addAndGet(20 * MS);
            services.forEach(service -> service.tick(tickNs));
        }
    }

    String shown() {
        List<String> leases = bus.payloads("room/stimulus/lease");
        return leases.get(leases.size() - 1);
    }

    static String health(Service service) {
        Map<String, Object> health = new LinkedHashMap<>();
        service.report(health);
        return health.toString();
    }

    static Section section(String yaml) {
        return YamlFile.parse(yaml, Path.of("test.yaml"));
    }
}
