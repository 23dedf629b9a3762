package org.occipi.tools.setup;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.pipeline.internal.LightAdvice;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusConfig.Driver;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;

/** What shows the lights, the consent to flicker, and the wiring of each LED. Nothing flickers here. */
final class LightsStep {
    private static final String ACKNOWLEDGED = "stimulus.photosensitivity_acknowledged";
    private static final List<Driver> DRIVERS = List.of(Driver.GPIO, Driver.SCREEN, Driver.NONE);
    private static final List<String> CHOICES =
            List.of("LEDs wired to this Pi", "a screen: a tablet or a computer with a browser", "another device");
    /** By BCM number. */
    private static final List<Integer> HEADER_PINS = List.of(
            27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13);

    private static final int USUAL_BUZZER_PIN = 23;

    private final SetupContext box;
    private final Terminal terminal;
    private final @Nullable Driver given;

    LightsStep(SetupContext box, @Nullable Driver given) {
        this.box = box;
        this.given = given;
        terminal = box.terminal;
    }

    void run() throws IOException {
        StimulusConfig former = box.config().stimulus();
        Driver driver = given != null ? given : ask(proposal(former));
        for (Optional<String> problem = use(driver); problem.isPresent(); problem = use(driver)) {
            if (terminal.retry(problem.get())) {
                driver = ask(former.driver());
            } else {
                box.leaveFailed("The lights stay as they were.");
                driver = former.driver();
            }
        }
        if (!former.flashes()) {
            LightAdvice.onFrequencies(former.frequenciesHz()).ifPresent(box::leaveOpen);
        }
        terminal.say("");
        terminal.say("WARNING: flickering light can cause seizures, also in bystanders and in people who have never had"
                + " one. Ask a doctor first. Never leave anyone alone with it the first time, and switch it off at once if"
                + " anyone twitches or feels unwell. Occipi is not a medical device.");
        terminal.say("");
        if (driver == Driver.NONE && former.remotes().isEmpty()) {
            terminal.say("The other device must flicker at "
                    + former.frequenciesHz().stream().map(Json::hertz).toList() + " Hz. Occipi cannot switch it off.");
            return;
        }
        // Consent to small LEDs is no consent to a screen.
        boolean consented = former.acknowledged() && driver == former.driver();
        if (consented) {
            terminal.say("This warning has been accepted before.");
        } else {
            consented = terminal.consent("Have you read this, and may the lights flicker? Type yes to agree:");
            box.set(ACKNOWLEDGED, consented);
        }
        if (!consented) {
            box.leaveOpen("The lights stay dark until someone types yes to the seizure warning.");
        }
        if (driver == Driver.GPIO && !terminal.isUnattended()) {
            checkWiring();
        }
    }

    private Driver proposal(StimulusConfig former) {
        if (former.driver() != Driver.GPIO
                || former.acknowledged()
                || box.config().decoding().isEmpty()
                || former.flashes()) {
            return former.driver();
        }
        try {
            box.host.pins().open().close();
            return Driver.GPIO;
        } catch (DeviceException noPins) {
            return Driver.SCREEN;
        }
    }

    private Driver ask(Driver otherwise) {
        return DRIVERS.get(terminal.choose(
                "What shows the lights that the person looks at?", CHOICES, DRIVERS.indexOf(otherwise)));
    }

    private Optional<String> use(Driver driver) {
        YamlDocument changed = box.settings.with("stimulus.driver", Words.of(driver));
        try {
            SetupContext.check(changed);
            box.settings = changed;
            return Optional.empty();
        } catch (ConfigException e) {
            return Optional.of(SetupContext.cause(e));
        }
    }

    private void checkWiring() throws IOException {
        while (true) {
            try (Gpio gpio = box.host.pins().open()) {
                // A pin keeps its level when the program ends.
                int mark = box.changes.mark();
                box.changes.onUndo(gpio::close);
                try {
                    checkLeds(gpio);
                    checkBuzzer(gpio);
                } finally {
                    box.changes.undoTo(mark);
                }
                return;
            } catch (DeviceException e) {
                if (!terminal.retry(String.valueOf(e.getMessage()))) {
                    box.leaveFailed("The LEDs could not be tried.");
                    return;
                }
            }
        }
    }

    private void checkLeds(Gpio gpio) throws DeviceException {
        StimulusConfig stimulus = box.config().stimulus();
        terminal.say("Each LED now lights in turn, without flicker. Note where each one is.");
        for (int led = 0; led < stimulus.pins().size(); led++) {
            int bcm = stimulus.pins().get(led);
            String name = "light " + (led + 1) + " ("
                    + Json.hertz(stimulus.frequenciesHz().get(led)) + " Hz)";
            String remedy =
                    "That LED goes from header pin " + HEADER_PINS.get(bcm) + " through its resistor, long leg first,"
                            + " and through the off switch to ground on pin 9. Close the off switch, or turn the LED round.";
            if (!isNoticed(gpio.output(bcm), "This is " + name + ". Is one LED lit, and only one?", remedy)) {
                box.leaveOpen("The LED of " + name + " does not light.");
            }
        }
    }

    private void checkBuzzer(Gpio gpio) throws DeviceException {
        StimulusConfig stimulus = box.config().stimulus();
        int bcm = stimulus.buzzerPin().orElse(USUAL_BUZZER_PIN);
        YamlDocument withBuzzer = box.settings.with("stimulus.buzzer_pin", bcm);
        try {
            SetupContext.check(withBuzzer);
        } catch (ConfigException pinIsTaken) {
            return;
        }
        if (!terminal.confirm(
                "Is a buzzer wired to header pin " + HEADER_PINS.get(bcm) + "?",
                stimulus.buzzerPin().isPresent())) {
            box.settings = box.settings.without("stimulus.buzzer_pin");
            return;
        }
        box.settings = withBuzzer;
        if (!isNoticed(
                gpio.output(bcm),
                "Does it sound?",
                "It must be an active buzzer for 3.3 V, with its supply on pin 17 and its ground on pin 14.")) {
            box.leaveOpen("The buzzer does not sound.");
        }
    }

    private boolean isNoticed(Gpio.Output pin, String question, String remedy) throws DeviceException {
        pin.set(true);
        boolean noticed = terminal.confirm(question, true);
        while (!noticed && terminal.retry(remedy)) {
            noticed = terminal.confirm(question, true);
        }
        pin.set(false);
        return noticed;
    }
}
