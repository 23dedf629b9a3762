package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.calibration.SsvepParadigm;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A carer's afternoon with the page, on a small phone and by keyboard alone. */
class BrowserTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String NAME = "<img src=x onerror=alert(1)> Zoë";
    private static final int PHONE_WIDTH = 320;

    @TempDir
    Path folder;

    private Browser browser;
    private ServedBox served;

    @Test
    void thePageLeadsThroughAWholeCalibration() throws Exception {
        try (Browser opened = new Browser(folder.resolve("chromium"));
                ServedBox started = new ServedBox(folder.resolve("state"), "token: " + TOKEN)) {
            browser = opened;
            served = started;
            browser.resize(PHONE_WIDTH, 640, "light");
            logIn();
            useTheSwitches();
            calibrate();
            watchSelections();
            connectAnExoskeleton();
            manageProfiles();
            stopABoxThatDoesNotAnswer();
            readOfTrouble();
            assertThat(browser.errors()).isEmpty();

            served.close();
            browser.awaitText("#headline", "No contact");
            assertThat(browser.find("#panels").isDisplayed()).isFalse();
        }
    }

    @Test
    void aWeakLightGetsAnotherFrequencyWhichTheCarerCanUndo() throws Exception {
        List<Double> allBut13Hz = DoubleStream.iterate(4, hz -> hz <= 30, hz -> hz + 0.5)
                .filter(hz -> hz != 13)
                .boxed()
                .toList();
        Bedside box = new Bedside(
                folder.resolve("state"),
                Bedside.SCREEN + Bedside.CONFIG,
                SyntheticPerson.of(Bedside.FORMAT, allBut13Hz, 1),
                new SsvepParadigm(DecoderConfig.DEFAULT, Bedside.TARGETS_HZ));
        try (Browser opened = new Browser(folder.resolve("chromium"));
                ServedBox started = new ServedBox(folder.resolve("state"), "", box)) {
            browser = opened;
            started.holdFlicker();
            started.keepPlaying();
            browser.driver.get(started.address.toString());
            browser.awaitText("#facts", "Signal good");
            browser.press("#calibrate");
            browser.awaitText("#cue", "Get ready");
            Await.until("both rounds are over", () -> {
                Object state = started.ask(box.calibration::status).get("state");
                started.play(state.equals("running") ? 2 : 0);
                return state.equals("idle");
            });
            browser.awaitText("#responses li:first-child", "It now flickers at");
            browser.screenshots("retuned");

            browser.press("#reset-frequencies");
            browser.press("#yes");
            browser.awaitPresent("#reset-frequencies[hidden]");
            browser.awaitText("#responses li:first-child", "Barely answered.");
            browser.awaitText("#light-advice", "lamp");
            browser.screenshots("weak");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aCallForALostSignalAndALostBoxSoundAndAPauseShowsItsEnd() throws Exception {
        String yaml = "call: {unheard_seconds: 5}\ncontrol: {confirm: false, targets: {13: {pause: 30}}}\n";
        try (Browser opened = new Browser(folder.resolve("chromium"));
                ServedBox started = new ServedBox(folder.resolve("state"), "", yaml)) {
            browser = opened;
            browser.resize(PHONE_WIDTH, 640, "light");
            browser.driver.get(started.address.toString());
            browser.awaitText("#headline", "Ready");
            listenToThePage();
            started.box.lookAt(0);
            started.play(6);
            started.box.lookAt(-1);
            browser.awaitText("#headline", "Paused until");
            browser.screenshots("paused");
            browser.click("#wake");
            browser.awaitText("#headline", "Ready");
            awaitRinging(false);

            started.box.flatten(0xff);
            started.play(12);
            browser.awaitText("#alarm", "cannot hear the person");
            awaitRinging(true);
            assertThat(browser.scrollsSideways(PHONE_WIDTH)).isFalse();
            browser.screenshots("unheard");
            browser.click("#alarm-cap");
            browser.awaitText("#headline", "The cap is off");
            awaitRinging(false);

            started.close();
            browser.awaitText("#alarm", "The box is lost");
            awaitRinging(true);
            browser.click("#silence");
            awaitRinging(false);
            assertThat(browser.errors()).isEmpty();
        }
    }

    /** Puts a meter between the page's sounds and the loudspeaker. */
    private void listenToThePage() {
        browser.driver.executeScript("""
                const connect = AudioNode.prototype.connect;
                AudioNode.prototype.connect = function (speaker) {
                  window.meter ??= new AnalyserNode(this.context);
                  connect.call(meter, speaker);
                  return connect.call(this, meter);
                };""");
    }

    /** The ringing is silent for a second in two, so silence must last longer. */
    private void awaitRinging(boolean rings) {
        String listen = """
                const samples = new Float32Array(2048);
                const endMs = performance.now() + 1200;
                const timer = setInterval(() => {
                  window.meter?.getFloatTimeDomainData(samples);
                  const loud = samples.some(sample => sample > 0.5);
                  if (!loud && performance.now() < endMs) return;
                  clearInterval(timer);
                  arguments[0](loud);
                }, 20);""";
        Await.until(
                rings ? "it rings" : "it is silent",
                () -> browser.driver.executeAsyncScript(listen).equals(rings));
    }

    private void logIn() throws IOException {
        browser.driver.get(served.address.toString());
        browser.awaitText("#headline", "Locked");
        browser.screenshots("locked");
        browser.find("#token").sendKeys("wrong", Keys.ENTER);
        browser.awaitText("#advice", "That token is wrong");
        browser.driver.get(served.address + "#token=" + TOKEN);
        browser.awaitText("#facts", "Signal good");
        assertThat(browser.driver.getCurrentUrl()).doesNotContain(TOKEN);
        browser.driver.get("about:blank");
        browser.driver.get(served.address + "#token=mistyped");
        browser.awaitText("#facts", "Signal good");
        browser.driver.navigate().refresh();
        browser.awaitText("#electrodes-note", "8 of 8");
    }

    private void useTheSwitches() {
        browser.awaitText("#advice", "Look at a light");
        browser.awaitText("#device-states", "unknown");
        served.run(() -> served.box.bus.deliver("stat/lamp/POWER", "ON"));
        browser.awaitPresent("#device-states [data-tone=good]");
        browser.awaitText("#evidence li:first-child", "lamp off");
        tapTheLightsTwice();
        browser.press("#calibrate");
        browser.awaitText("#calibrate + .refusal", "lights are off");
        Await.until("a tap switches the lights on again", () -> {
            browser.driver.executeScript("document.querySelector('#lights[aria-checked=false]')?.click()");
            return served.ask(served.box.stimulus::isEnabled);
        });
        browser.awaitPresent("main:not(:has([role=alert].refusal:not(:empty)))");
        browser.awaitText("#headline", "Needs attention");
        browser.awaitText("#advice", "No exoskeleton is connected.");
        served.play(1);
        browser.press("#armed");
        assertThat(browser.driver.switchTo().activeElement().getText()).isEqualTo("Cancel");
        browser.press("#yes");
        browser.awaitPresent("#armed[aria-checked=true]");
        browser.awaitText("#receiver", "No exoskeleton is connected, so nothing moves.");
        browser.awaitText("#facts", "Armed, but no exoskeleton");
    }

    /** The second tap comes as soon as the page shows the lights as off. */
    private void tapTheLightsTwice() {
        browser.driver.executeAsyncScript("""
                const lights = document.getElementById('lights');
                const second = new MutationObserver(() => {
                  if (lights.ariaChecked === 'true') return;
                  second.disconnect();
                  lights.click();
                  arguments[0]();
                });
                second.observe(lights, { attributes: true });
                lights.click();""");
        browser.awaitText(".setting + .refusal", "tap once");
        browser.awaitText("#headline", "Lights off: cannot call now");
    }

    private void connectAnExoskeleton() {
        beat("aa:bb");
        browser.awaitText("#receiver", "without colons");
        beat("left-arm");
        browser.awaitText("#receiver", "Connected to left-arm.");
        served.run(() -> served.box.bus.deliver("tele/lamp/LWT", "Offline"));
        browser.awaitText("#summary[data-tone=warn]", "lamp is offline");
    }

    private void beat(String receiver) {
        String beat = Json.write(Json.object("v", 1, "receiver", receiver, "counter", 1, "action", "stop"));
        served.run(() -> served.box.bus.deliver(Bedside.PREFIX + "/exoskeleton/counter", beat));
    }

    private void calibrate() throws IOException {
        browser.press("#calibrate");
        browser.awaitText("#cue", "Get ready");
        served.play(6);
        browser.awaitText("#remaining", "Step 1 of 16");
        assertThat(browser.find("#cue").getText()).matches("Look at light \\d \\(\\d\\d Hz\\)\\.|Rest\\..*");
        browser.awaitPresent("#armed[aria-checked=false]");
        browser.screenshots("calibrating");
        served.play(114);
        browser.awaitText("#result", "The calibration is good, and now in use.");
        browser.awaitText("#responses", "Answered well. The best light.");
        assertThat(served.box.model()).isNotNull();
        browser.press("nav [href='#history']");
        browser.awaitText("#entries", "Calibration: now in use");
        browser.press("nav [href='#now']");
    }

    private void watchSelections() throws IOException {
        served.play(12);
        served.box.lookAt(2);
        served.play(6);
        browser.awaitText("#recent", "Light 3 selected");
        browser.awaitText("#spectrum-note", "A peak stands at 21 Hz");
        browser.awaitPresent("[role=meter][aria-label='Light 3'][aria-valuenow='100']");
        browser.screenshots("ready");
        served.box.flatten(0b10);
        served.play(4);
        browser.awaitText("#electrodes", "O1: no signal");
        assertThat(browser.driver.findElements(By.cssSelector("#head g[data-tone=good]")))
                .hasSize(7);
    }

    private void stopABoxThatDoesNotAnswer() throws IOException {
        browser.resize(PHONE_WIDTH, 640, "light");
        browser.driver.executeScript("scrollTo(0, document.body.scrollHeight)");
        assertThat(browser.isInReach("#stop")).isTrue();
        browser.setOffline(true);
        browser.awaitText("#headline", "No contact");
        browser.press("#stop");
        browser.awaitText("#stopping", "Not stopped yet");
        browser.screenshots("stopping");
        browser.setOffline(false);
        browser.awaitText("#headline", "Lights off");
        browser.awaitPresent("#stopping[hidden]");
    }

    private void readOfTrouble() {
        served.run(() -> served.box.add(new Service() {
            @Override
            public void report(Map<String, Object> health) {
                HealthReport report =
                        HealthReport.of(health).text("state", "behind").text("problem", "It is slow.");
                report.section("stimulus").text("problem", "It is not stored.");
            }
        }));
        browser.awaitText("#headline", "Cannot keep up");
        browser.awaitText("#advice", "It is slow.\nIt is not stored.");
        served.run(() -> served.box.add(new Service() {
            @Override
            public void report(Map<String, Object> health) {
                HealthReport.of(health).section("exoskeleton").text("action", "raise");
            }
        }));
        browser.awaitText("#headline", "The arm is moving: raise");
    }

    private void manageProfiles() throws IOException {
        browser.press("summary");
        browser.press("#restore");
        served.run(() -> served.box.calibration.selectProfile("Ben"));
        browser.awaitText("#result", "Made the profile 'Ben'");
        browser.press("#yes");
        browser.awaitText("#restore + .refusal", "no longer set to default");
        browser.press("[aria-label='Use default']");
        browser.awaitText("#people-result", "Switched to the profile 'default'");
        assertThat(served.box.model()).isNotNull();

        browser.press("#restore");
        browser.press("#yes");
        browser.awaitText("#restore + #people-result", "previous model is in use");
        assertThat(served.box.model()).isNull();

        browser.find("#name").sendKeys(NAME, Keys.ENTER);
        browser.awaitText("#calibration-title", NAME);
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
        assertThat(browser.driver.findElements(By.cssSelector("main :is(button, input, [role=meter], [role=img])")))
                .filteredOn(WebElement::isDisplayed)
                .isNotEmpty()
                .allSatisfy(control -> assertThat(control.getAccessibleName()).isNotBlank());
        browser.resize(PHONE_WIDTH, 640, "light");
        assertThat(browser.scrollsSideways(PHONE_WIDTH)).isFalse();
        browser.screenshots("profiles");

        browser.press("[aria-label='Empty default']");
        browser.press("#yes");
        browser.awaitText("#people-result", "'default' always stays");
        browser.press("[aria-label='Delete Ben']");
        browser.press("#yes");
        browser.awaitText("#people-result", "Deleted");
    }
}
