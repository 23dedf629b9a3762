package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.occipi.hal.DeviceException;

/** Rest from the flicker: one light in sleep, the pause, and the person's switch. */
class RestTest {
    private static final int SWITCH = 24;
    private static final String HOME = """
            stimulus: {frequencies: [13, 21, 17], asleep: one}
            control:
              two_looks: true
              start_asleep: true
              switch_pin: 24
              targets: {13: {event: nurse}, 17: {pause: 2}, 21: {event: radio}}
            """;

    private final ControlRig rig = new ControlRig(HOME);

    RestTest() throws DeviceException {
        rig.clarity = 100;
    }

    private void look(int... hertz) {
        for (int light : hertz) {
            rig.look(light);
            rig.hold(light, 2);
        }
    }

    private void press(double seconds) {
        rig.gpio.setInput(SWITCH, false);
        rig.starve(seconds);
        rig.gpio.setInput(SWITCH, true);
        rig.starve(0.25);
    }

    @Test
    void theFastestLightFlickersInSleepOrAfterACalibrationTheBest() {
        assertThat(rig.lit()).containsExactly(false, true, false);
        rig.control.suitLights(List.of(0, 1, 2), Set.of());
        assertThat(rig.lit()).containsExactly(true, false, false);
    }

    @Test
    void darkLightsAndFaintLooksDoNothing() {
        look(13, 17, 13);
        rig.clarity = 3.5;
        look(21);
        assertThat(rig.lit()).containsExactly(false, true, false);
        assertThat(rig.published("target")).containsExactly("21");
    }

    @Test
    void aClearLookLightsTheOthersAndTwoMoreAct() {
        look(21);
        assertThat(rig.lit()).containsOnly(true);
        look(13, 21);
        assertThat(rig.published("event")).containsExactly("nurse");
    }

    @Test
    void neitherTheWakingLookNorTheGlanceCountsAndTheyGoDarkWithin20Seconds() {
        rig.select(21);
        rig.rest(2);
        rig.select(13);
        rig.hold(13, 2.25);
        rig.rest(11.5);
        rig.clarity = 3;
        rig.select(17);
        rig.hold(17, 4);
        assertThat(rig.published("say")).isEmpty();
        assertThat(rig.lit()).containsExactly(false, true, false);

        rig.clarity = 100;
        rig.select(21);
        rig.hold(21, 12);
        assertThat(rig.published("say")).isEmpty();
    }

    @Test
    void withoutTwoLooksTheWakeSequenceFollows() throws DeviceException {
        ControlRig counted = new ControlRig(HOME.replace("two_looks: true", "wake: [13, 17, 13]"));
        counted.look(21);
        for (int hertz : List.of(13, 17, 13)) {
            counted.rest(3);
            counted.look(hertz);
        }
        assertThat(counted.control.state()).isEqualTo("awake");
    }

    @Test
    void aPauseIsAnnouncedDarkensEverythingAndEndsByItself() {
        look(21, 17);
        assertThat(rig.latest("say")).isEqualTo("pause 2 min? You cannot call meanwhile.");
        look(13);
        assertThat(rig.lit()).containsOnly(false);
        assertThat(rig.control.guide()).containsEntry("pause_s", 117L);
        look(21, 13, 21);
        rig.rest(100);
        assertThat(rig.control.state()).isEqualTo("paused");
        assertThat(rig.screen("notices")).contains("You cannot call now");
        rig.rest(3);
        assertThat(rig.lit()).containsExactly(false, true, false);
        assertThat(rig.latest("say")).isEqualTo("The pause is over.");
        assertThat(rig.published("event")).isEmpty();
    }

    @Test
    void practiceThatRunsOutEndsNeitherAPauseNorASleep() {
        rig.control.setPractice(true);
        rig.rest(901);
        assertThat(rig.latest("say")).isEqualTo("Practice is over.");
        assertThat(rig.lit()).containsExactly(false, true, false);

        rig.control.setPractice(true);
        rig.rest(840);
        look(21, 17, 13);
        rig.rest(60);
        assertThat(rig.latest("say")).isEqualTo("Practice is over.");
        assertThat(rig.lit()).containsOnly(false);
    }

    @Test
    void practiceIsNotOfferedInTheDark() {
        rig.control.setPractice(true);
        assertThat(rig.screen("notices")).contains("Practice");
        rig.stimulus.setEnabled(false);
        rig.rest(1);
        assertThat(rig.screen("notices")).contains("You cannot call now").doesNotContain("Practice");
    }

    @Test
    void theSwitchEndsASleepOrAPauseButNeverACarersLightsOff() {
        press(0.25);
        assertThat(rig.lit()).containsOnly(true);
        look(17, 13);
        assertThat(rig.control.state()).isEqualTo("paused");
        press(0.25);
        assertThat(rig.lit()).containsOnly(true);
        look(17, 13);
        rig.stimulus.setEnabled(false);
        press(0.25);
        rig.rest(200);
        press(0.25);
        assertThat(rig.lit()).containsOnly(false);
        assertThat(rig.screen("notices")).contains("The lights are switched off. You cannot call now.");
        assertThat(rig.latest("call")).contains("idle");
    }

    @Test
    void heldItCallsOnceEvenWithoutEegOrLights() {
        rig.eeg(false);
        rig.stimulus.setEnabled(false);
        rig.gpio.setInput(SWITCH, false);
        rig.starve(2.5);
        assertThat(rig.latest("call")).contains("ringing", "person");
        rig.tell("call/set", "ANSWER");
        rig.starve(10);
        assertThat(rig.latest("call")).contains("answered");
        rig.gpio.breakPin(SWITCH);
        rig.starve(0.25);
        assertThat(rig.health()).contains("switch_pin_problem");
    }
}
