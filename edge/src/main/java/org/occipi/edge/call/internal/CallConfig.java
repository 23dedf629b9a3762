package org.occipi.edge.call.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.occipi.edge.config.Section;
import org.occipi.edge.switches.SwitchConfig;

/**
 * The {@code call} section.
 *
 * @param bell the switch that is on while a call rings
 * @param unheard how long the box may go without usable EEG before it rings
 */
public record CallConfig(Optional<String> bell, Optional<Duration> unheard) {
    public static CallConfig read(Section call, List<SwitchConfig> switches) {
        call.allow("bell", "unheard_seconds");
        Optional<String> bell = call.has("bell") ? Optional.of(call.text("bell")) : Optional.empty();
        bell.ifPresent(name -> checkBell(call, name, switches));
        return new CallConfig(
                bell,
                call.has("unheard_seconds")
                        ? Optional.of(Duration.ofMillis(Math.round(1000 * call.number("unheard_seconds", 0, 3, 3600))))
                        : Optional.empty());
    }

    private static void checkBell(Section call, String name, List<SwitchConfig> switches) {
        SwitchConfig bell = switches.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> call.error(
                        "bell", "names '" + name + "', which is not under 'switches'. Add the bell's plug there."));
        if (bell.protocol().isBlind()) {
            throw call.error(
                    "bell", "names '" + name + "', a blind, which cannot ring. Name a plug with a chime, or a lamp.");
        }
    }
}
