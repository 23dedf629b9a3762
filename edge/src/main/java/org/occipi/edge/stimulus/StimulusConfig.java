package org.occipi.edge.stimulus;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.occipi.edge.config.Section;
import org.occipi.edge.mqtt.Topics;
import org.occipi.hal.io.Json;

/**
 * The {@code stimulus} section.
 *
 * @param frequenciesHz one per target; under the P300 paradigm they only name the targets
 * @param pins BCM numbers: one per target; empty without GPIO
 * @param flashes whether the decoder flashes the LEDs (P300) and they do not flicker
 * @param acknowledged whether the photosensitivity warning is acknowledged
 * @param autostart whether the carer's switch is on at the start
 * @param timeLimit how long the LEDs may stimulate before they switch themselves off; zero for no limit
 * @param remotes the MQTT prefixes of the stimulus-only boxes that follow this one
 * @param retune whether a light may flicker at another frequency than its configured one, to suit a person
 * @param asleep how many lights flicker while the box sleeps
 */
public record StimulusConfig(
        Driver driver,
        List<Double> frequenciesHz,
        List<Integer> pins,
        boolean flashes,
        boolean acknowledged,
        OptionalInt buzzerPin,
        boolean autostart,
        Duration timeLimit,
        List<String> remotes,
        boolean retune,
        Asleep asleep) {
    /** The highest BCM number on the header. */
    public static final int MAX_PIN = 27;

    static final double MIN_HZ = 1;
    static final double MAX_HZ = 100;
    static final String ACKNOWLEDGEMENT = "photosensitivity_acknowledged";
    private static final List<Double> DEFAULT_HZ = List.of(13.0, 17.0, 21.0);
    private static final List<Integer> DEFAULT_PINS = List.of(17, 27, 22);
    private static final int MAX_TARGETS = 8;
    private static final int MAX_FLASHED_TARGETS = 16;
    private static final int MAX_REMOTES = 16;

    /** What makes the light. */
    public enum Driver {
        /** Another device flickers. */
        NONE,
        GPIO,
        /** A browser, at the route {@code /screen} of the status page. */
        SCREEN
    }

    /** How many lights flicker while the box sleeps. */
    public enum Asleep {
        /** Only the person's best. */
        ONE,
        ALL
    }

    /** With lights that all flicker in sleep. */
    public StimulusConfig(
            Driver driver,
            List<Double> frequenciesHz,
            List<Integer> pins,
            boolean flashes,
            boolean acknowledged,
            OptionalInt buzzerPin,
            boolean autostart,
            Duration timeLimit,
            List<String> remotes,
            boolean retune) {
        this(
                driver,
                frequenciesHz,
                pins,
                flashes,
                acknowledged,
                buzzerPin,
                autostart,
                timeLimit,
                remotes,
                retune,
                Asleep.ALL);
    }

    /** With lights that also keep their configured frequencies. */
    public StimulusConfig(
            Driver driver,
            List<Double> frequenciesHz,
            List<Integer> pins,
            boolean flashes,
            boolean acknowledged,
            OptionalInt buzzerPin,
            boolean autostart,
            Duration timeLimit,
            List<String> remotes) {
        this(driver, frequenciesHz, pins, flashes, acknowledged, buzzerPin, autostart, timeLimit, remotes, false);
    }

    /** For a box that decodes flicker. */
    public static StimulusConfig read(Section section) {
        return read(section, 2, false);
    }

    /** For the P300 paradigm, whose flashes must be timed by the box that reads the EEG. */
    public static StimulusConfig readP300(Section section) {
        StimulusConfig config = read(section, 2, true);
        if (!config.remotes.isEmpty()) {
            throw section.error("remotes", "cannot show P300 flashes, which a network would delay. Remove it.");
        }
        if (config.asleep == Asleep.ONE) {
            throw section.error("asleep", "cannot be one under P300, which needs every light to flash. Set it to all.");
        }
        return config;
    }

    /** For a box without an amplifier, which may have a single LED. */
    public static StimulusConfig readStimulusOnly(Section section) {
        for (String key : List.of("remotes", "asleep")) {
            if (section.has(key)) {
                throw section.error(key, "belongs on the box with the amplifier. Remove it here.");
            }
        }
        StimulusConfig config = read(section, 1, false);
        if (config.driver == Driver.SCREEN) {
            throw section.error("driver", "cannot be screen on a stimulus-only box, which serves no page. Use gpio.");
        }
        return config;
    }

    private static StimulusConfig read(Section section, int minTargets, boolean flashes) {
        section.allow(
                "driver",
                "frequencies",
                "pins",
                ACKNOWLEDGEMENT,
                "buzzer_pin",
                "autostart",
                "time_limit_minutes",
                "remotes",
                "retune",
                "asleep");
        Driver driver = section.choice("driver", Driver.NONE);
        List<Double> frequencies = frequencies(section, minTargets, flashes ? MAX_FLASHED_TARGETS : MAX_TARGETS);
        List<Integer> pins =
                driver == Driver.GPIO || section.has("pins") ? pins(section, frequencies.size()) : List.of();
        OptionalInt buzzer = section.has("buzzer_pin")
                ? OptionalInt.of(section.integer("buzzer_pin", 0, 0, MAX_PIN))
                : OptionalInt.empty();
        if (buzzer.isPresent() && pins.contains(buzzer.getAsInt())) {
            throw section.error("buzzer_pin", "is also an LED's pin. Give the buzzer a pin of its own.");
        }
        return new StimulusConfig(
                driver,
                frequencies,
                driver == Driver.GPIO ? pins : List.of(),
                flashes,
                section.flag(ACKNOWLEDGEMENT, false),
                buzzer,
                section.flag("autostart", true),
                Duration.ofMinutes(section.integer("time_limit_minutes", 0, 0, 24 * 60)),
                remotes(section),
                section.flag("retune", true),
                section.choice("asleep", Asleep.ALL));
    }

    private static List<Double> frequencies(Section section, int minTargets, int maxTargets) {
        List<Double> frequencies = section.has("frequencies") ? distinctFrequencies(section) : DEFAULT_HZ;
        if (frequencies.size() < minTargets || frequencies.size() > maxTargets) {
            throw section.error(
                    "frequencies", "must list " + minTargets + " to " + maxTargets + " targets, such as [13, 17, 21].");
        }
        return frequencies;
    }

    private static List<Double> distinctFrequencies(Section section) {
        List<Double> frequencies = section.numbers("frequencies", MIN_HZ, MAX_HZ);
        if (frequencies.stream().map(Json::hertz).distinct().count() < frequencies.size()) {
            throw section.error("frequencies", "lists a frequency twice. Each target needs its own.");
        }
        return frequencies;
    }

    private static List<Integer> pins(Section section, int leds) {
        List<Integer> pins = section.has("pins")
                ? section.integers("pins", 0, MAX_PIN)
                : DEFAULT_PINS.subList(0, Math.min(leds, DEFAULT_PINS.size()));
        if (pins.size() != leds) {
            throw section.error("pins", "must list " + leds + " BCM pin numbers, one for each LED, in their order.");
        }
        if (Set.copyOf(pins).size() < pins.size()) {
            throw section.error("pins", "lists a pin twice. Each LED needs its own.");
        }
        return pins;
    }

    private static List<String> remotes(Section section) {
        List<String> remotes = section.texts("remotes").stream()
                .map(prefix -> Topics.check(section, "remotes", prefix))
                .distinct()
                .toList();
        if (remotes.size() > MAX_REMOTES) {
            throw section.error("remotes", "lists more than " + MAX_REMOTES + " boxes. Remove some.");
        }
        return remotes;
    }

    public int targets() {
        return frequenciesHz.size();
    }

    /** Whether this box decides what the lights show, its own or those of its remotes. */
    public boolean drivesLights() {
        return driver != Driver.NONE || !remotes.isEmpty();
    }

    /** Whether an LED or the buzzer is wired to this pin. */
    public boolean usesPin(int pin) {
        return pins.contains(pin) || buzzerPin.equals(OptionalInt.of(pin));
    }
}
