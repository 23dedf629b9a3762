package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.DeviceException;

class MenuTest {
    private static final String HOME = """
            switches:
              lamp: {kind: plain, topic: lamp}
              fan: {kind: plain, topic: fan}
            control:
              targets: {13: {menu: home}}
              menus:
                home:
                  - {switch: lamp, label: reading lamp}
                  - {menu: more}
                  - {sleep: true}
                more:
                  - {switch: fan, set: off}
                  - {exoskeleton: lower}
            """;

    @Test
    void nextChooseAndBackReachEveryItemAndSpeakIt() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        rig.look(13, 13, 17);
        assertThat(rig.latest("control"))
                .isEqualTo("{\"state\":\"awake\",\"prompt\":\"fan off\",\"menu\":\"more\",\"item\":\"fan\"}");
        rig.look(17, 13, 21, 13, 13, 21);
        assertThat(rig.commands("fan")).containsExactly("OFF");
        assertThat(rig.published("say"))
                .containsExactly(
                        "reading lamp on",
                        "more",
                        "fan off",
                        "fan off?",
                        "fan off",
                        "more",
                        "sleep",
                        "reading lamp on",
                        "menu closed");
    }

    @Test
    void backCancelsAChoiceAndNeverConfirmsIt() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        rig.look(13, 17, 21);
        assertThat(rig.commands("lamp")).isEmpty();
        assertThat(rig.latest("control")).contains("cancelled", "\"menu\":\"home\"");
    }

    @Test
    void theSleepItemClosesTheMenuAndSleeps() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        rig.look(13, 13, 13, 17, 13);
        assertThat(rig.latest("control")).isEqualTo("{\"state\":\"asleep\",\"prompt\":\"asleep\"}");
    }

    @Test
    void aMotionFromAMenuIsHeldByTheChooseTarget() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        rig.tell("armed/set", "ON");
        rig.look(13, 13, 17, 13, 17, 13, 17);
        rig.hold(17, 2);
        assertThat(rig.arm.action()).isEqualTo("lower");
    }

    @Test
    void withTwoTargetsEachMenuEndsInABackItem() throws DeviceException {
        ControlRig rig =
                new ControlRig(HOME + "  menu_keys: {next: 17, choose: 13}\nstimulus: {frequencies: [13, 17]}");
        rig.look(13, 17, 17, 17, 13);
        assertThat(rig.published("say")).endsWith("sleep", "back", "menu closed");
    }

    @Test
    void anIdleMenuClosesEvenIfTheBoxNeverSleeps() throws DeviceException {
        ControlRig rig = new ControlRig(HOME.replace("sleep: true", "event: bell") + "  confirm: false");
        rig.look(13, 17);
        rig.rest(61);
        assertThat(rig.commands("lamp")).containsExactly("ON");
        assertThat(rig.latest("control")).isEqualTo("{\"state\":\"awake\",\"prompt\":\"menu closed\"}");
    }

    @Test
    void aMotionIsAnnouncedAtEachStep() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        rig.tell("armed/set", "ON");
        rig.look(13, 13, 17, 13, 17, 13);
        assertThat(rig.lights()).containsExactly("cancel", "lower", "cancel");
        rig.look(17);
        assertThat(rig.published("say")).endsWith("lower?", "lower: look back to move", "lower");
    }

    @Test
    void theStopLightStopsInAMenuTooAndTheOthersShareItsJob() throws DeviceException {
        ControlRig rig = new ControlRig("""
                control:
                  targets: {17: {exoskeleton: stop}, 21: {menu: arm}}
                  menus: {arm: [{exoskeleton: raise}]}
                """);
        rig.tell("armed/set", "ON");
        rig.look(21, 17);
        assertThat(rig.lights()).containsExactly("next", "stop", "choose: raise");
        rig.look(13, 17);
        assertThat(rig.published("exoskeleton/command")).hasSize(2).allMatch(command -> command.contains("stop"));
    }

    @ParameterizedTest
    @CsvSource({"47, 100", "6, 310"})
    void loneSelectionsKeepAMenuAwakeOnlyForAWhile(double pauseS, double limitS) throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        for (double passedS = 0; passedS < limitS; passedS += pauseS + 3) {
            rig.look(13);
            rig.rest(pauseS);
        }
        assertThat(rig.control.state()).isEqualTo("asleep");
    }

    @Test
    void aLongWayThroughAMenuIsNotCutShort() throws DeviceException {
        ControlRig rig = new ControlRig(HOME);
        for (int i = 0; i < 20; i++) {
            rig.look(13);
            rig.rest(6);
        }
        assertThat(rig.control.state()).isEqualTo("awake");
    }
}
