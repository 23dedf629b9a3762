package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.DeviceException;
import org.occipi.tools.emulate.EmulatedArm;
import org.occipi.tools.emulate.EmulatedSwitch;
import org.occipi.tools.web.ScreenReader.Light;
import org.occipi.tools.web.ScreenReader.Seen;

/** What {@code /screen} tells a person who has nothing else to go by, in Chromium and on a simulated clock. */
class ScreenWordsTest {
    private static final Path HOME = Path.of(System.getProperty("occipi.root"), "configs/home.yaml");

    /** The way to each of the room's actions on a device, and what the device then reports. */
    private static final List<Wish> DEVICES = List.of(
            new Wish("lamp: on", "reading lamp on"),
            new Wish("lamp: 30 %", "home", "dim the lamp"),
            new Wish("blind: 50 % open", "home", "half close the blind"),
            new Wish("blind: 0 % open", "home", "(open|close) blind"),
            new Wish("fan: on", "home", "fan on"),
            new Wish("tv: POWER", "home", "television", "on or off"),
            new Wish("tv: VOLUME_UP", "home", "television", "louder"),
            new Wish("tv: VOLUME_DOWN", "home", "television", "quieter"));

    private static final List<String> PHRASES = List.of("Yes", "No", "I am in pain", "I am thirsty");
    private static final List<String> MOTIONS = List.of("raise", "lower");
    private static final List<String> CALL = List.of("call for help");

    private record Wish(String report, List<String> way) {
        Wish(String report, String... way) {
            this(report, List.of(way));
        }
    }

    private static Browser browser;
    private final List<String> reports = new CopyOnWriteArrayList<>();
    private final Map<String, Object> discsByScreen = new HashMap<>();

    @TempDir
    Path state;

    private ServedBox served;
    private ScreenReader person;

    @BeforeAll
    static void openBrowser(@TempDir Path profile) throws IOException {
        browser = new Browser(profile);
        browser.inject("display.js");
        browser.inject("reader.js");
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void closeBox() throws InterruptedException {
        assertThat(browser.errors()).isEmpty();
        browser.driver.get("about:blank");
        served.close();
    }

    @Test
    void aPersonWhoDoesOnlyWhatItSaysGetsEveryActionOfTheSampleRoom() throws Exception {
        YamlDocument home = home();
        open(home);
        connectDevices(home);
        assertThat(Files.readString(HOME).lines().filter(line -> line.matches(" +(\\d+:|-) \\{(?!menu:).*")))
                .as("those below, with the call, the sleep and the pause")
                .hasSize(DEVICES.size() + PHRASES.size() + MOTIONS.size() + 3);

        for (Wish wish : DEVICES) {
            person.get(wish.way(), () -> reports.contains(wish.report()));
            assertThat(person.rest(1).warnings()).isEmpty();
        }
        for (String phrase : PHRASES) {
            person.get(List.of("home", "words", phrase), () -> text("#said").equals(phrase));
        }
        assertThat(served.ask(served.box.control::arm)).isEmpty();
        for (String motion : MOTIONS) {
            person.get(List.of("home", "arm", motion), () -> person.seen().says("Look away to stop"));
            person.rest(4);
            assertThat(reports).anyMatch(line -> line.matches("arm: moving.*" + motion + ".*"));
            assertThat(reports.get(reports.size() - 1)).startsWith("arm: stopped");
        }

        person.get(
                List.of("home", "rest", "sleep"), () -> person.seen().heading().equals("asleep"));
        assertThat(person.seen().lights()).extracting(Light::dark).containsExactly(true, true, false);
        assertThat(person.seen().lines()).as("the last phrase stays").contains("I am thirsty");
        browser.screenshots("legend-asleep");
        person.get(CALL, () -> person.seen().says("The bell is ringing"));
        served.run(() -> served.box.control.answerCall("answered in a test"));
        assertThat(person.rest(1).lines()).contains("Someone is coming.");

        person.get(List.of("home", "rest", "pause 30 min"), () -> person.seen().says("come back in 30 min"));
        assertThat(person.seen().lights())
                .allMatch(light -> light.dark() && light.labels().isEmpty());
        assertThat(reports)
                .as("nothing else happened")
                .filteredOn(line -> !line.matches("(arm|chime): .*"))
                .containsExactlyElementsOf(DEVICES.stream().map(Wish::report).toList());
    }

    @Test
    void thatPersonIsToldOfEveryFailure() throws Exception {
        YamlDocument home = home();
        open(home);
        person.get(DEVICES.get(0).way(), () -> person.seen().warns("does not say whether it worked"));
        person.get(CALL, () -> person.seen().warns("the bell is NOT ringing"));
        served.run(() -> served.box.control.answerCall("answered in a test"));

        person.get(List.of("home", "arm", "raise"), () -> labels().contains("raise: the exoskeleton is not armed"));
        assertThat(labels()).doesNotContain("raise");
        assertThat(served.ask(served.box.control::arm)).isEmpty();
        person.read();
        person.get(List.of("home", "arm", "raise"), () -> person.seen().warns("raise: no exoskeleton is connected"));

        served.run(served.box.bus::disconnect);
        assertThat(person.rest(1).warnings()).contains("The box cannot reach the devices now.");
        person.get(List.of("reading lamp o(n|ff)"), () -> person.seen().warns(": NOT done"));
        person.get(List.of("home", "dim the lamp"), () -> person.seen().warns("dim the lamp: NOT done"));
        person.get(List.of("home", "television", "quieter"), () -> person.seen().warns("quieter: NOT done"));
        Seen later = person.rest(150);
        assertThat(later.heading()).isEqualTo("asleep");
        assertThat(later.warns("quieter: NOT done")).as("it lasts").isTrue();
        assertThat(browser.find("[data-severity=warning]").getCssValue("color")).isEqualTo("rgba(255, 180, 84, 1)");
        served.run(served.box.bus::connect);

        person.get(CALL, () -> person.seen().lines().contains("call for help?"));
        assertThat(person.rest(15).lines()).as("a request has lapsed").contains("cancelled");
        served.box.flatten(0xFF);
        assertThat(person.rest(40).warns("The box cannot hear you")).isTrue();
        served.run(() -> served.box.stimulus.setEnabled(false));
        assertThat(person.rest(1).warnings()).contains("The lights are switched off. You cannot call now.");
    }

    @Test
    void itSpeaksEachNewLineOnceInThePersonsLanguageAndKeepsItsWordsWithoutTheBox() throws Exception {
        open(home().with("voice", true)
                .with("language", "de")
                .with("control.targets.13", Map.of("say", "<b>Durst</b> [[x]]")));
        assertThat(text("#hint")).contains("damit er sprechen kann");
        person.get(List.of("<b>Durst.*"), () -> !text("#said").isEmpty());
        person.rest(2);
        assertThat(text("#said")).isEqualTo("<b>Durst</b> [[x]]");
        assertThat(spoken()).containsExactly("(cut)", "de:  b Durst /b    x  ?", "(cut)", "de:  b Durst /b    x  ");

        assertThat(served.ask(served.box.calibration::start)).isEmpty();
        assertThat(person.rest(1).prompt()).startsWith("Gleich geht es los");
        assertThat(person.rest(4).heading()).startsWith("Schritt 1 von");
        assertThat(spoken()).last().isEqualTo("de: " + person.seen().prompt());

        served.setFrozen(true);
        Seen lost = person.read();
        assertThat(lost.lines()).containsExactly("Die Box antwortet nicht. Sie können jetzt nicht rufen.");
        assertThat(labels()).isEmpty();
        assertThat(spoken()).last().asString().startsWith("de: Die Box antwortet nicht");
        served.setFrozen(false);
    }

    @Test
    void longGermanWordsFitEveryScreenAndMoveNoTarget() throws Exception {
        String label = "Leselampe neben dem Pflegebett im Schlafzimmer, Obergeschoss links";
        String phrase = "Bitte drehen Sie mich auf die linke Seite und legen Sie das Kissen zwischen die Knie";
        YamlDocument home = home().with("language", "de")
                .with("stimulus.driver", "screen")
                .with("control.targets.13", Map.of("switch", "lamp", "label", label))
                .with(
                        "control.menus.words",
                        Stream.of(phrase, "Ich habe Schmerzen", "Ich habe Durst", "Ja", "Nein")
                                .map(words -> Map.of("say", words))
                                .toList());
        open(home);
        browser.driver.executeScript("display.record(30)");
        assertThat(person.read().says("Auch bei Zuschauenden")).isTrue();
        assertFits("start");
        browser.press("#start");
        person.rest(1);
        assertThat(labels()).contains(label + " an");
        assertFits("awake");
        person.get(
                List.of("home", "words", phrase), () -> person.seen().heading().equals("home"));
        assertFits("menu");
        person.get(List.of("home", "words", phrase), () -> !text("#said").isEmpty());
        served.run(served.box.bus::disconnect);
        person.get(List.of(label + " an"), () -> person.seen().warns("NICHT ausgeführt"));
        assertFits("failure");

        assertThat(served.ask(served.box.calibration::start)).isEmpty();
        person.rest(5);
        assertFits("calibrating");
        served.run(() -> served.box.setEeg(false));
        served.run(served.box::finish);
        assertThat(person.read().warns("Das hat NICHT geklappt")).isTrue();
        assertFits("verdict");
    }

    private void assertFits(String scene) throws IOException {
        for (int[] size : Browser.SCREENS) {
            browser.resize(size[0], size[1], "dark");
            Map<?, ?> measured = (Map<?, ?>) browser.driver.executeScript("return reader.measure()");
            String screen = size[0] + "x" + size[1];
            assertThat((List<?>) measured.get("cut"))
                    .as("%s at %s", scene, screen)
                    .isEmpty();
            assertThat(measured.get("discs"))
                    .isEqualTo(discsByScreen.computeIfAbsent(screen, any -> measured.get("discs")));
        }
        browser.screenshots("de-" + scene);
    }

    private static YamlDocument home() throws IOException {
        return new YamlDocument(Files.readString(HOME), HOME)
                .with("stimulus.photosensitivity_acknowledged", true)
                .without("exoskeleton.stop_button_pin")
                .without("voice");
    }

    private void open(YamlDocument configuration) throws DeviceException {
        served = new ServedBox(state, "", configuration.text());
        browser.resize(1024, 768, "dark");
        browser.driver.get(served.address + "screen");
        person = new ScreenReader(browser, served);
    }

    private void connectDevices(YamlDocument home) {
        ControlConfig control =
                ControlConfig.read(home.root(), StimulusConfig.read(home.root().section("stimulus")));
        Bedside box = served.box;
        served.run(() -> {
            control.switches().forEach(device -> box.add(new EmulatedSwitch(device, box.bus, reports::add)));
            box.add(new EmulatedArm(control.motions(), box.bus, Bedside.PREFIX, box::nowNs, reports::add));
            box.bus.subscribe("tv/key", key -> reports.add("tv: " + key.payload()));
            box.bus.connect();
        });
        person.rest(1);
    }

    private List<String> labels() {
        return person.seen().lights().stream()
                .flatMap(light -> light.labels().stream())
                .toList();
    }

    private static String text(String selector) {
        return browser.find(selector).getDomProperty("textContent");
    }

    @SuppressWarnings("unchecked")
    private static List<String> spoken() {
        return (List<String>) browser.driver.executeScript("return reader.spoken");
    }
}
