package org.occipi.tools.emulate;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;
import org.occipi.edge.service.Service;
import org.occipi.hal.internal.Worker;

/** The thread and the broker connection on which emulated MQTT devices live. */
public final class DeviceLoop implements AutoCloseable {
    private static final long TICK_MS = 10;

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Worker.threads("occipi-devices"));
    private final LongSupplier clockNs;
    private final PahoBus bus;
    private final List<Service> unclosed = new CopyOnWriteArrayList<>();

    public DeviceLoop(Broker broker, LongSupplier clockNs) {
        this.clockNs = clockNs;
        bus = new PahoBus(broker, null, thread, clockNs);
    }

    /** What the devices are built on, before {@link #start}. */
    public Bus bus() {
        return bus;
    }

    /** Connects and ticks the devices. The future ends only if one of them throws. */
    public Future<?> start(List<? extends Service> devices) {
        unclosed.addAll(devices);
        bus.start();
        return thread.scheduleWithFixedDelay(
                () -> devices.forEach(device -> device.tick(clockNs.getAsLong())), 0, TICK_MS, TimeUnit.MILLISECONDS);
    }

    /** Closes the devices too, while the broker can still be reached. */
    @Override
    public synchronized void close() {
        unclosed.forEach(Service::close);
        unclosed.clear();
        bus.close();
        thread.shutdownNow();
    }
}
