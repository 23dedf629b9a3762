package org.occipi.edge.switches;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.ScopedBus;

/** One switch, dimmer or blind: what is known of its state, and the command that it has yet to confirm. */
public final class SmartSwitch {
    private static final long REQUEST_AFTER_NS = 1_000_000_000L;
    private static final long CONFIRM_WITHIN_NS = 4_000_000_000L;
    /** Some blinds report nothing until they have stopped. */
    private static final long TRAVEL_WITHIN_NS = 120_000_000_000L;

    private static final long POLL_EVERY_NS = 2_000_000_000L;
    /** Zigbee2MQTT first repeats the state that it remembers, and then hears the true one. */
    private static final long RESTART_LASTS_NS = 3_000_000_000L;
    /** Within a run of steps, reports of the earlier ones are still arriving. */
    private static final long RUN_OF_STEPS_NS = 4_000_000_000L;

    private static final int DIMMER_TOLERANCE_PERCENT = 1;
    private static final int BLIND_TOLERANCE_PERCENT = 2;

    private final SwitchProtocol protocol;
    private final ScopedBus bus;
    private final Observer observer;
    private final ReportReader reader;
    private final DeviceState state;
    private final Set<String> topicsSayingOffline = new HashSet<>();
    private @Nullable Command latest;
    private @Nullable Command pending;
    private boolean stateRequested;
    private boolean commandsDropped;
    private boolean eventHeard;
    private boolean everReported;
    private boolean trustsRetained = true;
    private OptionalLong polledNs = OptionalLong.empty();
    private OptionalLong restartedNs = OptionalLong.empty();

    /** Hears how a command ended. */
    @FunctionalInterface
    public interface Listener {
        void settled(boolean on, boolean confirmed);
    }

    /** Hears how a command ended, and what was done at the device. A command that a later one replaces has no end. */
    @FunctionalInterface
    public interface Observer {
        /** The level is the one that was asked for, and empty for a plain on or off. */
        void settled(boolean on, OptionalInt level, boolean confirmed);

        /**
         * The device went from on to off, or back, by its own button or another controller. Never for a retained or
         * repeated report, for what a device says after a restart or an absence, or while a command is under way.
         */
        default void changedByHand(boolean on) {}
    }

    /** The goal is the level that the command leads to, if that is certain. */
    private record Command(boolean on, OptionalInt level, OptionalInt goal, long sentNs) {}

    public SmartSwitch(SwitchProtocol protocol, Bus bus, Listener listener) {
        this(protocol, new ScopedBus(bus), (on, level, confirmed) -> listener.settled(on, confirmed));
    }

    private SmartSwitch(SwitchProtocol protocol, ScopedBus bus, Observer observer) {
        this.protocol = protocol;
        this.bus = bus;
        this.observer = observer;
        reader = new ReportReader(protocol);
        state = new DeviceState(protocol.isBlind());
        protocol.stateTopics().forEach(topic -> bus.subscribe(topic, this::onReport));
        protocol.availabilityTopics().forEach(topic -> bus.subscribe(topic, this::onAvailability));
        protocol.restartNotice()
                .ifPresent(notice -> bus.subscribe(notice.topic(), message -> {
                    if (!message.retained() && ReportReader.tellsOfRestart(notice, message.payload())) {
                        onRestart(message.receivedNs());
                    }
                }));
        protocol.commandTopics().forEach(bus::watchAccess);
        bus.onConnect(this::askAnew);
        bus.onDisconnect(this::onBrokerLost);
    }

    /** May be called while the bus is connected, and then asks the device for its state. */
    public static SmartSwitch open(SwitchProtocol protocol, Bus bus, Observer observer) {
        SmartSwitch device = new SmartSwitch(protocol, new ScopedBus(bus), observer);
        if (bus.isConnected()) {
            device.requestState();
        }
        return device;
    }

    /** What the device reported since it and the broker were last away. For one that cannot, the last command. */
    public Optional<Boolean> state() {
        return protocol.canReport() ? state.on() : state.assumedOn();
    }

    /** False too if the state is unknown. */
    public boolean isOn() {
        return state().orElse(false);
    }

    /** The reported level in per cent, which is 0 for a dimmer that is off. */
    public OptionalInt level() {
        return protocol.takesLevel() ? state.level() : OptionalInt.empty();
    }

    public boolean isOffline() {
        return !topicsSayingOffline.isEmpty();
    }

    /** Whether the device has ever told its state. Some Zigbee groups obey and never do. */
    public boolean hasReported() {
        return everReported;
    }

    /** {@code on}, {@code off}, {@code offline} or {@code unknown}. */
    public String describe() {
        return isOffline() ? "offline" : state.on().map(on -> on ? "on" : "off").orElse("unknown");
    }

    /** The cause and its remedy, if the broker drops the commands. */
    public Optional<String> forbidden() {
        return protocol.commandTopics().stream()
                .flatMap(topic -> bus.forbidden(topic).stream())
                .findFirst();
    }

    /** What a toggle sends: the opposite of the report, or without one of the last command. It turns a moving blind. */
    public boolean nextToggle() {
        Command command = pending;
        if (command != null && protocol.isBlind() && !isOffline()) {
            return !command.on();
        }
        return !state.assumedOn().orElse(false);
    }

    /** Where a step of so many per cent leads. A level that was never known or set is taken as 50. */
    public int levelAfterStep(int percent, long nowNs) {
        Command command = latest;
        int from = command != null && (pending != null || nowNs - command.sentNs() < RUN_OF_STEPS_NS)
                ? command.goal().orElse(state.assumedLevel())
                : state.assumedLevel();
        return Math.max(0, Math.min(100, from + percent));
    }

    /** Opens or closes a blind. False if the broker is away. A command is never kept for later. */
    public boolean set(boolean wanted, long nowNs) {
        OptionalInt goal = !wanted ? OptionalInt.of(0) : protocol.isBlind() ? OptionalInt.of(100) : OptionalInt.empty();
        return switchTo(wanted) && await(new Command(wanted, OptionalInt.empty(), goal, nowNs));
    }

    /** As {@link #set}, for a device that takes a level. At 0 a dimmer is off, and above it on. */
    public boolean setLevel(int percent, long nowNs) {
        if (percent < 0 || percent > 100) {
            throw new IllegalArgumentException("a level lies between 0 and 100, not at " + percent);
        }
        SwitchProtocol.Level level =
                protocol.level().orElseThrow(() -> new IllegalStateException("the device takes no level"));
        boolean darkens = percent == 0 && !protocol.isBlind();
        boolean sent = darkens ? switchTo(false) : publish(level.topic(), level.command(percent));
        // A bare number need not switch a dimmer on, as with Tasmota's SetOption20.
        if (sent
                && percent > 0
                && !protocol.isBlind()
                && !isOn()
                && level.payload().equals(SwitchProtocol.Level.VALUE)) {
            switchTo(true);
        }
        return sent && await(new Command(percent > 0, OptionalInt.of(percent), OptionalInt.of(percent), nowNs));
    }

    /** Sets the level of {@link #levelAfterStep}. */
    public boolean step(int percent, long nowNs) {
        return setLevel(levelAfterStep(percent, nowNs), nowNs);
    }

    public void tick(long nowNs) {
        Command command = pending;
        if (command == null) {
            poll(nowNs);
            return;
        }
        long waitedNs = nowNs - command.sentNs();
        if (protocol.canReport() && waitedNs < REQUEST_AFTER_NS) {
            return;
        }
        if (!protocol.canReport()) {
            settle(command, false);
        } else if (reportsOnlyChanges() && !isOffline() && isReached(command)) {
            settle(command, true);
        } else if (!stateRequested && waitedNs < CONFIRM_WITHIN_NS) {
            stateRequested = true;
            polledNs = OptionalLong.of(nowNs);
            if (everReported || mustBeAsked()) {
                requestState();
            }
        } else if (protocol.isBlind() && waitedNs < TRAVEL_WITHIN_NS && !isOffline() && !commandsDropped) {
            poll(nowNs);
        } else if (waitedNs >= CONFIRM_WITHIN_NS) {
            settle(command, false);
        }
    }

    /** Makes the device report, if it can be asked. */
    public void requestState() {
        protocol.queries().forEach(query -> publish(query.topic(), query.payload()));
    }

    /** Leaves the bus and switches nothing. A command under way has no end. */
    public void close() {
        pending = null;
        bus.close();
    }

    private boolean switchTo(boolean on) {
        return publish(protocol.commandTopic(), on ? protocol.onPayload() : protocol.offPayload());
    }

    private boolean publish(String topic, String payload) {
        return bus.publish(topic, payload, Bus.Delivery.AT_MOST_ONCE);
    }

    /** Of a device that cannot report, only a failure can be known. */
    private boolean await(Command command) {
        commandsDropped = forbidden().isPresent();
        boolean arrives = !isOffline() && !commandsDropped;
        if (arrives) {
            state.commanded(command.on(), command.on() ? command.goal() : OptionalInt.empty());
        }
        latest = arrives ? command : null;
        pending = protocol.canReport() || !arrives ? command : null;
        stateRequested = false;
        return true;
    }

    private boolean isReached(Command command) {
        if (command.goal().isEmpty() || !protocol.takesLevel() || (!command.on() && !protocol.isBlind())) {
            return state.on().equals(Optional.of(command.on()));
        }
        int tolerance = protocol.isBlind() ? BLIND_TOLERANCE_PERCENT : DIMMER_TOLERANCE_PERCENT;
        return (protocol.isBlind() || isOn())
                && state.level().isPresent()
                && Math.abs(state.level().getAsInt() - command.goal().getAsInt()) <= tolerance;
    }

    private boolean mustBeAsked() {
        return protocol.query().isPresent() && protocol.query().get().afterEachCommand();
    }

    /** The device's settings or the broker's access list may hold its events back, and with them its wall button. */
    private void poll(long nowNs) {
        if (polledNs.isEmpty()) {
            polledNs = OptionalLong.of(nowNs);
        } else if (mustBeAsked() && !eventHeard && !isOffline() && nowNs - polledNs.getAsLong() >= POLL_EVERY_NS) {
            polledNs = OptionalLong.of(nowNs);
            requestState();
        }
    }

    /** The broker or the device is back, perhaps with other settings. */
    private void askAnew() {
        eventHeard = false;
        requestState();
    }

    /** ESPHome cannot be asked and repeats no state. Its availability vouches for the one that it last reported. */
    private boolean reportsOnlyChanges() {
        return protocol.query().isEmpty() && protocol.availabilityTopic().isPresent();
    }

    private void settle(Command command, boolean confirmed) {
        pending = null;
        observer.settled(command.on(), command.level(), confirmed);
    }

    private void onReport(Bus.Message message) {
        eventHeard |= !message.retained() && message.topic().endsWith(SwitchProtocol.SHELLY_EVENTS);
        Optional<Boolean> on = reader.state(message.topic(), message.payload());
        OptionalInt level = reader.level(message.topic(), message.payload());
        if ((on.isEmpty() && level.isEmpty()) || (message.retained() && !trustsRetained)) {
            return;
        }
        Optional<Boolean> before = state.on();
        state.reported(on, level);
        everReported = true;
        if (message.retained()) {
            return;
        }
        trustsRetained = false;
        boolean restarting =
                restartedNs.isPresent() && message.receivedNs() - restartedNs.getAsLong() < RESTART_LASTS_NS;
        Command command = pending;
        if (command != null && isReached(command)) {
            topicsSayingOffline.clear();
            restartedNs = OptionalLong.empty();
            settle(command, true);
        } else if (command == null && !restarting && before.isPresent() && !before.equals(state.on())) {
            observer.changedByHand(isOn());
        }
    }

    private void onAvailability(Bus.Message message) {
        ReportReader.availability(message.payload()).ifPresent(online -> {
            if (!online) {
                topicsSayingOffline.add(message.topic());
                state.forget();
                return;
            }
            topicsSayingOffline.remove(message.topic());
            if (!message.retained()) {
                onRestart(message.receivedNs());
            }
        });
    }

    /** A device that has just come back may have lost power, and with it its state. */
    private void onRestart(long nowNs) {
        restartedNs = OptionalLong.of(nowNs);
        if (protocol.query().isPresent()) {
            state.forget();
        }
        askAnew();
    }

    /** What the broker then retains may be from before. It counts only for a device that cannot be asked. */
    private void onBrokerLost() {
        state.forget();
        topicsSayingOffline.clear();
        trustsRetained = protocol.query().isEmpty();
    }
}
