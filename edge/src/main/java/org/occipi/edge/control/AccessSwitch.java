package org.occipi.edge.control;

import java.util.Optional;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** An accessibility switch between a pin and ground, for a person who keeps one small movement. */
final class AccessSwitch {
    /** Longer than a contact bounces. A tremor that lets go for less does not end a hold either. */
    private static final long STEADY_NS = 50_000_000L;

    private static final long HOLD_NS = 2_000_000_000L;

    private final Gpio.Input pin;
    private final Runnable onPress;
    private final Runnable onHold;
    private boolean closed;
    private long changedNs;
    private boolean pressed;
    private long pressedNs;
    private boolean held;
    private Optional<String> problem = Optional.empty();

    AccessSwitch(Gpio.Input pin, Runnable onPress, Runnable onHold) {
        this.pin = pin;
        this.onPress = onPress;
        this.onHold = onHold;
    }

    void tick(long nowNs) {
        if (isClosed() != closed) {
            closed = !closed;
            changedNs = nowNs;
        }
        if (closed != pressed && nowNs - changedNs >= STEADY_NS) {
            pressed = closed;
            pressedNs = changedNs;
            held = false;
            if (pressed) {
                onPress.run();
            }
        }
        if (pressed && !held && nowNs - pressedNs >= HOLD_NS) {
            held = true;
            onHold.run();
        }
    }

    Optional<String> problem() {
        return problem;
    }

    private boolean isClosed() {
        try {
            boolean low = !pin.isHigh();
            problem = Optional.empty();
            return low;
        } catch (DeviceException e) {
            problem = Optional.of("The person's switch cannot be read, so it does not call. " + e.getMessage());
            return false;
        }
    }
}
