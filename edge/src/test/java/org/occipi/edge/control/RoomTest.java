package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.hal.DeviceException;

/** Quick menus, levels, keys that repeat, phrases and practice. */
class RoomTest {
    private static final String VOLUME = """
            control: {targets: {13: {publish: {topic: tv/key, payload: UP}, repeat: true, label: louder}}}
            """;

    private static ControlRig menuOf(int items, List<Integer> hertz, String layout) throws DeviceException {
        ControlRig rig = new ControlRig("""
                stimulus: {frequencies: %s}
                control: {two_looks: true, start_asleep: true, menu_layout: %s, targets: {13: {menu: room}}, menus: {room: [%s]}}
                """.formatted(
                hertz,
                layout,
                IntStream.range(0, items).mapToObj("{event: e%02d}"::formatted).collect(Collectors.joining(", "))));
        rig.clarity = 100;
        return rig;
    }

    private static void open(ControlRig rig) {
        rig.look(13);
        rig.hold(13, 1.5);
        rig.look(17);
    }

    @ParameterizedTest
    @CsvSource({"3, 8, 3", "6, 25, 2", "3, 1, 1", "3, 5, 3", "4, 32, 4"})
    void everyItemIsAFewLooksAwayAndNoLightIsNeededTwiceRunning(int lights, int items, int mostLooks)
            throws DeviceException {
        List<Integer> hertz = List.of(13, 17, 21, 15, 19, 23).subList(0, lights);
        for (int item = 0; item < items; item++) {
            String wanted = "e%02d".formatted(item);
            ControlRig rig = menuOf(items, hertz, "auto");
            open(rig);
            int last = 1;
            for (int looks = 1; !rig.control.state().equals("confirming"); looks++) {
                List<String> shown = rig.lights();
                assertThat(shown.get(last)).isEmpty();
                last = IntStream.range(0, lights)
                        .filter(light -> shown.get(light).contains(wanted))
                        .findFirst()
                        .orElseThrow();
                rig.look(hertz.get(last));
                assertThat(looks).isLessThanOrEqualTo(mostLooks);
            }
            rig.look(hertz.get(rig.control.suggestedLight()));
            assertThat(rig.published("event")).containsExactly(wanted);
            assertThat(String.join(", ", rig.lights()))
                    .as("all are on offer again")
                    .contains("e00", wanted);
        }
    }

    @Test
    void doingNothingStepsBackAndTheMenuIsSpoken() throws DeviceException {
        ControlRig rig = menuOf(8, List.of(13, 17, 21), "quick");
        open(rig);
        List<String> top = rig.lights();
        rig.look(21);
        assertThat(rig.latest("say")).isEqualTo("light 1: e04, e05. light 2: e06, e07.");
        assertThat(rig.screen("lights")).contains("\"items\":[\"e04\",\"e05\"]");
        assertThat(rig.screen("menu")).contains("room");
        rig.rest(9.5);
        assertThat(rig.lights()).isEqualTo(top);
        rig.rest(20.25);
        assertThat(rig.latest("say")).isEqualTo("menu closed");
    }

    @Test
    void aPersonWithAWeakLightGetsTheSteppingLayout() throws DeviceException {
        ControlRig rig = menuOf(8, List.of(13, 17, 21), "auto");
        rig.control.suitLights(List.of(0, 1, 2), Set.of(2));
        open(rig);
        assertThat(rig.lights()).startsWith("next", "choose: e00");
    }

    @Test
    void holdingNextStepsOnOnceRoundAndABriefLookStepsOnce() throws DeviceException {
        ControlRig rig = menuOf(8, List.of(13, 17, 21), "stepping, step_seconds: 2");
        open(rig);
        rig.look(13);
        rig.hold(13, 2.5);
        rig.rest(3);
        assertThat(rig.latest("say")).isEqualTo("e01");
        assertThat(rig.screen("waiting_for")).contains("Look away from light 1");
        rig.look(13);
        rig.hold(13, 5.5);
        assertThat(rig.published("say")).endsWith("e01", "e02", "e03", "e04");
        rig.hold(13, 25);
        assertThat(rig.published("say")).endsWith("e07", "e00", "e01");
    }

    @Test
    void aKeyIsSentOnceAndThenRepeatsWhileItsOwnLightIsHeld() throws DeviceException {
        ControlRig rig = new ControlRig(VOLUME);
        rig.look(13, 17);
        rig.hold(17, 5);
        assertThat(rig.commands("tv/key")).containsExactly("UP");
        assertThat(rig.latest("say")).isEqualTo("louder: look back for more");
        rig.look(13);
        rig.hold(13, 1.5);
        assertThat(rig.commands("tv/key")).hasSize(3);
        rig.hold(13, 60);
        assertThat(rig.commands("tv/key")).hasSize(11);
        assertThat(rig.bus.sent())
                .filteredOn(message -> message.topic().equals("tv/key"))
                .allMatch(message -> message.delivery() == Bus.Delivery.AT_MOST_ONCE);
    }

    static Stream<Named<Consumer<ControlRig>>> ends() {
        return Stream.of(
                Named.of("looking away for one step", rig -> rig.rest(0.125)),
                Named.of("old EEG", rig -> rig.lagNs = 600_000_000),
                Named.of("no EEG", rig -> rig.starve(5)),
                Named.of("an artifact", rig -> rig.signal = SignalState.ARTIFACT),
                Named.of("darkness", rig -> rig.stimulus.setEnabled(false)));
    }

    @ParameterizedTest
    @MethodSource("ends")
    void repeatingEndsForGood(Consumer<ControlRig> end) throws DeviceException {
        ControlRig rig = new ControlRig(VOLUME);
        rig.look(13, 17, 13);
        end.accept(rig);
        rig.hold(13, 10);
        assertThat(rig.outcomes()).containsExactly("louder sent", "louder sent");
    }

    @Test
    void aLevelMakesASwitchADimmerAndStepsAddUp() throws DeviceException {
        ControlRig rig = new ControlRig("""
                switches: {lamp: {kind: tasmota, topic: lamp}}
                control: {confirm: false, targets: {13: {switch: lamp, level: 30}, 17: {switch: lamp, step: -10}}}
                """);
        rig.look(13, 17, 17);
        assertThat(rig.commands("cmnd/lamp/Dimmer")).containsExactly("30", "20", "10");
        assertThat(rig.published("say")).containsExactly("lamp 30 %", "lamp down", "lamp down");
    }

    @Test
    void aPhraseNeedsNoConfirmationInAMenuAndStaysOnTheScreen() throws DeviceException {
        ControlRig rig = new ControlRig("""
                language: fr
                control: {targets: {13: {say: "J'ai {0} <b>soif"}, 21: {menu: m}}, menus: {m: [{say: oui}]}}
                """);
        rig.look(13, 17, 21, 17);
        rig.rest(100);
        assertThat(rig.published("say"))
                .containsExactly("J'ai {0} <b>soif ?", "J'ai {0} <b>soif", "oui", "oui", "en veille");
        assertThat(rig.screen("words")).isEqualTo("\"oui\"");
        assertThat(rig.control.guide().get("waiting_for")).asString().startsWith("Look at");
        assertThat(rig.screen("waiting_for")).contains("Regardez");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {event: help} | help was NOT called
            {switch: lamp, label: reading lamp} | reading lamp on: NOT done
            """)
    void aFailureIsAWarningByTheLabelAndNeverSoundsLikeSuccess(String action, String told) throws DeviceException {
        ControlRig rig = new ControlRig(
                "switches: {lamp: {kind: plain, topic: a}}\ncontrol: {confirm: false, targets: {13: " + action + "}}");
        rig.brokerFrozen = true;
        rig.look(13);
        assertThat(rig.published("say")).singleElement().asString().startsWith(told);
        assertThat(rig.screen("message")).contains(told, "\"severity\":\"warning\"");
    }

    @Test
    void practiceWorksNoDeviceLetsACallRingAndEndsByItself() throws DeviceException {
        ControlRig rig =
                new ControlRig("control: {targets: {13: {event: a}, 17: {exoskeleton: raise}, 21: {call: true}}}");
        rig.tell("armed/set", "ON");
        rig.control.setPractice(true);
        rig.look(13, 21, 17, 13, 17, 21, 13);
        assertThat(rig.published("say")).contains("practice: a", "practice: raise");
        assertThat(rig.published("event")).isEmpty();
        assertThat(rig.published("exoskeleton/command")).noneMatch(command -> command.contains("raise"));
        assertThat(rig.latest("call")).contains("ringing");
        rig.rest(880);
        assertThat(rig.control.guide()).doesNotContainKey("practice_s");
        assertThat(rig.control.state()).isEqualTo("asleep");
        rig.control.wake();
        rig.look(13, 21);
        assertThat(rig.published("event")).containsExactly("a");
    }

    @Test
    void aChangeCancelsWhatIsPendingAndTakesEffect() throws DeviceException {
        ControlRig rig = new ControlRig("control: {targets: {13: {event: a}}}");
        rig.look(13);
        rig.control.reconfigure(ControlRig.config(
                "switches: {fan: {kind: plain, topic: fan}}\ncontrol: {targets: {13: {switch: fan}}}"));
        rig.look(17, 13, 17);
        assertThat(rig.published("event")).isEmpty();
        assertThat(rig.commands("fan")).containsExactly("ON");
    }

    @Test
    void aCalibrationsCuesAreSpokenOnceEach() throws DeviceException {
        ControlRig rig = new ControlRig("language: de");
        rig.control.setSuspended(true);
        rig.stimulus.setCalibrating(true);
        rig.rest(4);
        for (int light : new int[] {1, 1}) {
            rig.stimulus.highlight(light, 1_000_000_000);
            rig.rest(5);
        }
        rig.stimulus.pause(1_000_000_000);
        rig.rest(5);
        rig.stimulus.pause(4_000_000_000L);
        rig.stimulus.setCalibrating(false);
        rig.rest(5);

        assertThat(rig.published("say"))
                .map(line -> line.split("\\.", 2)[0])
                .containsExactly(
                        "Gleich geht es los",
                        "Schauen Sie auf Licht 2",
                        "Schauen Sie auf Licht 2",
                        "Ausruhen",
                        "Sie können sich entspannen");
        assertThat(rig.control.prompt()).as("the screen has its own").isEmpty();
    }

    /** The names come from the manual's tables, so that a new topic is not forgotten. */
    @Test
    void noMessageReachesATopicOfAnotherBoxWhateverItsPrefix() throws IOException, DeviceException {
        String manual = Files.readString(Path.of(System.getProperty("occipi.root"), "docs/mqtt.md"));
        List<String> names = manual.substring(0, manual.indexOf("## Calibration"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> Pattern.compile("`(.+?)`")
                        .matcher(row.substring(0, row.indexOf(" | ")))
                        .results())
                .map(name -> name.group(1))
                .toList();
        assertThat(names).contains("event", "call", "armed", "call/set");
        for (String name : names) {
            String topic = "home/bob/" + name;
            if (!BoxTopics.isReserved(topic, ControlRig.PREFIX)) {
                ControlRig rig = new ControlRig(VOLUME.replace("tv/key", topic));
                rig.bus.deliver("home/bob/stimulus", "ON", true);
                rig.look(13, 17);
                assertThat(rig.bus.payloads(topic)).as(topic).isEmpty();
                assertThat(rig.latest("action")).contains("dropped", "belongs to another Occipi box");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cmnd/tv/event", "tv/control", "speaker/say"})
    void aDeviceMayUseTheSameNamesAsABox(String topic) throws DeviceException {
        ControlRig rig = new ControlRig(VOLUME.replace("tv/key", topic));
        rig.bus.deliver("home/bob/stimulus", "ON", true);
        rig.look(13, 17);
        assertThat(rig.bus.payloads(topic)).containsExactly("UP");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {publish: {topic: home/anna/say, payload: x}} | belongs to an Occipi box
            {publish: {topic: home/kitchen/status, payload: x}} | belongs to an Occipi box
            {publish: {topic: home/bob/armed/set, payload: ON}} | belongs to an Occipi box
            {publish: {topic: occipi/bob/event, payload: x}} | belongs to an Occipi box
            {publish: {topic: "tv/#", payload: x}} | topic
            {publish: {topic: tv}} | payload
            {switch: plug, level: 30} | needs a dimmer or a blind
            {switch: lamp, level: 101} | 100
            {switch: lamp, level: 5, set: on} | does not go with
            {switch: lamp, step: 0} | must be the per cent
            {switch: lamp, repeat: true} | goes only with
            {call: false} | must be true
            {pause: 0} | pause
            """)
    void aBadActionIsRefusedWithItsCause(String action, String cause) {
        String yaml = """
                mqtt: {prefix: home/anna}
                stimulus: {remotes: [home/kitchen]}
                switches: {lamp: {kind: tasmota, topic: lamp}, plug: {kind: plain, topic: plug}}
                control: {targets: {13: %s}}
                """.formatted(action);
        assertThatThrownBy(() -> ControlRig.config(yaml))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }
}
