package org.occipi.tools.emulate;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;
import org.occipi.hal.io.Json;

/**
 * One firmware's side of MQTT. It takes only the device's names from the configuration, and reads and writes messages
 * by that firmware's own rules, so that a mistake in the box's protocol shows.
 */
abstract class EmulatedFirmware {
    final String name;
    final SwitchProtocol protocol;
    final Load load;
    final Bus bus;
    private final Set<String> announcements = ConcurrentHashMap.newKeySet();
    private volatile boolean missesNext;

    EmulatedFirmware(SwitchConfig config, Load load, Bus bus) {
        name = config.name();
        protocol = config.protocol();
        this.load = load;
        this.bus = bus;
    }

    static EmulatedFirmware of(SwitchConfig config, Load load, Bus bus) {
        SwitchProtocol protocol = config.protocol();
        String request = protocol.query().map(SwitchProtocol.Query::payload).orElse(null);
        EmulatedFirmware firmware;
        if (request == null) {
            firmware = EmulatedEsphome.speaks(protocol)
                    ? new EmulatedEsphome(config, load, bus)
                    : new EmulatedPlain(config, load, bus);
        } else if (request.equals("update")) {
            firmware = new EmulatedShellyGen1(config, load, bus);
        } else if (request.equals("status_update")) {
            firmware = new EmulatedShellyGen2(config, load, bus);
        } else {
            firmware = request.startsWith("{")
                    ? new EmulatedZigbee2Mqtt(config, load, bus)
                    : new EmulatedTasmota(config, load, bus);
        }
        firmware.listen();
        return firmware;
    }

    /** Subscribes to its commands. Like a real device it obeys a retained one too, which is why none must be sent. */
    abstract void listen();

    /** What it publishes once it is connected. */
    abstract void reportState();

    void reportChange() {
        reportState();
    }

    /** What comes before its state when it has started anew. */
    abstract void reportRestart();

    /** Those of the room that are outputs of one device, or behind one bridge, share an announcement. */
    abstract void announceAmong(List<EmulatedFirmware> room);

    void tick(long nowNs) {}

    final void missNextCommand() {
        missesNext = true;
    }

    /** Takes back what it has announced, so that nobody is offered a device that never existed. */
    final void withdraw() {
        announcements.forEach(topic -> retain(topic, ""));
    }

    final void obey(Runnable command) {
        if (missesNext) {
            missesNext = false;
        } else {
            command.run();
        }
    }

    final void on(String topic, Consumer<String> handler) {
        bus.subscribe(topic, message -> handler.accept(message.payload()));
    }

    final void answer(String topic, String request, Runnable reply) {
        on(topic, payload -> {
            if (payload.equals(request)) {
                reply.run();
            }
        });
    }

    final void send(String topic, Object payload) {
        bus.publish(topic, text(payload), Bus.Delivery.AT_MOST_ONCE);
    }

    final void retain(String topic, Object payload) {
        bus.publish(topic, text(payload), Bus.Delivery.RETAINED);
    }

    final void announce(String topic, Object payload) {
        announcements.add(topic);
        retain(topic, payload);
    }

    /** One part of the box's command topic, which must match the pattern. */
    final String partOfCommand(String pattern, int group) {
        Matcher parts = Pattern.compile(pattern).matcher(protocol.commandTopic());
        if (!parts.matches()) {
            throw new IllegalArgumentException(protocol.commandTopic() + " is no command of this firmware");
        }
        return parts.group(group);
    }

    /** Made up from the name, in the range that is never given to a maker. */
    static String macAddress(String device) {
        return "0200" + HexFormat.of().withUpperCase().toHexDigits(device.hashCode());
    }

    static Optional<Integer> number(String text) {
        return Optional.of(text.strip())
                .filter(word -> word.matches("\\d{1,3}"))
                .map(Integer::valueOf);
    }

    static Optional<Boolean> onOrOff(String text) {
        return Optional.of(text.toLowerCase(Locale.ROOT))
                .filter(word -> word.matches("on|off"))
                .map("on"::equals);
    }

    private static String text(Object payload) {
        return payload instanceof String text ? text : Json.write(payload);
    }
}
