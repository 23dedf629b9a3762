package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.testing.FakeBus;
import org.occipi.hal.DeviceException;

class CallTest {
    private static final int BUZZER = 23;
    private static final String BELL = "cmnd/bell/POWER";
    private static final String RINGING = "{\"state\":\"ringing\",\"reason\":\"person\"}";
    private static final String UNHEARD = "{\"state\":\"ringing\",\"reason\":\"signal\"}";
    private static final String HOME = """
            stimulus: {buzzer_pin: 23}
            switches: {bell: {kind: tasmota, topic: bell}}
            call: {bell: bell, unheard_seconds: 30}
            control: {targets: {13: {call: true}}}
            """;

    @TempDir
    Path stateDir;

    private ControlRig rig;

    @BeforeEach
    void start() throws DeviceException {
        rig = new ControlRig(HOME, stateDir);
    }

    @AfterEach
    void stop() {
        rig.control.close();
    }

    private void restart() throws DeviceException {
        stop();
        start();
    }

    private void bellReports(String state) {
        rig.bus.deliver("stat/bell/POWER", state);
        rig.rest(0.25);
    }

    private void call() {
        rig.look(13, 17);
        bellReports("ON");
    }

    private boolean buzzes() {
        rig.rest(3);
        long before = rig.gpio.risingEdges(BUZZER);
        rig.rest(4);
        return rig.gpio.risingEdges(BUZZER) > before;
    }

    static Stream<Named<Consumer<CallTest>>> answers() {
        return Stream.of(
                Named.of("the page", test -> test.rig.control.answerCall("answered on the page")),
                Named.of("MQTT", test -> test.rig.tell("call/set", "answer\n")),
                Named.of("the bell's button", test -> {
                    test.bellReports("ON");
                    test.bellReports("OFF");
                    test.rig.rest(2);
                }));
    }

    @ParameterizedTest
    @MethodSource("answers")
    void aCallRingsUntilItIsAnsweredAndThePersonIsTold(Consumer<CallTest> answer) {
        call();
        rig.stimulus.setEnabled(false);
        rig.rest(3600);
        assertThat(rig.latest("call")).isEqualTo(RINGING);
        assertThat(rig.commands(BELL)).containsOnly("ON");
        assertThat(buzzes()).isTrue();
        assertThat(rig.published("say")).contains("Calling for help. The bell is ringing.");

        answer.accept(this);
        assertThat(rig.latest("say")).isEqualTo("Someone is coming.");
        assertThat(rig.latest("call")).contains("answered");
        assertThat(rig.commands(BELL)).endsWith("ON", "OFF").containsOnlyOnce("OFF");
        assertThat(rig.published("say")).noneMatch(line -> line.contains("NOT ringing"));
        assertThat(buzzes()).isFalse();
        rig.rest(120);
        assertThat(rig.latest("call")).isEqualTo("{\"state\":\"idle\"}");
    }

    @Test
    void nothingButAnAnswerEndsIt() {
        call();
        rig.bus.deliver(ControlRig.PREFIX + "/call/set", "ANSWER", true);
        rig.tell("call/set", "OFF");
        rig.bus.deliver("tele/bell/LWT", "Offline");
        rig.rest(1);
        assertThat(rig.latest("say")).contains("NOT ringing");
        rig.bus.deliver("tele/bell/LWT", "Online");
        bellReports("OFF");
        rig.rest(6);
        assertThat(rig.commands(BELL)).doesNotContain("OFF").hasSizeGreaterThan(1);
        rig.control.capIsOff();
        rig.control.setPractice(true);
        rig.control.reconfigure(ControlRig.config(HOME.replace("13", "21")));
        assertThat(rig.latest("call")).isEqualTo(RINGING);
    }

    @Test
    void withoutABrokerItRingsHereSaysThatTheBellDoesNotAndRingsThatLater() {
        rig.bus.disconnect();
        rig.look(13, 17);
        assertThat(buzzes()).isTrue();
        assertThat(rig.screen("notices")).contains("NOT ringing", "warning");
        rig.bus.connect();
        rig.rest(0.25);
        assertThat(rig.latest("call")).isEqualTo(RINGING);
        assertThat(rig.commands(BELL)).containsExactly("ON");
    }

    @Test
    void aBellThatDoesNotAnswerIsTriedAgainAndThePersonIsWarned() {
        rig.look(13, 17);
        rig.rest(11);
        assertThat(rig.commands(BELL)).containsExactly("ON", "ON", "ON");
        assertThat(rig.latest("say")).contains("NOT ringing");
    }

    @Test
    void itRingsOnAfterARestartAndSoIsTheBellSwitchedOff() throws DeviceException {
        call();
        restart();
        assertThat(rig.published("call")).containsExactly(RINGING);
        assertThat(buzzes()).isTrue();
        bellReports("ON");
        rig.bus.disconnect();
        rig.control.answerCall("answered on the page");
        restart();
        assertThat(rig.commands(BELL)).containsExactly("OFF");
        bellReports("OFF");
        restart();
        assertThat(rig.commands(BELL)).isEmpty();
    }

    @Test
    void aCallOfFormatOneOpens() throws IOException, DeviceException {
        Files.copy(CallTest.class.getResourceAsStream("call-1.json"), stateDir.resolve("call.json"));
        restart();
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"version\":1,\"ring", "{\"version\":2,\"ringing\":\"\"}"})
    void aFileThatCannotBeUnderstoodRings(String content) throws IOException, DeviceException {
        Files.writeString(stateDir.resolve("call.json"), content);
        restart();
        assertThat(rig.latest("call")).isEqualTo(RINGING);
    }

    static Stream<Named<Consumer<ControlRig>>> silences() {
        return Stream.of(
                Named.of("a dead amplifier", rig -> rig.starve(8)),
                Named.of("late EEG", rig -> {
                    rig.lagNs = 600_000_000;
                    rig.rest(8);
                    rig.lagNs = 0;
                }),
                Named.of("a slipped cap, with a good second now and then", rig -> {
                    rig.signal = SignalState.BAD;
                    rig.rest(7);
                    rig.signal = SignalState.GOOD;
                    rig.rest(1);
                }));
    }

    @ParameterizedTest
    @MethodSource("silences")
    void theBoxRingsWhenItCannotHearAndSaysSo(Consumer<ControlRig> eightSeconds) {
        rig.rest(5);
        Stream.of(1, 2, 3).forEach(any -> eightSeconds.accept(rig));
        assertThat(rig.latest("call")).contains("idle");
        eightSeconds.accept(rig);
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
        assertThat(rig.latest("say")).startsWith("The box cannot hear you. Calling for help");
        rig.rest(5);
        assertThat(rig.published("say")).contains("The box can hear you again.");
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
    }

    @Test
    void afterARestartThePersonStillLearnsWhyItRingsAndWhenTheyAreHeardAgain() throws DeviceException {
        rig.starve(31);
        restart();
        assertThat(rig.screen("notices")).contains("The box cannot hear you. Calling for help");
        rig.rest(3);
        assertThat(rig.latest("say")).isEqualTo("The box can hear you again.");
    }

    @Test
    void aScreenThatDoesNotComeBackAfterARestartRings() throws DeviceException {
        ControlRig dark =
                new ControlRig(HOME.replace("buzzer_pin: 23", "driver: screen, photosensitivity_acknowledged: true"));
        dark.rest(31);
        assertThat(dark.latest("call")).isEqualTo(UNHEARD);
    }

    @Test
    void anAnswerThatMendsNothingRingsAgain() {
        rig.starve(31);
        rig.tell("call/set", "ANSWER");
        rig.starve(295);
        assertThat(rig.latest("call")).contains("idle");
        assertThat(rig.screen("notices")).contains("cannot hear you");
        rig.starve(10);
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
    }

    @Test
    void aCapThatIsOffRingsNoMoreUntilGoodEegHasReturned() throws DeviceException {
        rig.rest(5);
        rig.control.capIsOff();
        rig.rest(20);
        rig.starve(600);
        restart();
        rig.starve(600);
        assertThat(rig.published("call")).allMatch(call -> call.contains("idle"));
        rig.rest(3);
        rig.starve(31);
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
        rig.control.capIsOff();
        assertThat(rig.latest("call")).contains("idle");
    }

    @Test
    void aPressWithTheCapLeftOnDoesNotEndTheWatch() {
        rig.rest(5);
        rig.control.capIsOff();
        rig.rest(301);
        rig.starve(31);
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
    }

    @Test
    void aCapThatIsPutOnAgainBeforeDarkLightsResumesTheWatch() throws DeviceException {
        ControlRig dark =
                new ControlRig(HOME.replace("buzzer_pin: 23", "driver: screen, photosensitivity_acknowledged: true"));
        dark.control.capIsOff();
        dark.starve(600);
        dark.rest(25);
        assertThat(dark.published("call")).allMatch(call -> call.contains("idle"));
        dark.rest(10);
        assertThat(dark.latest("call")).isEqualTo(UNHEARD);
        assertThat(dark.published("say")).doesNotContain("The box can hear you again.");
    }

    @Test
    void anotherBellTakesOverARingingCall() {
        call();
        rig.control.reconfigure(ControlRig.config(HOME.replace("topic: bell", "topic: gong")));
        rig.rest(0.25);
        assertThat(rig.commands(BELL)).containsExactly("ON", "OFF");
        assertThat(rig.commands("cmnd/gong/POWER")).containsExactly("ON");
    }

    @Test
    void homeAssistantGetsASensorThatOutlastsTheBoxAndAButton() {
        assertThat(rig.bus.sent())
                .filteredOn(message -> message.topic().matches("homeassistant/binary_sensor/.*/call/config"))
                .singleElement()
                .matches(message -> message.payload().contains("occipi/test/call")
                        && !message.payload().contains("availability"));
        assertThat(rig.bus.sent())
                .anyMatch(message -> message.topic().startsWith("homeassistant/button/")
                        && message.payload().contains("\"payload_press\":\"ANSWER\""));
    }

    @Test
    void aBellThatRangIsNotCalledSilentOnlyBecauseTheBrokerIsLost() {
        call();
        rig.bus.disconnect();
        rig.rest(1);
        assertThat(rig.control.prompt()).contains("does not say whether");
    }

    @Test
    void lightsWhoseTimeHasRunOutRingButACarersLightsOffDoesNot() throws DeviceException {
        ControlRig limited = new ControlRig(HOME.replace("buzzer_pin: 23", "time_limit_minutes: 1"));
        limited.rest(95);
        assertThat(limited.latest("call")).isEqualTo(UNHEARD);
        rig.stimulus.setEnabled(false);
        rig.rest(95);
        assertThat(rig.latest("call")).contains("idle");
    }

    @Test
    void aBellThatPulsesAnswersNothingAndIsRungAgainAndAgain() {
        rig.look(13, 17);
        for (int pulse = 1; pulse <= 4; pulse++) {
            assertThat(rig.commands(BELL)).hasSize(pulse).containsOnly("ON");
            bellReports("ON");
            rig.rest(0.75);
            bellReports("OFF");
            rig.rest(3.75);
        }
        assertThat(rig.latest("call")).isEqualTo(RINGING);
        assertThat(rig.published("say")).endsWith("Calling for help.", "Calling for help. The bell is ringing.");
    }

    /** As with Tasmota's PulseTime, each ON starts the timer anew. */
    @Test
    void aTimerOfHalfAMinuteNeverRunsOut() {
        call();
        for (int second = 0, sinceOnS = 0, obeyed = 1; second < 300; second++, sinceOnS++) {
            rig.rest(1);
            if (rig.commands(BELL).size() > obeyed) {
                obeyed++;
                sinceOnS = 0;
                rig.bus.deliver("stat/bell/POWER", "ON");
            }
            assertThat(sinceOnS).isLessThan(29);
        }
        assertThat(rig.published("say")).containsOnlyOnce("Calling for help. The bell is ringing.");
    }

    static Stream<Named<Consumer<FakeBus>>> signsOfNoHand() {
        return Stream.of(
                Named.of("it has restarted", bus -> bus.deliver("tele/bell/LWT", "Online")),
                Named.of("it is losing power", bus -> bus.deliver("tele/bell/LWT", "Offline")),
                Named.of("the report was an old one", bus -> bus.deliver("stat/bell/POWER", "ON")));
    }

    @ParameterizedTest
    @MethodSource("signsOfNoHand")
    void anOffIsNoAnswerIfItTurnsOutThat(Consumer<FakeBus> sign) {
        call();
        rig.rest(10);
        bellReports("OFF");
        sign.accept(rig.bus);
        rig.rest(0.25);
        bellReports("OFF");
        bellReports("ON");
        rig.rest(10);
        assertThat(rig.latest("call")).isEqualTo(RINGING);
        assertThat(rig.published("say")).doesNotContain("Someone is coming.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOffAfterTheBrokerWasAwayIsNoAnswer(boolean retained) {
        call();
        rig.rest(10);
        rig.bus.disconnect();
        rig.bus.connect();
        rig.bus.deliver("stat/bell/POWER", "OFF", retained);
        rig.rest(10);
        assertThat(rig.latest("call")).isEqualTo(RINGING);
        assertThat(rig.commands(BELL)).hasSizeGreaterThan(1).containsOnly("ON");
    }

    @Test
    void aBlindIsNoBell() {
        assertThatThrownBy(() -> ControlRig.config(HOME.replace("topic: bell", "topic: bell, device: blind")))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("call.bell", "a blind, which cannot ring", "plug");
    }

    @Test
    void aBrokerThatKeepsDroppingTheBoxDoesNotKeepThePersonFromCalling() {
        for (int hertz : new int[] {13, 17}) {
            rig.rest(2);
            rig.select(hertz);
            rig.bus.disconnect();
            rig.hold(hertz, 1);
            rig.bus.connect();
        }
        assertThat(rig.latest("call")).isEqualTo(RINGING);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "4, true", "10, false"})
    void gapsThatLeaveNoTimeForTwoLooksRing(int everyS, boolean rings) {
        for (int second = 0; second < 60; second += everyS) {
            rig.gaps++;
            rig.rest(everyS);
        }
        assertThat(rig.latest("call").equals(UNHEARD)).isEqualTo(rings);
    }

    @Test
    void lightsThatARestartLeavesDarkRing() throws DeviceException {
        ControlRig dark = new ControlRig(HOME.replace("buzzer_pin: 23", "autostart: false"));
        dark.rest(31);
        assertThat(dark.latest("call")).isEqualTo(UNHEARD);
    }

    @Test
    void anOldOffThatTheBrokerRepeatsAtNightRings() {
        rig.bus.deliver(ControlRig.PREFIX + "/stimulus/set", "OFF", true);
        rig.rest(31);
        assertThat(rig.stimulus.isEnabled()).isFalse();
        assertThat(rig.latest("call")).isEqualTo(UNHEARD);
    }
}
