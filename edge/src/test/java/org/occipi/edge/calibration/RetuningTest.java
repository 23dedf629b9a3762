package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;

/** People who do not answer 13 Hz, through the real daemon and broker. {@code -Doccipi.people=20} tries more. */
class RetuningTest {
    private static final Predicate<Double> NOT_NEAR_13_HZ = hertz -> Math.abs(hertz - 13) > 2;
    private static final String CONFIGURATION = """
            amplifier: {type: synthetic}
            stimulus: {driver: gpio, photosensitivity_acknowledged: true, remotes: [room], retune: %s}
            control: {confirm: false, targets: {13: {event: bell}}}
            web: {enabled: false}
            state_dir: state
            mqtt: {url: '%s', prefix: box}
            """;

    @TempDir
    Path folder;

    private Mosquitto broker;
    private Subscriber carer;
    private CuedPerson person;
    private Daemon daemon;

    @BeforeEach
    void startBroker() throws Exception {
        broker = Mosquitto.started(folder);
        carer = new Subscriber(broker.url(), "box/selection", "box/event");
    }

    @AfterEach
    void stop() throws Exception {
        stopBox();
        if (carer != null) {
            carer.close();
            broker.close();
        }
    }

    static LongStream people() {
        return LongStream.rangeClosed(1, Integer.getInteger("occipi.people", 1));
    }

    @ParameterizedTest
    @MethodSource("people")
    void theyLeaveCalibrationWithThreeWorkingLightsAndTheCarerCanUndoIt(long seed) throws Exception {
        startBox(seed, true, NOT_NEAR_13_HZ);
        double startS = person.timeS();
        Map<String, Object> verdict = job("calibration", "START");
        System.out.printf(
                "Person %d, %.0f s of cues, %.0f s in all: %s%n",
                seed, person.cuedS(), person.timeS() - startS, verdict.get("message"));

        assertThat(verdict).contains(entry("outcome", "adopted"), entry("quality", "good"), entry("retuned", true));
        assertThat((String) verdict.get("message")).contains("light 1 (13 Hz) was weak", "No light is weak");
        assertThat(person.cuedS())
                .as("leaves half a minute of the four for fitting")
                .isLessThan(210);
        assertThat(new NumberedFiles(folder.resolve("state/profiles/default"), ".edf").newestFirst())
                .hasSize(1);
        assertEveryLightSelectsUnderItsName();
        double shownHz = person.shownHz(13);
        assertThat(shownHz).isGreaterThan(15);

        startBox(seed + 100, true, NOT_NEAR_13_HZ);
        awaitShown(shownHz);
        assertEveryLightSelectsUnderItsName();
        job("profile", "Ben");
        awaitShown(13);
        job("profile", "default");
        awaitShown(shownHz);

        startBox(seed, false, NOT_NEAR_13_HZ);
        awaitShown(13);
        assertThat(person.status()).contains(entry("retuned", false), entry("model", "calibrated"));

        startBox(seed, true, NOT_NEAR_13_HZ);
        Map<String, Object> undone = job("calibration", "RESET_FREQUENCIES");
        awaitShown(13);
        assertThat(undone).contains(entry("retuned", false), entry("model", "calibrated"));
        assertThat(undone.get("lights").toString()).contains("frequency=13, shown_hz=13, response=weak");
        assertThat(undone.get("advice").toString()).contains("bell", "light 1 (13 Hz), which is weak", "Move it to");
    }

    @Test
    void aLightThatWorksAtNoFrequencyStaysAndTheVerdictNamesWhatHangsOnIt() throws Exception {
        startBox(1, true, hertz -> hertz == 17 || hertz == 21);
        Map<String, Object> verdict = job("calibration", "START");

        assertThat(verdict).contains(entry("quality", "fair"), entry("retuned", false));
        assertThat((String) verdict.get("message"))
                .contains(
                        "light 1 (13 Hz) is weak: 0 of 4",
                        "No other frequency did better",
                        "bell",
                        "(" + verdict.get("recommended") + " Hz) in control.targets");
        awaitShown(13);
    }

    @Test
    void someoneWithOneWorkingLightPassesAndIsToldWhichItIs() throws Exception {
        startBox(1, false, hertz -> hertz == 17);
        Map<String, Object> verdict = job("calibration", "START");

        assertThat(verdict).contains(entry("quality", "fair"), entry("recommended", 17));
        assertThat((String) verdict.get("message")).contains("bell", "(17 Hz) in control.targets");
    }

    @Test
    void lightsOffInTheSecondRoundKeepsTheFirstAndCancellingKeepsNothing() throws Exception {
        startBox(1, true, NOT_NEAR_13_HZ);
        assertThat(interruptedSearch("box/calibration/set", "CANCEL"))
                .contains(entry("outcome", "cancelled"), entry("model", "generic"));
        awaitShown(13);

        Map<String, Object> verdict = interruptedSearch("box/stimulus/set", "OFF");
        assertThat(verdict).contains(entry("retuned", false)).containsKey("recommended");
        assertThat((String) verdict.get("message")).contains("is weak", "interrupted");
    }

    private Map<String, Object> interruptedSearch(String topic, String payload) {
        carer.publish("box/calibration/set", "START");
        await("another frequency is tried", () -> person.shownHz(13) > 13);
        carer.publish(topic, payload);
        await("it ends", () -> person.status().containsKey("outcome"));
        return person.status();
    }

    private void startBox(long seed, boolean retune, Predicate<Double> answers) throws DeviceException {
        stopBox();
        Config config =
                Config.read(YamlFile.parse(CONFIGURATION.formatted(retune, broker.url()), folder.resolve("box.yaml")));
        CuedPerson wearer = new CuedPerson(broker.url(), seed, answers);
        person = wearer;
        daemon = Daemon.start(
                config,
                new Surroundings(sections -> wearer, new FakeGpio(), wearer::nowNs, Clock.systemUTC(), Map.of()));
        pass(5);
    }

    private void stopBox() {
        if (daemon != null) {
            daemon.close();
            person.leave();
        }
    }

    private Map<String, Object> job(String topic, String command) {
        Object before = person.status().get("job");
        carer.publish("box/" + topic + "/set", command);
        await(
                "the job ends",
                () -> !person.status().get("job").equals(before)
                        && person.status().containsKey("outcome"));
        return person.status();
    }

    /** Where in the EEG this falls depends on how long the fitting took, so it can meet one of the rare false selections. */
    private void assertEveryLightSelectsUnderItsName() {
        pass(5);
        int before = selections(0).size();
        int rings = carer.payloads("box/event").size();
        for (double nameHz : Bedside.TARGETS_HZ) {
            int made = selections(0).size();
            double startS = person.timeS();
            person.lookAt(nameHz);
            await("it selects", () -> selections(made).contains((int) nameHz));
            assertThat(person.timeS() - startS).isLessThan(30);
        }
        person.lookAt(0);
        assertThat(selections(before)).containsSubsequence(13, 17, 21).hasSizeLessThanOrEqualTo(4);
        assertThat(carer.payloads("box/event").stream().skip(rings))
                .hasSize(Collections.frequency(selections(before), 13))
                .containsOnly("bell");
    }

    private List<Object> selections(int skipped) {
        return carer.objects("box/selection").stream()
                .skip(skipped)
                .map(made -> made.get("frequency"))
                .toList();
    }

    private void awaitShown(double hertz) {
        await("light 1 flickers at " + hertz + " Hz", () -> person.shownHz(13) == hertz);
    }

    /** The limit is in the signal's time, which a busy machine slows down. */
    private void await(String what, BooleanSupplier condition) {
        double endS = person.timeS() + 600;
        while (!condition.getAsBoolean()) {
            assertThat(person.timeS()).as("the time until " + what).isLessThan(endS);
            pass(0.1);
        }
    }

    private void pass(double seconds) {
        double endS = person.timeS() + seconds;
        Await.until("time passes", () -> person.timeS() >= endS);
    }
}
