package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;

class TwoLooksTest {
    private static final String LAMP = "cmnd/lamp/POWER";
    private static final String HOME = """
            stimulus: {buzzer_pin: 23}
            switches: {lamp: {kind: tasmota, topic: lamp}}
            control:
              two_looks: true
              start_asleep: true
              targets: {13: {switch: lamp}, 17: {exoskeleton: raise}}
            """;
    private static final String AWAKE = HOME.replace("start_asleep: true", "start_asleep: false");
    private static final double CLEAR = 100;
    private static final double FAINT = 2.5;

    private ControlRig rig = new ControlRig(HOME);

    TwoLooksTest() throws DeviceException {}

    private void look(int hertz, double clarity) {
        rig.clarity = clarity;
        rig.look(hertz);
        rig.hold(hertz, 1.25);
    }

    private void hasOneGoodLight() {
        rig.control.suitLights(List.of(0, 1, 2), Set.of(1, 2));
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 21})
    void twoClearLooksWorkASwitchFromSleepAndTheFirstIsNamedWithoutABeep(int other) {
        look(13, CLEAR);
        assertThat(rig.control.state()).isEqualTo("confirming");
        assertThat(rig.gpio.risingEdges(23)).isZero();
        assertThat(rig.published("say")).containsExactly("lamp on?");
        look(other, CLEAR);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
        assertThat(rig.published("say")).containsExactly("lamp on?", "lamp on");
        assertThat(rig.control.state()).isEqualTo("awake");
    }

    @ParameterizedTest
    @CsvSource({"8, 4, 1", "100, 2.5, 0", "5, 100, 0"})
    void neitherLookMakesUpForTheOther(double first, double second, int commands) {
        look(13, first);
        look(21, second);
        assertThat(rig.commands(LAMP)).hasSize(commands);
    }

    @Test
    void glancesInPassingAreNoFirstLookHoweverClear() {
        rig.clarity = CLEAR;
        rig.look(13, 13, 13, 13);
        look(21, CLEAR);
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @Test
    void someoneWhoseFirstLookWasTooBriefHearsWhatTheSecondAskedForAndCanLetItGo() throws DeviceException {
        rig = new ControlRig(HOME.replace("exoskeleton: raise", "event: help"));
        rig.clarity = CLEAR;
        rig.look(17);
        look(13, CLEAR);
        rig.rest(10.25);
        assertThat(rig.published("say")).containsExactly("lamp on?", "cancelled");
        assertThat(rig.control.state()).isEqualTo("asleep");
        look(17, CLEAR);
        look(13, CLEAR);
        assertThat(rig.published("event")).containsExactly("help");
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"11, 1", "14, 0"})
    void aLookThatDoesNotEndLapses(double moreS, int commands) {
        look(13, CLEAR);
        rig.hold(13, moreS);
        look(21, CLEAR);
        assertThat(rig.commands(LAMP)).hasSize(commands);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2, 0"})
    void theOnlyGoodLightOfAPersonCostsLess(int good, int commands) {
        rig.control.suitLights(List.of(good, 1, 2 - good), Set.of(1, 2 - good));
        look(13, 5);
        look(17, 3.2);
        assertThat(rig.commands(LAMP)).hasSize(commands);
    }

    @Test
    void oneGazeThatWaversWhileAnotherLightShowsIsNotTwoLooks() {
        hasOneGoodLight();
        look(13, CLEAR);
        rig.faintClarity.put(21, CLEAR);
        rig.rest(0.125);
        rig.hold(13, 3);
        rig.rest(5);
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @Test
    void loneSelectionsDoNotKeepARequestOpenOrTheBoxAwake() throws DeviceException {
        rig = new ControlRig(AWAKE);
        rig.clarity = 6;
        for (int i = 0; i < 10; i++) {
            rig.look(13);
            rig.rest(6);
        }
        assertThat(rig.published("say")).startsWith("lamp on?", "cancelled").endsWith("asleep");
    }

    @Test
    void weakLightsTakeTurnsAsTheSuggestionButNeverWithAGoodOne() {
        hasOneGoodLight();
        look(13, CLEAR);
        assertThat(suggestionsEvery(6, 3)).containsExactly(1, 2, 1);
        rig.rest(20);
        rig.control.suitLights(List.of(0, 1, 2), Set.of(2));
        look(13, CLEAR);
        assertThat(suggestionsEvery(3, 3)).containsExactly(1, 1, 1);
    }

    private List<Integer> suggestionsEvery(double seconds, int count) {
        List<Integer> suggested = new ArrayList<>();
        while (suggested.size() < count) {
            rig.rest(seconds);
            suggested.add(rig.control.suggestedLight());
        }
        return suggested;
    }

    @Test
    void oneLightNeverActsOrWakesHoweverClear() {
        for (int i = 0; i < 10; i++) {
            look(13, CLEAR);
        }
        rig.rest(30);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.control.state()).isEqualTo("asleep");
    }

    @ParameterizedTest
    @CsvSource({"2.5, 5, 0", "4, 0.5, 0", "4, 1.25, 1", "6, 0, 1"})
    void awakeTheSecondLookMustLastOrBeClear(double clarity, double heldS, int commands) throws DeviceException {
        rig = new ControlRig(AWAKE);
        look(13, CLEAR);
        rig.rest(2);
        rig.clarity = clarity;
        rig.select(21);
        rig.hold(21, heldS);
        rig.rest(11);
        assertThat(rig.commands(LAMP)).hasSize(commands);
    }

    @ParameterizedTest
    @CsvSource({"7.5, 1", "8.5, 0"})
    void theTimeForTheSecondLookRunsFromTheEndOfTheFirst(double pauseS, int commands) {
        look(13, CLEAR);
        rig.hold(13, 6);
        rig.rest(pauseS);
        look(21, CLEAR);
        assertThat(rig.commands(LAMP)).hasSize(commands);
    }

    @Test
    void looksThatAreImpossiblyCloseOrOnBothSidesOfAFaultDoNotAddUp() {
        look(13, CLEAR);
        rig.select(13);
        rig.select(21);
        rig.hold(21, 2);
        rig.rest(11);
        look(13, CLEAR);
        rig.eeg(false);
        rig.eeg(true);
        look(21, 4);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.control.state()).isEqualTo("asleep");
    }

    @Test
    void aToggleIsFixedAtTheFirstLook() {
        look(13, CLEAR);
        rig.bus.deliver("stat/lamp/POWER", "ON");
        look(21, CLEAR);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void theExoskeletonKeepsAllItsSteps() {
        rig.tell("armed/set", "ON");
        look(17, CLEAR);
        look(21, CLEAR);
        assertThat(rig.control.state()).isEqualTo("awake");
        look(17, CLEAR);
        rig.rest(2);
        rig.select(21);
        assertThat(rig.control.state()).isEqualTo("confirming");
        rig.hold(21, 1);
        assertThat(rig.published("exoskeleton/command")).isEmpty();
        look(17, CLEAR);
        assertThat(rig.arm.action()).isEqualTo("raise");
    }

    @ParameterizedTest
    @CsvSource({"true, 6, 100", "true, 100, 6", "false, 6, 100", "false, 100, 6"})
    void looksThatWorkTheLampDoNotMoveTheArm(boolean twoLooks, double first, double third) throws DeviceException {
        rig = new ControlRig(AWAKE.replace("two_looks: true", "two_looks: " + twoLooks));
        rig.tell("armed/set", "ON");
        look(17, first);
        look(13, CLEAR);
        look(17, third);
        assertThat(rig.published("exoskeleton/command")).isEmpty();
    }

    @Test
    void aConfirmedMotionDoesNotSurviveADisarm() throws DeviceException {
        rig = new ControlRig(AWAKE);
        rig.tell("armed/set", "ON");
        look(17, CLEAR);
        look(21, CLEAR);
        assertThat(rig.control.state()).isEqualTo("ready");
        rig.tell("armed/set", "OFF");
        rig.rest(2);
        rig.tell("armed/set", "ON");
        look(17, CLEAR);
        assertThat(rig.control.isArmed()).isTrue();
        assertThat(rig.published("exoskeleton/command")).noneMatch(command -> command.contains("raise"));
    }

    @Test
    void aStopTargetNeverConfirmsEvenAsleep() throws DeviceException {
        rig = new ControlRig(HOME.replace("raise", "stop"));
        look(13, CLEAR);
        look(17, CLEAR);
        look(21, CLEAR);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.latest("exoskeleton/command")).contains("stop");
    }

    @Test
    void theWakeSequenceStillWakesWithoutActing() {
        look(21, FAINT);
        look(13, CLEAR);
        assertThat(rig.lights()).containsExactly("lamp on?", "wake", "confirm");
        look(17, CLEAR);
        assertThat(rig.control.state()).isEqualTo("awake");
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"two_looks: false, 100", "two_looks: true, NaN"})
    void withoutTheKeyOrWithoutAClaritySelectionsAreCounted(String key, double clarity) throws DeviceException {
        rig = new ControlRig(HOME.replace("two_looks: true", key));
        rig.clarity = clarity;
        rig.look(13, 21);
        assertThat(rig.control.state()).isEqualTo("asleep");
        rig.look(13, 17, 13, 21);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void theGuideSaysWhatEachLightDoesAndWhatTheBoxWaitsFor() {
        assertThat(rig.control.guide())
                .as("without a clarity")
                .containsEntry("waiting_for", "Look at light 3, then light 1, then light 2 to wake the box.");
        rig.clarity = CLEAR;
        rig.rest(1);
        assertThat(rig.lights()).containsExactly("lamp on", "wake", "wake");
        look(13, CLEAR);
        assertThat(rig.lights()).containsExactly("lamp on?", "confirm", "confirm");
        assertThat(Json.write(rig.control.guide()))
                .contains("Look at any other light to confirm: lamp on.", "\"progress\":0.5");
        look(21, CLEAR);
        rig.bus.deliver("stat/lamp/POWER", "ON");
        assertThat(rig.lights()).containsExactly("lamp off", "raise", "");
        assertThat(Json.write(rig.control.guide())).contains("{\"name\":\"lamp\",\"state\":\"on\"");
        rig.stimulus.setEnabled(false);
        assertThat(rig.lights()).containsOnly("");
    }

    @Test
    void inAnyOrderOfLooksOnlyALightThatOffersToConfirmSwitches() {
        SplittableRandom random = new SplittableRandom(1);
        rig.clarity = 0;
        int[] hertz = {13, 17, 21};
        for (int i = 0; i < 300; i++) {
            rig.rest(random.nextInt(20) == 0 ? 75 : random.nextInt(6));
            int target = random.nextInt(3);
            String offered = rig.lights().get(target);
            rig.bus.deliver("stat/lamp/POWER", "OFF");
            int before = rig.commands(LAMP).size();
            look(hertz[target], 3 + random.nextExponential() * 10);
            if (rig.commands(LAMP).size() > before) {
                assertThat(offered).isEqualTo("confirm");
            }
        }
        assertThat(rig.commands(LAMP)).isNotEmpty();
    }
}
