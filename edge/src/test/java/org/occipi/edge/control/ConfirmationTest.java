package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.hal.DeviceException;

class ConfirmationTest {
    private static final String LAMP = "cmnd/lamp/POWER";
    private static final String HOME = """
            switches: {lamp: {kind: tasmota, topic: lamp}}
            control:
              targets: {13: {switch: lamp}}
            """;

    private final ControlRig rig = new ControlRig(HOME);

    ConfirmationTest() throws DeviceException {}

    @ParameterizedTest
    @ValueSource(ints = {17, 21})
    void aSecondSelectionOnAnotherTargetActs(int other) {
        rig.look(13);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.control.state()).isEqualTo("confirming");
        rig.look(other);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
        assertThat(rig.published("say")).containsExactly("lamp on?", "lamp on");
    }

    @Test
    void thePersonGetsWhatTheyWereAskedAboutThoughTheLampChangesMeanwhile() {
        rig.look(13);
        rig.bus.deliver("stat/lamp/POWER", "ON");
        rig.look(17);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
        assertThat(rig.published("say")).containsExactly("lamp on?", "lamp on");
    }

    @Test
    void oneTargetNeverActsHoweverOftenItIsSelected() {
        rig.look(13, 13, 13, 13, 13);
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @Test
    void aConfirmationThatIsLateOrImpossiblyQuickDoesNotAct() {
        rig.look(13);
        rig.rest(10.25);
        rig.select(17);
        rig.hold(17, 2);
        rig.select(13);
        rig.select(17);
        rig.hold(17, 2);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.published("say")).containsExactly("lamp on?", "cancelled", "lamp on?", "cancelled");
    }

    @Test
    void aConfirmationCountsOnlyIfItsGazeIsHeldAndCanBeTriedAgain() {
        rig.look(13);
        rig.select(17);
        rig.hold(17, 0.875);
        rig.rest(0.125);
        rig.hold(17, 2);
        assertThat(rig.commands(LAMP)).isEmpty();
        rig.rest(3.75);
        rig.look(17);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void aConfirmingGazeThatLingersDoesNotBeginItsOwnAction() throws DeviceException {
        ControlRig two = new ControlRig(HOME.replace("{switch: lamp}", "{switch: lamp}, 17: {event: nurse}"));
        two.look(13, 17, 17, 21);
        assertThat(two.commands(LAMP)).containsExactly("ON");
        assertThat(two.published("event")).isEmpty();
        two.look(17, 21);
        assertThat(two.published("event")).containsExactly("nurse");
    }

    @Test
    void selectionsOnBothSidesOfAFaultNeverAddUp() {
        List<Runnable> faults = List.of(
                () -> {
                    rig.eeg(false);
                    rig.eeg(true);
                },
                () -> {
                    rig.bus.disconnect();
                    rig.bus.connect();
                },
                () -> {
                    rig.signal = SignalState.BAD;
                    rig.rest(0.125);
                    rig.signal = SignalState.GOOD;
                },
                () -> {
                    rig.stimulus.setEnabled(false);
                    rig.rest(0.125);
                    rig.stimulus.setEnabled(true);
                },
                () -> {
                    rig.control.setSuspended(true);
                    rig.control.setSuspended(false);
                },
                () -> {
                    rig.lagNs = EegAge.LIMIT_NS + 1;
                    rig.rest(0.125);
                    rig.lagNs = 0;
                },
                () -> rig.gaps++,
                () -> rig.nowNs += EegAge.LIMIT_NS);
        for (Runnable fault : faults) {
            rig.look(13);
            assertThat(rig.control.state()).isEqualTo("confirming");
            fault.run();
            rig.look(17);
        }
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @Test
    void afterIdleTimeOnlyTheSequenceWakesIt() {
        rig.rest(60);
        assertThat(rig.latest("control")).contains("\"state\":\"asleep\"");
        rig.look(13, 17, 21, 17, 13, 21, 13);
        rig.rest(8);
        rig.look(17);
        assertThat(rig.control.state()).isEqualTo("asleep");
        rig.look(21, 13, 21, 21, 13, 17);
        assertThat(rig.control.state()).isEqualTo("awake");
        assertThat(rig.commands(LAMP)).isEmpty();
        rig.look(13, 17);
        assertThat(rig.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void loneSelectionsDoNotKeepItAwakeButActionsDo() {
        rig.rest(40);
        rig.look(13, 17);
        for (int i = 0; i < 3; i++) {
            rig.rest(15);
            rig.look(13);
        }
        assertThat(rig.control.state()).isEqualTo("confirming");
        rig.rest(11);
        assertThat(rig.control.state()).isEqualTo("asleep");
    }

    @Test
    void twoTargetsAreEnoughToConfirmAndToWake() throws DeviceException {
        ControlRig two = new ControlRig(HOME + "stimulus: {frequencies: [13, 17]}");
        two.rest(61);
        two.look(17, 13, 17);
        assertThat(two.control.state()).isEqualTo("asleep");
        two.look(13);
        two.rest(3);
        two.look(13, 17);
        assertThat(two.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void withoutConfirmationEverySelectionActsAndTheBoxNeverSleeps() throws DeviceException {
        ControlRig direct = new ControlRig(HOME + "  confirm: false");
        direct.select(13);
        direct.bus.deliver("stat/lamp/POWER", "ON");
        direct.select(13);
        direct.bus.deliver("stat/lamp/POWER", "OFF");
        direct.rest(600);
        direct.select(13);
        assertThat(direct.commands(LAMP)).containsExactly("ON", "OFF", "ON");
    }

    @Test
    void staleSuspendedAndUnlitSelectionsNeverAct() throws DeviceException {
        ControlRig direct = new ControlRig(HOME + "  confirm: false");
        direct.lagNs = EegAge.LIMIT_NS + 1;
        direct.look(13);
        assertThat(direct.health()).contains("\"stale_selections\":1");
        direct.lagNs = 0;
        direct.control.setSuspended(true);
        direct.look(13);
        direct.control.setSuspended(false);
        direct.tell("stimulus/set", "OFF");
        direct.look(13);
        assertThat(direct.commands(LAMP)).isEmpty();
        direct.tell("stimulus/set", "ON");
        direct.look(13);
        assertThat(direct.commands(LAMP)).containsExactly("ON");
    }

    @Test
    void aCommandIsDroppedRatherThanLeftWithAFrozenOrAbsentBroker() {
        rig.brokerFrozen = true;
        rig.look(13, 17);
        rig.rest(2);
        rig.brokerFrozen = false;
        rig.bus.disconnect();
        rig.look(13, 17);
        rig.bus.connect();
        rig.rest(2);
        assertThat(rig.commands(LAMP)).isEmpty();
        assertThat(rig.outcomes()).containsExactly("lamp on dropped", "lamp on dropped");
    }

    @Test
    void aLostBrokerDropsARequestForADevice() {
        rig.look(13);
        rig.bus.disconnect();
        rig.bus.connect();
        rig.look(17);
        assertThat(rig.commands(LAMP)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "200, 0.25, sent, lamp on",
        "200, 0.375, the broker does not answer, lamp on: NOT done. The box cannot reach the devices.",
        "490, 0.125, the EEG came too late, lamp on: NOT done. Your signal reached the box too late. Try again."
    })
    void theWaitForTheBrokerCountsTowardsTheAgeOfTheEeg(long lagMillis, double frozenS, String outcome, String line)
            throws DeviceException {
        ControlRig direct = new ControlRig(HOME + "  confirm: false");
        direct.lagNs = lagMillis * 1_000_000;
        direct.brokerFrozen = true;
        direct.select(13);
        direct.rest(frozenS);
        direct.brokerFrozen = false;
        direct.tell("unused", "");
        assertThat(direct.published("action")).singleElement().asString().contains(outcome);
        assertThat(direct.latest("say")).isEqualTo(line);
    }

    @Test
    void theBuzzerTellsHeardFromDoneAndIsSilentInSleep() throws DeviceException {
        ControlRig buzzing = new ControlRig(HOME + "stimulus: {buzzer_pin: 23}");
        buzzing.look(13, 17);
        buzzing.bus.deliver("stat/lamp/POWER", "ON");
        buzzing.rest(61);
        buzzing.look(21, 13);
        assertThat(buzzing.gpio.risingEdges(23)).isEqualTo(1 + 2);
    }

    @Test
    void wakingTakesThreeBeepsAndAFailureFiveAndTheRetrySendsTheSameCommand() throws DeviceException {
        ControlRig buzzing = new ControlRig(HOME + "  start_asleep: true\nstimulus: {buzzer_pin: 23}");
        buzzing.bus.deliver("stat/lamp/POWER", "OFF");
        buzzing.look(21, 13, 17);
        buzzing.rest(2);
        assertThat(buzzing.gpio.risingEdges(23)).isEqualTo(3);
        buzzing.look(13, 17);
        buzzing.rest(8);
        assertThat(buzzing.gpio.risingEdges(23)).isEqualTo(3 + 1 + 2 + 5);
        assertThat(buzzing.outcomes()).containsExactly("lamp on sent", "lamp on unconfirmed");
        buzzing.look(13, 17);
        assertThat(buzzing.commands(LAMP)).containsExactly("ON", "ON");
    }

    @Test
    void theConfiguredTimesAndSequenceApply() throws DeviceException {
        ControlRig slow = new ControlRig(
                HOME + "  confirm_seconds: 30\n  hold_seconds: 0\n  idle_seconds: 10\n  wake: [13, 21, 13]");
        slow.rest(10);
        slow.look(21, 13, 17);
        assertThat(slow.control.state()).isEqualTo("asleep");
        slow.look(13, 21, 13);
        assertThat(slow.control.state()).isEqualTo("awake");
        slow.look(17, 13);
        slow.rest(25);
        slow.select(17);
        assertThat(slow.commands(LAMP)).containsExactly("ON");
    }
}
