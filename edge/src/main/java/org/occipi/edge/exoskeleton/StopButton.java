package org.occipi.edge.exoskeleton;

import java.util.Optional;
import java.util.function.Supplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;

/** A button between a pin and ground. A pin that cannot be read counts as pressed. */
final class StopButton {
    private StopButton() {}

    /** Claims the pin, if there is one, and returns why motion is forbidden at each moment, if it is. */
    static Supplier<Optional<String>> open(ExoskeletonConfig config, Gpio gpio) throws DeviceException {
        if (config.stopButtonPin().isEmpty()) {
            return Optional::empty;
        }
        Gpio.Input pin = gpio.input(config.stopButtonPin().getAsInt());
        Optional<String> pressed =
                Optional.of("the stop button is pressed" + (config.normallyClosed() ? ", or its wire is broken" : ""));
        return () -> {
            try {
                return pin.isHigh() == config.normallyClosed() ? pressed : Optional.empty();
            } catch (DeviceException e) {
                return Optional.of("the stop button cannot be read (" + e.getMessage() + ")");
            }
        };
    }
}
