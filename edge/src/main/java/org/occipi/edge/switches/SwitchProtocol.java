package org.occipi.edge.switches;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The topics and payloads of one switch.
 *
 * @param states where the device reports whether it is on; empty if it never does, and for a blind
 * @param query what makes it report
 * @param availabilityTopic where it, or its bridge, says that it is online
 * @param bridgedAvailabilityTopic where its bridge says that the device itself is online
 * @param level how a dimmer or a blind is set to a level
 * @param restartNotice how its bridge tells that it has started anew
 */
public record SwitchProtocol(
        String commandTopic,
        String onPayload,
        String offPayload,
        List<StateTopic> states,
        Optional<Query> query,
        Optional<String> availabilityTopic,
        Optional<String> bridgedAvailabilityTopic,
        Optional<Level> level,
        Optional<RestartNotice> restartNotice) {

    /** Where a Shelly Gen2 reports changes unasked, after its prefix. */
    static final String SHELLY_EVENTS = "/events/rpc";

    /** For a device that is only on or off. */
    public SwitchProtocol(
            String commandTopic,
            String onPayload,
            String offPayload,
            List<StateTopic> states,
            Optional<Query> query,
            Optional<String> availabilityTopic,
            Optional<String> bridgedAvailabilityTopic) {
        this(
                commandTopic,
                onPayload,
                offPayload,
                states,
                query,
                availabilityTopic,
                bridgedAvailabilityTopic,
                Optional.empty(),
                Optional.empty());
    }

    /** For such a device that is on the broker itself. */
    public SwitchProtocol(
            String commandTopic,
            String onPayload,
            String offPayload,
            List<StateTopic> states,
            Optional<Query> query,
            Optional<String> availabilityTopic) {
        this(commandTopic, onPayload, offPayload, states, query, availabilityTopic, Optional.empty());
    }

    /**
     * A topic with the device's state.
     *
     * @param jsonKeys the keys that may hold the state, or paths to nested ones such as {@code /params/output}; empty
     *     if the payload is the state itself
     */
    public record StateTopic(String topic, List<String> jsonKeys) {}

    /**
     * A request for the state.
     *
     * @param afterEachCommand whether the device, as it comes, reports only when asked
     */
    public record Query(String topic, String payload, boolean afterEachCommand) {}

    /**
     * A dimmer's brightness, or how far a blind is open.
     *
     * @param payload the command, with {@code <level>} in place of the device's number
     * @param atZero the device's number for 0 %
     * @param atFull the device's number for 100 %
     * @param query what makes it report the level, if the request for its state does not
     */
    public record Level(
            String topic, String payload, int atZero, int atFull, List<StateTopic> states, Optional<Query> query) {
        static final String VALUE = "<level>";

        String command(int percent) {
            return payload.replace(VALUE, String.valueOf(Math.round(atZero + (atFull - atZero) * percent / 100.0)));
        }

        /** Nothing outside the range: a Shelly that has not measured its blind says -1. */
        OptionalInt percent(double number) {
            long percent = Math.round(100 * (number - atZero) / (atFull - atZero));
            return percent < 0 || percent > 100 ? OptionalInt.empty() : OptionalInt.of((int) percent);
        }
    }

    /** A JSON message on the topic that has these values, at keys or paths as in {@link StateTopic}. */
    public record RestartNotice(String topic, Map<String, String> values) {}

    /** The channel counts from 1, and is empty for a device's only relay. */
    public static SwitchProtocol tasmota(String topic, OptionalInt channel) {
        return Protocols.tasmotaRelay(Protocols.TasmotaTopics.usual(topic), channel, "ON", "OFF");
    }

    public static SwitchProtocol shellyGen1(String id, int channel) {
        return Protocols.shellyGen1(id, "relay", channel);
    }

    public static SwitchProtocol shellyGen2(String prefix, int channel) {
        return Protocols.shellyGen2(prefix, DeviceType.SWITCH, channel, false);
    }

    /** The property is {@code state}, or one gang of several, such as {@code state_l1} */
    public static SwitchProtocol zigbee2mqtt(String baseTopic, String name, String property) {
        return Protocols.zigbee2mqtt(baseTopic, name, DeviceType.SWITCH, property, false);
    }

    public static SwitchProtocol esphome(String node, String objectId) {
        return Protocols.esphome(node, DeviceType.SWITCH, objectId, node + "/status", false);
    }

    public static SwitchProtocol plain(String topic, String onPayload, String offPayload, Optional<String> stateTopic) {
        return new SwitchProtocol(
                topic,
                onPayload,
                offPayload,
                stateTopic.stream()
                        .map(state -> new StateTopic(state, List.of()))
                        .toList(),
                Optional.empty(),
                Optional.empty());
    }

    /** Whether it is a dimmer or a blind. */
    public boolean takesLevel() {
        return level.isPresent();
    }

    /** A blind has only its level. On means open, and off closed. */
    public boolean isBlind() {
        return takesLevel() && states.isEmpty();
    }

    /** False for a device that has no topic for its state. */
    public boolean canReport() {
        return takesLevel() || !states.isEmpty();
    }

    /** The device is offline while any of these says so. */
    public List<String> availabilityTopics() {
        return Stream.concat(availabilityTopic.stream(), bridgedAvailabilityTopic.stream())
                .toList();
    }

    /** Whether a message on an availability topic says so. */
    public static boolean saysOffline(String payload) {
        return !ReportReader.availability(payload).orElse(true);
    }

    /** All requests that together make it report. */
    public List<Query> queries() {
        return Stream.concat(query.stream(), level.flatMap(Level::query).stream())
                .toList();
    }

    /** The topics that switch it or set its level. */
    public List<String> commandTopics() {
        return Stream.concat(Stream.of(commandTopic), level.map(Level::topic).stream())
                .distinct()
                .toList();
    }

    /** The topics on which it reports its state or its level. */
    public List<String> stateTopics() {
        return Stream.concat(states.stream(), level.stream().flatMap(each -> each.states().stream()))
                .map(StateTopic::topic)
                .distinct()
                .toList();
    }

    /** All that the box publishes for it, as an access list must allow. */
    public List<String> sentTopics() {
        return Stream.concat(commandTopics().stream(), queries().stream().map(Query::topic))
                .distinct()
                .toList();
    }

    /** All that the box reads of it. */
    public List<String> heardTopics() {
        return Stream.of(
                        stateTopics().stream(),
                        availabilityTopics().stream(),
                        restartNotice.map(RestartNotice::topic).stream())
                .flatMap(topics -> topics)
                .toList();
    }

    SwitchProtocol with(Level newLevel) {
        return new SwitchProtocol(
                commandTopic,
                onPayload,
                offPayload,
                states,
                query,
                availabilityTopic,
                bridgedAvailabilityTopic,
                Optional.of(newLevel),
                restartNotice);
    }
}
