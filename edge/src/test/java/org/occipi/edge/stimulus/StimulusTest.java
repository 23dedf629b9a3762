package org.occipi.edge.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.stimulus.internal.Screen;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.testing.Allocation;
import org.occipi.hal.testing.Await;

class StimulusTest extends StimulusRig {
    @Test
    void theLedsFlickerOnlyWithEegAndGoDarkOnExit() throws DeviceException {
        StimulusService stimulus = open(WIRED);
        assertThat(stimulus.isStimulating()).isFalse();
        stimulus.onEeg(true, nowNs.get());
        awaitEdges(17);
        stimulus.onEeg(false, nowNs.get());
        assertThat(shown()).contains(DARK);
        stimulus.onEeg(true, nowNs.get());
        stimulus.highlight(1, 1000 * MS);
        Await.until("the cue is lit", () -> gpio.isHigh(27) && !gpio.isHigh(17) && !gpio.isHigh(22));
        stimulus.close();
        assertThat(gpio.isHigh(27)).isFalse();
        assertThat(shown()).contains(DARK);
    }

    @Test
    void nothingLightsBeforeTheWarningIsAcknowledged() throws DeviceException {
        StimulusService stimulus = open("driver: gpio\n");
        stimulus.onEeg(true, nowNs.get());
        bus.deliver("box/stimulus/set", "ON");
        stimulus.highlight(0, 1000 * MS);
        pass(2000);
        assertThat(health(stimulus)).contains("lit=false", "photosensitivity_acknowledged");
        assertThat(bus.payloads("room/stimulus/lease")).isEmpty();
        stimulus.close();
        assertThat(gpio.risingEdges(17)).isZero();
    }

    @Test
    void anAcknowledgementBlinksTheOthersAndNeverInterruptsTheChosenLed() throws DeviceException {
        StimulusService stimulus = lit("");
        bus.sent().clear();
        stimulus.acknowledge(1, 2);
        pass(1000);
        assertThat(bus.payloads("room/stimulus/lease"))
                .extracting(lease -> lease.replaceAll(".*flicker\":\\[(.*?)].*", "$1"))
                .containsExactly("17", "13,17,21", "17", "13,17,21");
    }

    @Test
    void onThePinsOnlyTheChosenLedFlickersDuringABlink() throws DeviceException {
        StimulusService stimulus = lit(WIRED);
        awaitEdges(17);
        // Without a tick the blink lasts for as long as the test looks.
        stimulus.acknowledge(1, 1);
        awaitEdges(27);
        long others = gpio.risingEdges(17) + gpio.risingEdges(22);
        awaitEdges(27);
        assertThat(gpio.risingEdges(17) + gpio.risingEdges(22)).isEqualTo(others);
    }

    @Test
    void cuesEndByThemselves() throws DeviceException {
        StimulusService stimulus = lit("");
        stimulus.highlight(2, 100 * MS);
        assertThat(shown()).contains("\"flicker\":[],\"steady\":[21]");
        stimulus.pause(100 * MS);
        assertThat(shown()).contains(DARK);
        pass(100);
        assertThat(shown()).contains(ALL);
    }

    @Test
    void theTimeLimitSwitchesOffAndOnlyAFreshOnSwitchesOn() throws DeviceException {
        StimulusService stimulus = lit("time_limit_minutes: 1\n");
        pass(59_000);
        assertThat(stimulus.isEnabled()).isTrue();
        pass(1100);
        bus.echo();
        bus.deliver("box/stimulus/set", "ON", true);
        assertThat(shown()).contains(DARK);
        bus.deliver("box/stimulus/set", "ON");
        pass(59_000);
        assertThat(bus.payloads("box/stimulus")).containsExactly("ON", "OFF", "ON");
    }

    @Test
    void anOnThatAStalledBrokerHeldDoesNotUndoAStopAtTheBox() throws DeviceException {
        StimulusService stimulus = lit("");
        stimulus.setEnabled(false);
        pass(20_000);
        bus.deliver("box/stimulus/set", "ON");
        bus.echo();
        pass(1900);
        bus.deliver("box/stimulus/set", "ON");
        assertThat(stimulus.isEnabled()).isFalse();

        pass(100);
        bus.deliver("box/stimulus/set", "ON");
        assertThat(stimulus.isEnabled()).isTrue();
    }

    @Test
    void anOnIsOlderThanAStopUntilThePingIsBackHoweverLongThatTakes() throws DeviceException {
        StimulusService stimulus = lit("");
        stimulus.setEnabled(false);
        // The echo of an earlier OFF proves nothing about this one.
        bus.deliver("box/stimulus", "OFF");
        pass(90_000);
        bus.deliver("box/stimulus/set", "ON");
        assertThat(stimulus.isEnabled()).isFalse();

        bus.disconnect();
        bus.connect();
        bus.echo();
        pass(2000);
        bus.deliver("box/stimulus/set", "ON");
        assertThat(stimulus.isEnabled()).isTrue();
    }

    @Test
    void repeatingOnDoesNotRenewTheTimeLimit() throws DeviceException {
        StimulusService stimulus = lit("time_limit_minutes: 1\n");
        for (int i = 0; i < 3; i++) {
            bus.deliver("box/stimulus/set", "ON");
            stimulus.setEnabled(true);
            pass(20_100);
        }
        assertThat(stimulus.darkness()).contains(Darkness.TIME_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "false", "STOP", "{\"state\":\"OFF\"}", "", " off\n"})
    void whateverIsNotOnIsOff(String payload) throws DeviceException {
        StimulusService stimulus = lit("");
        bus.deliver("box/stimulus/set", payload);
        assertThat(stimulus.darkness()).contains(Darkness.SWITCHED_OFF);
        bus.deliver("box/stimulus/set", " on\n");
        assertThat(stimulus.darkness()).isEmpty();
    }

    @Test
    void onlyTheLitTargetsFlickerAndNoBlinkOrCueLightsAnother() throws DeviceException {
        StimulusService stimulus = open(WIRED);
        stimulus.setLit(0b100);
        stimulus.onEeg(true, nowNs.get());
        stimulus.acknowledge(0, 2);
        pass(1000);
        stimulus.highlight(1, 100 * MS);
        pass(200);
        awaitEdges(22);
        assertThat(gpio.risingEdges(17) + gpio.risingEdges(27)).isZero();
        assertThat(bus.payloads("room/stimulus/lease")).noneMatch(lease -> lease.matches(".*(13|17).*"));
        assertThat(List.of(stimulus.isLit(0), stimulus.isLit(2))).containsExactly(false, true);
    }

    @Test
    void aPauseUsesNoTimeGivesWayToACalibrationAndUndoesNoLightsOff() throws DeviceException {
        StimulusService stimulus = lit("time_limit_minutes: 1\n");
        stimulus.setLit(0);
        pass(61_000);
        assertThat(stimulus.darkness()).contains(Darkness.PAUSED);
        stimulus.setCalibrating(true);
        assertThat(shown()).contains(ALL);
        stimulus.setCalibrating(false);
        assertThat(shown()).contains(DARK);

        stimulus.setEnabled(false);
        stimulus.setLit(-1);
        assertThat(shown()).contains(DARK);
        assertThat(stimulus.isLit(0)).isFalse();
        assertThat(stimulus.darkness()).contains(Darkness.SWITCHED_OFF);
    }

    @Test
    void aPauseStopsP300Flashes() throws DeviceException {
        StimulusService stimulus =
                StimulusService.open(StimulusConfig.readP300(section(WIRED)), gpio, bus, "box", nowNs::get);
        services.add(stimulus);
        stimulus.onEeg(true, nowNs.get());
        stimulus.setLit(0);
        stimulus.leds().flash(0b001, 100 * MS);
        assertThat(stimulus.isShowing()).isFalse();
        stimulus.setLit(-1);
        stimulus.leds().flash(0b010, 100 * MS);
        Await.until("the flash is lit", () -> gpio.isHigh(27));
        assertThat(gpio.risingEdges(17)).isZero();
    }

    @Test
    void oneLightAsleepIsForBoxesThatDecodeFlicker() {
        String one = "asleep: one\n";
        assertThat(StimulusConfig.read(section(one)).asleep()).isEqualTo(StimulusConfig.Asleep.ONE);
        assertThat(StimulusConfig.read(section(WIRED)).asleep()).isEqualTo(StimulusConfig.Asleep.ALL);
        assertThatThrownBy(() -> StimulusConfig.readP300(section(WIRED + one))).hasMessageContaining("every light");
        assertThatThrownBy(() -> StimulusConfig.readStimulusOnly(section(WIRED + one)))
                .hasMessageContaining("box with the amplifier");
    }

    @Test
    void darknessNamesItsCause() throws DeviceException {
        assertThat(lit("driver: screen\n").darkness()).contains(Darkness.NOT_ACKNOWLEDGED);
        StimulusService stimulus = open(SCREEN);
        Screen screen = stimulus.screen().orElseThrow();
        assertThat(stimulus.darkness()).contains(Darkness.NO_EEG);
        stimulus.onEeg(true, nowNs.get());
        assertThat(stimulus.darkness()).contains(Darkness.NO_SCREEN);
        screen.confirmFlicker(true, nowNs.get());
        stimulus.setLit(0b010);
        assertThat(stimulus.darkness()).isEmpty();
        assertThat(List.of(screen.lit(), screen.flickering())).containsOnly(0b010);
    }

    @Test
    void ledsThatWereSwitchedOffStayOffOverARestart() throws DeviceException {
        StimulusService stimulus = open("");
        bus.deliver("box/stimulus", "OFF", true);
        assertThat(stimulus.isEnabled()).isFalse();
    }

    @Test
    void aFailedPinIsAnErrorAtTheStartAndLater() throws DeviceException {
        StimulusService stimulus = lit(WIRED);
        assertThatThrownBy(() -> open(WIRED)).isInstanceOf(DeviceException.class);
        gpio.breakPin(27);
        Await.until("the failure is noticed", () -> {
            pass(20);
            return !stimulus.isStimulating();
        });
        assertThat(health(stimulus)).contains("GPIO 27 is broken");
    }

    @Test
    void p300FlashesPassOnlyWhileTheyWouldBeSeenAndAllocateNothing() throws DeviceException {
        StimulusService stimulus =
                StimulusService.open(StimulusConfig.readP300(section(WIRED)), gpio, bus, "box", nowNs::get);
        services.add(stimulus);
        Leds leds = stimulus.leds();
        leds.flash(0b001, 100 * MS);
        stimulus.onEeg(true, nowNs.get());
        leds.flicker();
        leds.flash(0b010, 100 * MS);
        Await.until("the flash is lit", () -> gpio.isHigh(27));
        Runnable flash = () -> leds.flash(stimulus.isShowing() ? 0b010 : 0, 100 * MS);
        assertThat(Math.min(Allocation.during(flash), Allocation.during(flash))).isZero();
        stimulus.acknowledge(2, 1);
        leds.flash(0b001, 100 * MS);
        assertThat(stimulus.isShowing()).isFalse();
        Await.until("the acknowledgement is lit", () -> gpio.isHigh(22));
        assertThat(gpio.risingEdges(17)).isZero();
        pass(580);
        assertThat(stimulus.isShowing()).isFalse();
        pass(20);
        assertThat(stimulus.isShowing()).isTrue();
        Await.until("the acknowledgement ends after 0.6 s", () -> !gpio.isHigh(22));
    }

    @Test
    void aScreenStimulatesOnlyWhileAPageConfirmsIt() throws DeviceException {
        StimulusService stimulus = lit(SCREEN);
        Screen screen = stimulus.screen().orElseThrow();
        assertThat(screen.flickering()).isEqualTo(0b111);
        assertThat(health(stimulus)).contains("lit=false", "press Start");
        assertThat(bus.payloads("room/stimulus/lease")).isEmpty();

        screen.confirmFlicker(true, nowNs.get());
        pass(980);
        assertThat(stimulus.isStimulating()).isTrue();
        pass(20);
        assertThat(stimulus.isStimulating()).isFalse();
        assertThat(shown()).contains(DARK);
        screen.confirmFlicker(true, nowNs.get());
        screen.confirmFlicker(false, nowNs.get());
        assertThat(stimulus.isStimulating()).isFalse();
    }

    @Test
    void aScreenShowsCuesAndFeedbackAndKeepsTheRulesOfLeds() throws DeviceException {
        Screen unacknowledged = lit("driver: screen\n").screen().orElseThrow();
        assertThat(unacknowledged.whyDark().orElseThrow()).contains("photosensitivity_acknowledged");
        assertThat(unacknowledged.flickering()).isZero();

        StimulusService stimulus = open(SCREEN);
        Screen screen = stimulus.screen().orElseThrow();
        assertThat(screen.whyDark().orElseThrow()).contains("No EEG");
        assertThat(screen.flickering()).isZero();
        stimulus.onEeg(true, nowNs.get());
        stimulus.acknowledge(1, 1);
        assertThat(screen.flickering()).isEqualTo(0b010);
        stimulus.highlight(2, 100 * MS);
        stimulus.beep(2);
        assertThat(List.of(screen.flickering(), screen.steady(), screen.beeps()))
                .containsExactly(0, 0b100, 2);
        stimulus.setEnabled(false);
        assertThat(screen.whyDark().orElseThrow()).contains("switched off");
        assertThat(screen.steady()).isZero();
    }
}
