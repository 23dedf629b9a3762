package org.occipi.edge.switches.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.mqtt.Topics;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.edge.mqtt.internal.BrokerSession;
import org.occipi.edge.switches.SwitchProtocol;

/** The switches, dimmers and blinds that announce themselves on a broker. Looking for them switches nothing. */
public final class DeviceScan {
    private static final List<Firmware> FIRMWARES =
            List.of(new Tasmota(), new Shelly(), new Zigbee2Mqtt(), new Esphome());
    private static final int MAX_SWITCHES = 500;
    private static final int MAX_UNUSABLE_NAMES = 10;

    private final Announcements heard;
    private final List<FoundSwitch> switches = new ArrayList<>();
    private final Set<String> unusableNames = new LinkedHashSet<>();
    private int waysIn;

    DeviceScan(Announcements heard, String ownPrefix) {
        this.heard = heard;
        FIRMWARES.stream()
                .flatMap(firmware -> firmware.candidates(heard))
                .limit(MAX_SWITCHES)
                .forEach(candidate -> consider(candidate, ownPrefix));
        heard.matching("(?s)(.*)")
                .map(message -> message.group(1))
                .filter(topic -> Topics.problem(topic).isPresent())
                .filter(topic -> unusableNames.stream().noneMatch(topic::contains))
                .forEach(this::noteUnusable);
    }

    /**
     * Listens on a connection of its own, with the box's login. Blocks for 2 to 5 s, and at most for 40.
     *
     * @return nothing if the broker cannot be reached
     */
    public static Optional<DeviceScan> run(MqttConfig mqtt) throws InterruptedException {
        try (BrokerSession session = new BrokerSession(mqtt.broker())) {
            return session.connect() ? Optional.of(new Listening(session, mqtt.prefix()).run()) : Optional.empty();
        }
    }

    public List<FoundSwitch> switches() {
        return List.copyOf(switches);
    }

    /** Sentences for the carer on what was heard but is not offered. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        unusableNames.forEach(name -> notes.add("\"" + name
                + "\" cannot be used under this name. Rename it without emoji, full-width characters, + or #."));
        if (waysIn > 0) {
            notes.add((waysIn == 1 ? "One device is" : waysIn + " devices are")
                    + " left out as unsafe: a false command could open a way into the house.");
        }
        return notes;
    }

    /** Retained announcements outlive their devices. */
    public boolean isOffline(FoundSwitch found) {
        return found.protocol().availabilityTopics().stream().anyMatch(heard::saysOffline);
    }

    private void consider(Candidate candidate, String ownPrefix) {
        FoundSwitch found;
        try {
            found = FoundSwitch.of(candidate);
        } catch (ConfigException unusable) {
            noteUnusable(candidate.name());
            return;
        }
        if (candidate.mayOpenWayIn()) {
            waysIn++;
        } else if (isHarmless(found.protocol(), ownPrefix) && switches.stream().noneMatch(found::isSameDevice)) {
            switches.add(found);
        }
    }

    private void noteUnusable(String name) {
        if (unusableNames.size() < MAX_UNUSABLE_NAMES) {
            unusableNames.add(FoundSwitch.tidy(name));
        }
    }

    /** Its topics become rights of the box and of every plug, so none may be a box's, and no report a command. */
    private static boolean isHarmless(SwitchProtocol protocol, String ownPrefix) {
        return protocol.sentTopics().stream().noneMatch(topic -> BoxTopics.isReserved(topic, ownPrefix))
                && protocol.heardTopics().stream().allMatch(topic -> BoxTopics.isReport(topic, ownPrefix));
    }

    /** Rounds of listening and asking, until nothing new comes up. */
    private static final class Listening {
        /** A plug that saves power on Wi-Fi can take a second to answer. */
        private static final long QUIET_NS = 1_500_000_000L;

        private static final Duration MAX_ROUND = Duration.ofSeconds(6);
        private static final int MAX_ROUNDS = 4;
        private static final int MAX_REQUESTS = 300;
        private static final int MAX_FILTERS = 300;

        private final BrokerSession session;
        private final String ownPrefix;
        private final Announcements heard = new Announcements();
        private final List<String> filters = new ArrayList<>();
        private final Set<Map.Entry<String, String>> requests = new HashSet<>();
        private long lastNewsNs;

        Listening(BrokerSession session, String ownPrefix) {
            this.session = session;
            this.ownPrefix = ownPrefix;
        }

        DeviceScan run() throws InterruptedException {
            DeviceScan scan = new DeviceScan(heard, ownPrefix);
            for (int round = 0; round < MAX_ROUNDS && widen(scan); round++) {
                lastNewsNs = System.nanoTime();
                session.await(() -> System.nanoTime() - lastNewsNs > QUIET_NS, MAX_ROUND);
                scan = new DeviceScan(heard, ownPrefix);
            }
            return scan;
        }

        /** False if there is nothing new to listen to or to ask. */
        private boolean widen(DeviceScan soFar) {
            int before = filters.size() + requests.size();
            Stream.concat(
                            FIRMWARES.stream().flatMap(firmware -> firmware.filters(heard)),
                            soFar.switches.stream().flatMap(found -> found.protocol().availabilityTopics().stream()))
                    .toList()
                    .forEach(this::listen);
            FIRMWARES.stream()
                    .flatMap(firmware -> firmware.requests(heard))
                    .filter(request -> Topics.problem(request.getKey()).isEmpty()
                            && !BoxTopics.isReserved(request.getKey(), ownPrefix))
                    .forEach(request -> {
                        if (requests.size() < MAX_REQUESTS && requests.add(request)) {
                            session.bus().publish(request.getKey(), request.getValue(), Bus.Delivery.AT_MOST_ONCE);
                        }
                    });
            return filters.size() + requests.size() > before;
        }

        private void listen(String filter) {
            if (filters.size() < MAX_FILTERS && filters.stream().noneMatch(wider -> Topics.matches(wider, filter))) {
                filters.add(filter);
                session.bus().subscribe(filter, this::keep);
            }
        }

        private void keep(Bus.Message message) {
            String topic = message.topic();
            for (Firmware firmware : FIRMWARES) {
                topic = firmware.fileUnder(topic, message.payload());
            }
            if (heard.add(topic, message.payload())) {
                lastNewsNs = System.nanoTime();
            }
        }
    }
}
