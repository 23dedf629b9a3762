package org.occipi.edge.stimulus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.service.Service;
import org.occipi.edge.testing.FakeBus;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;

class StoredSwitchTest {
    private StimulusConfig config = read("driver: none");
    private final List<Service> started = new ArrayList<>();
    private FakeBus bus;
    private long nowNs;

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        started.forEach(Service::close);
        started.clear();
    }

    /** With a broker that is away, and has forgotten everything when it returns. */
    @SuppressWarnings("deprecation") // The released way to open a stimulus-only box.
    private Map<String, Object> restart(boolean stimulusOnly) throws DeviceException {
        stop();
        bus = new FakeBus(() -> nowNs);
        Path state = folder.resolve("state");
        started.add(
                stimulusOnly
                        ? StimulusBox.open(config, state, new FakeGpio(), bus, "box", () -> nowNs)
                        : StimulusService.open(config, state, new FakeGpio(), bus, "box", () -> nowNs));
        return health();
    }

    @SuppressWarnings("unchecked")
    private Map<String, Object> health() {
        Map<String, Object> health = new HashMap<>();
        started.get(0).report(health);
        return (Map<String, Object>) health.get("stimulus");
    }

    private static StimulusConfig read(String yaml) {
        return StimulusConfig.read(YamlFile.parse(yaml, Path.of("test.yaml")));
    }

    private StimulusService shine(int seconds) {
        StimulusService lights = (StimulusService) started.get(0);
        lights.onEeg(true, nowNs);
        lights.tick(nowNs);
        for (int i = 0; i < seconds; i++) {
            nowNs += 1_000_000_000;
            lights.tick(nowNs);
        }
        return lights;
    }

    private void command(String word) {
        bus.connect();
        bus.deliver("box/stimulus/set", word);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lightsStayAsTheyWereLeftWithoutABroker(boolean stimulusOnly) throws DeviceException {
        assertThat(restart(stimulusOnly)).containsEntry("enabled", true);
        assertThat(folder).isEmptyDirectory();
        command("OFF");
        assertThat(restart(stimulusOnly)).containsEntry("enabled", false);
        assertThat(folder.resolve("state/lights-off.json")).hasContent("{\"version\":1}");
        assertThat(restart(stimulusOnly)).containsEntry("enabled", false);
        command("ON");
        assertThat(restart(stimulusOnly)).containsEntry("enabled", true);
    }

    @Test
    void aRestartDoesNotRenewTheTimeLimitButSwitchingOnAgainDoes() throws DeviceException {
        config = read("time_limit_minutes: 1");
        restart(false);
        shine(40);
        restart(false);
        assertThat(shine(19).darkness()).isEmpty();
        assertThat(shine(1).darkness()).contains(Darkness.TIME_LIMIT);
        restart(false);
        assertThat(shine(1).darkness()).contains(Darkness.TIME_LIMIT);
        command("ON");
        restart(false);
        assertThat(shine(59).darkness()).isEmpty();
    }

    @Test
    void timeIsStoredBeforeItIsUsedSoThatAPowerCutGivesNoneBack() throws DeviceException {
        config = read("time_limit_minutes: 1");
        restart(false);
        shine(20);

        LitTimeFile file = LitTimeFile.in(folder.resolve("state"));
        Await.until("it is stored", () -> file.read().orElseThrow().toSeconds() == 30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"version\":1,\"lit_ms\":45000}|true",
                "{\"version\":1,\"lit_ms\":60000}|false",
                "{\"version\":1,\"lit_ms\":-1}|false",
                "{\"version\":2,\"lit_ms\":0}|false",
                "{\"vers|false"
            })
    void storedTimeThatCannotBeReadIsUsedUp(String content, boolean on) throws Exception {
        config = read("time_limit_minutes: 1");
        Files.writeString(Files.createDirectory(folder.resolve("state")).resolve("lights-time.json"), content);

        assertThat(restart(false)).containsEntry("enabled", on);
        assertThat(shine(15).darkness()).contains(Darkness.TIME_LIMIT);
    }

    @Test
    void anOffWhoseFileVanishesIsStoredAgain() throws Exception {
        Path file = Files.createDirectory(folder.resolve("state")).resolve("lights-off.json");
        Files.createFile(file);
        restart(false);
        Files.delete(file);

        Await.until("it is back", () -> Files.exists(file));
    }

    @Test
    void anOffThatArrivesWhileTheBoxStopsIsStoredToo() throws DeviceException {
        restart(false);
        stop();
        command("OFF");

        assertThat(restart(false)).containsEntry("enabled", false);
    }

    @Test
    void anOffIsStoredWithoutTheControlThread() throws DeviceException {
        restart(false);
        ((StimulusService) started.get(0)).storeOff();

        Await.until("it is stored", () -> Files.exists(folder.resolve("state/lights-off.json")));
    }

    @Test
    void aRestartTellsTheOffOfAHungBoxFromACarers() throws DeviceException {
        restart(false);
        shine(0).storeOff();
        restart(false);
        assertThat(shine(0).isDarkUnasked()).isTrue();

        command("OFF");
        restart(false);
        bus.connect();
        bus.deliver("box/stimulus/set", "OFF", true);
        assertThat(shine(0).isEnabled()).isFalse();
        assertThat(shine(0).isDarkUnasked()).isFalse();
    }

    @Test
    void aCarersOffStaysTheirsWhenTheBoxHangs() throws DeviceException {
        restart(false);
        command("OFF");
        shine(0).storeOff();
        restart(false);

        assertThat(shine(0).darkness()).contains(Darkness.SWITCHED_OFF);
        assertThat(shine(0).isDarkUnasked()).isFalse();
    }

    /** After a power cut, a broker comes back with what it last saved. */
    @Test
    void anOffThatOnlyTheBrokerRemembersIsUnasked() throws DeviceException {
        restart(false);
        command("OFF");
        command("ON");
        restart(false);
        bus.connect();
        bus.deliver("box/stimulus", "OFF", true);

        assertThat(shine(0).darkness()).contains(Darkness.SWITCHED_OFF);
        assertThat(shine(0).isDarkUnasked()).isTrue();
    }

    @Test
    void offWinsWhenTheDiskAndTheBrokerDisagree() throws DeviceException {
        restart(false);
        bus.connect();
        bus.deliver("box/stimulus", "OFF", true);
        assertThat(restart(false)).containsEntry("enabled", false);

        bus.connect();
        bus.deliver("box/stimulus", "ON", true);
        bus.deliver("box/stimulus/set", "ON", true);
        assertThat(health()).containsEntry("enabled", false);
        assertThat(bus.payloads("box/stimulus")).containsOnly("OFF");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"version\":1}\n", "", "{\"vers", "{\"version\":2,\"on\":true}"})
    void aFileOfAnyVersionOrStateKeepsThemOff(String content) throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("state")).resolve("lights-off.json"), content);

        assertThat(restart(false)).containsEntry("enabled", false);
    }

    @Test
    void anOffThatCannotBeStoredIsObeyedReportedAndStoredLater() throws Exception {
        Path obstacle = Files.writeString(folder.resolve("state"), "in the way");
        assertThat(restart(false)).containsEntry("enabled", true);
        command("OFF");
        Await.until("it is reported", () -> health().containsKey("problem"));
        assertThat(health()).containsEntry("enabled", false);
        assertThat((String) health().get("problem")).contains("cannot be stored", "in the way");

        Files.delete(obstacle);
        assertThat(restart(false)).containsEntry("enabled", false).doesNotContainKey("problem");
    }
}
