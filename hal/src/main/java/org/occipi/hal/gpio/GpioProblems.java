package org.occipi.hal.gpio;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the ways in which GPIO fails into words that name the remedy. */
final class GpioProblems {
    private GpioProblems() {}

    /** What can be told from the device files alone, before any native code runs. */
    static Optional<String> find(Path devices) {
        File[] chips = devices.toFile().listFiles((folder, name) -> name.startsWith("gpiochip"));
        if (chips == null || chips.length == 0) {
            return Optional.of("This computer has no GPIO pins (there is no " + devices.resolve("gpiochip0")
                    + "). Run on a Raspberry Pi, or set 'stimulus.driver: none' if another device flickers.");
        }
        if (Stream.of(chips).noneMatch(chip -> chip.canRead() && chip.canWrite())) {
            return Optional.of("No permission for the GPIO pins (" + chips[0] + "). Run 'sudo adduser "
                    + System.getProperty("user.name") + " gpio', then restart the Pi.");
        }
        return Optional.empty();
    }

    static String explain(Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof LinkageError) {
                return "Pi4J's native library does not load (" + message
                        + "). It needs a Raspberry Pi 2 or later, and a "
                        + "temporary folder that is not mounted 'noexec'.";
            }
            if (message.contains("No gpio chip")) {
                return "Pi4J does not recognise this board. Use a Raspberry Pi 3, 4, 5 or Zero 2 W with Raspberry Pi OS.";
            }
            if (message.contains("busy") || message.contains("already")) {
                return "it is in use. If Occipi's service is running, stop it with 'sudo systemctl stop occipi'. Otherwise "
                        + "stop the other program ('gpioinfo' names it), or choose another pin.";
            }
            root = cause;
        }
        return root.getMessage() + ". Check that the pin is given by its BCM number, not by its place on the header.";
    }
}
