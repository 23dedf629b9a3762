package org.occipi.edge.mqtt.internal;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.PahoBus;

/** A short connection to the broker whose handlers run on the caller's thread, while it waits. */
public final class BrokerSession implements AutoCloseable {
    /** Zigbee2MQTT describes all its devices in one message, at some 10 kB each. */
    private static final int MAX_MESSAGE_BYTES = 4 << 20;

    /** Few, since they may be large. The broker then has to wait. */
    private static final int MAX_WAITING_MESSAGES = 4;

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);
    private static final long POLL_MS = 20;

    private final BlockingQueue<Runnable> handlers = new LinkedBlockingQueue<>(MAX_WAITING_MESSAGES);
    private final PahoBus bus;
    private volatile boolean closed;

    public BrokerSession(Broker broker) {
        bus = new PahoBus(broker, null, this::enqueue, System::nanoTime);
        bus.acceptMessagesUpTo(MAX_MESSAGE_BYTES);
    }

    public Bus bus() {
        return bus;
    }

    public boolean connect() throws InterruptedException {
        bus.start();
        return await(bus::isConnected, CONNECT_TIMEOUT);
    }

    /** False if the time ran out. */
    public boolean await(BooleanSupplier done, Duration limit) throws InterruptedException {
        long deadlineNs = System.nanoTime() + limit.toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadlineNs >= 0) {
                return false;
            }
            Runnable handler = handlers.poll(POLL_MS, TimeUnit.MILLISECONDS);
            if (handler != null) {
                handler.run();
            }
        }
        return true;
    }

    @Override
    public void close() {
        closed = true;
        bus.close();
    }

    private void enqueue(Runnable handler) {
        try {
            boolean taken = false;
            while (!closed && !taken) {
                taken = handlers.offer(handler, POLL_MS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
