package org.occipi.edge.mqtt.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.occipi.edge.mqtt.Bus;

/** A bus for a part that may end before the daemon does. Closing it undoes all that the part has registered. */
public final class ScopedBus implements Bus, AutoCloseable {
    private record Registration(Object key, Runnable undo) {}

    private final Bus bus;
    private final List<Registration> registrations = new ArrayList<>();
    private boolean closed;

    public ScopedBus(Bus bus) {
        this.bus = bus;
    }

    @Override
    public boolean isConnected() {
        return bus.isConnected();
    }

    @Override
    public boolean publish(String topic, String payload, Delivery delivery) {
        return !closed && bus.publish(topic, payload, delivery);
    }

    @Override
    public void subscribe(String filter, Consumer<Message> handler) {
        // The part may be closed by an earlier handler of the same message.
        Consumer<Message> whileOpen = message -> {
            if (!closed) {
                handler.accept(message);
            }
        };
        bus.subscribe(filter, whileOpen);
        registrations.add(new Registration(List.of(filter, handler), () -> bus.unsubscribe(filter, whileOpen)));
    }

    @Override
    public void unsubscribe(String filter, Consumer<Message> handler) {
        undo(List.of(filter, handler));
    }

    @Override
    public void onConnect(Runnable handler) {
        bus.onConnect(register(handler));
    }

    @Override
    public void onDisconnect(Runnable handler) {
        bus.onDisconnect(register(handler));
    }

    @Override
    public void removeHandler(Runnable handler) {
        undo(handler);
    }

    @Override
    public void watchAccess(String topic) {
        bus.watchAccess(topic);
        registrations.add(new Registration(topic, () -> bus.unwatchAccess(topic)));
    }

    @Override
    public void unwatchAccess(String topic) {
        undo(topic);
    }

    @Override
    public Optional<String> forbidden(String topic) {
        return bus.forbidden(topic);
    }

    @Override
    public void close() {
        closed = true;
        registrations.forEach(registration -> registration.undo().run());
        registrations.clear();
    }

    private Runnable register(Runnable handler) {
        Runnable whileOpen = () -> {
            if (!closed) {
                handler.run();
            }
        };
        registrations.add(new Registration(handler, () -> bus.removeHandler(whileOpen)));
        return whileOpen;
    }

    private void undo(Object key) {
        for (int i = 0; i < registrations.size(); i++) {
            if (registrations.get(i).key().equals(key)) {
                registrations.remove(i).undo().run();
                return;
            }
        }
    }
}
