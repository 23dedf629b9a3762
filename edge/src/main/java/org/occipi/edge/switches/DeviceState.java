package org.occipi.edge.switches;

import java.util.Optional;
import java.util.OptionalInt;

/** What a device has reported, and what is assumed of it while that is unknown. */
final class DeviceState {
    private static final int MIDDLE_PERCENT = 50;

    private final boolean blind;
    private Optional<Boolean> on = Optional.empty();
    private OptionalInt percent = OptionalInt.empty();
    private Optional<Boolean> assumedOn = Optional.empty();
    private int assumedPercent = MIDDLE_PERCENT;

    DeviceState(boolean blind) {
        this.blind = blind;
    }

    Optional<Boolean> on() {
        return on;
    }

    /** A dimmer keeps its brightness while it is off, but gives no light. */
    OptionalInt level() {
        return on.isEmpty() ? OptionalInt.empty() : on.get() ? percent : OptionalInt.of(0);
    }

    /** The latest report, or without one the latest command. */
    Optional<Boolean> assumedOn() {
        return assumedOn;
    }

    int assumedLevel() {
        return assumedOn.orElse(true) ? assumedPercent : 0;
    }

    void reported(Optional<Boolean> newOn, OptionalInt newPercent) {
        newPercent.ifPresent(value -> {
            percent = newPercent;
            assumedPercent = value;
        });
        Optional<Boolean> said = blind && newPercent.isPresent() ? Optional.of(newPercent.getAsInt() > 0) : newOn;
        if (said.isPresent()) {
            on = said;
            assumedOn = said;
        }
    }

    /** A device that tells nothing is taken to obey, or it could never be switched off again. */
    void commanded(boolean wantedOn, OptionalInt wantedPercent) {
        if (on.isEmpty()) {
            assumedOn = Optional.of(wantedOn);
        }
        if (percent.isEmpty()) {
            assumedPercent = wantedPercent.orElse(assumedPercent);
        }
    }

    void forget() {
        on = Optional.empty();
        percent = OptionalInt.empty();
    }
}
