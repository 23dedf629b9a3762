package org.occipi.edge.exoskeleton;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import org.occipi.edge.config.Section;
import org.occipi.edge.stimulus.StimulusConfig;

/**
 * The {@code exoskeleton} section.
 *
 * @param stopButtonPin the BCM number of a button wired to ground
 * @param normallyClosed whether pressing opens the button, so that a broken wire stops too
 * @param maxMotion the longest that one gaze may move the device
 */
public record ExoskeletonConfig(OptionalInt stopButtonPin, boolean normallyClosed, Duration maxMotion) {
    public static ExoskeletonConfig read(Section section, StimulusConfig stimulus) {
        section.allow("stop_button_pin", "stop_button_normally_closed", "max_motion_seconds");
        OptionalInt pin = section.has("stop_button_pin")
                ? OptionalInt.of(section.integer("stop_button_pin", 0, 0, StimulusConfig.MAX_PIN))
                : OptionalInt.empty();
        if (pin.isPresent() && stimulus.usesPin(pin.getAsInt())) {
            throw section.error(
                    "stop_button_pin", "is taken by an LED or the buzzer. Give the button a pin of its own.");
        }
        return new ExoskeletonConfig(
                pin,
                section.flag("stop_button_normally_closed", true),
                Duration.ofMillis(Math.round(1000 * section.number("max_motion_seconds", 10, 0.5, 120))));
    }

    /** A motion's name, or {@code stop}, in lower case. */
    public static String readMotion(Section section, String key) {
        String motion = section.text(key).toLowerCase(Locale.ROOT);
        if (!ExoskeletonReceiver.MOTION_NAME.matcher(motion).matches()) {
            throw section.error(
                    key, "must name a motion, such as raise: up to 32 letters, digits, _ and -, without spaces.");
        }
        return motion;
    }
}
