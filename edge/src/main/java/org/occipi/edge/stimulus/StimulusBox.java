package org.occipi.edge.stimulus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.internal.Worker;

/**
 * The lights of a stimulus-only box.
 *
 * @deprecated use {@link StimulusService#openRemote}, to which this passes every call
 */
@Deprecated
public final class StimulusBox implements Service {
    private final StimulusService lights;

    private StimulusBox(StimulusService lights) {
        this.lights = lights;
    }

    public static StimulusBox open(StimulusConfig config, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return new StimulusBox(
                StimulusService.open(config, gpio, bus, prefix, clockNs).followLeases(bus, prefix));
    }

    public static StimulusBox open(
            StimulusConfig config, Path stateDir, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return new StimulusBox(StimulusService.openRemote(config, stateDir, gpio, bus, prefix, clockNs));
    }

    @Override
    public void tick(long nowNs) {
        lights.tick(nowNs);
    }

    @Override
    public void report(Map<String, Object> health) {
        lights.report(health);
    }

    public void storeOff() {
        lights.storeOff();
    }

    @Deprecated
    @Override
    public List<Worker> workers() {
        return lights.workers();
    }

    @Override
    public void close() {
        lights.close();
    }
}
