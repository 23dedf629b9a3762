package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** A carer with nothing but a phone looks after the real daemon. */
class CarerTest {
    private static final String PLUG = "<img src=x> Zoë's \"café\" & co";
    private static final String LABEL = "<b>l'été</b>: \"lamp\" #1";
    private static final String HISTORY = "state/history/history.jsonl";
    private static final int WIDTH = 360;

    @TempDir
    Path folder;

    private Browser browser;
    private Room room;

    @Test
    void aPlugIsAddedUsedAndFoundInTheHistoryAfterARestart() throws Exception {
        storeAnEarlierDay();
        try (Browser opened = new Browser(folder.resolve("chromium"));
                Room started = new Room(folder, PLUG, "control:\n  two_looks: true\n")) {
            browser = opened;
            room = started;
            browser.resize(WIDTH, 740, "light");
            browser.driver.get(room.address.toString());
            browser.awaitText("#sound", "cannot ring until you tap");
            addThePlugAndACall();
            undoAChangeAndMeetAHandEdit();
            addAKeyThatTheBrokerForbids();
            switchThePlug();
            restartWhileThePersonCalls();
            markTheAction();
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void storeAnEarlierDay() throws IOException {
        ZonedDateTime day = LocalDate.now().minusDays(3).atStartOfDay(ZoneId.systemDefault());
        Files.createDirectories(folder.resolve(HISTORY).getParent());
        Files.writeString(folder.resolve(HISTORY), """
                {"version":1}
                {"id":1,"time":"%s","kind":"unheard","label":"the cap is off","seconds":28800}
                {"id":2,"time":"%s","kind":"action","label":"fan on","outcome":"unconfirmed","asked_light":1}
                {"id":3,"time":"%s","kind":"call","label":"person","outcome":"answered at the bell","seconds":130}
                """.formatted(
                        day.minusHours(1).toInstant(),
                        day.withHour(9).toInstant(),
                        day.withHour(15).toInstant()));
    }

    private void addThePlugAndACall() throws IOException {
        browser.click("nav [href='#settings']");
        browser.click("#find");
        browser.awaitText("#found", PLUG);
        browser.click("#found-0");
        browser.click("[aria-label='Add blind']");
        assertThat(browser.find("#call-bell").getText()).contains(PLUG).doesNotContain("blind");
        assertThat(browser.find("#settings-form").getText()).doesNotContain("One light flickers");
        browser.click("#light-0-title");
        browser.choose("#light-0-kind", "Switch " + PLUG);
        browser.find("#light-0-label").sendKeys(LABEL);
        browser.click("#light-0-down");
        browser.click("#light-2-title");
        browser.choose("#light-2-kind", "Call for help");
        browser.click("#light-0-title");
        browser.choose("#light-0-kind", "Open a new menu");
        browser.click("#save");
        browser.awaitText("#save-state", "The menu more is empty");
        browser.find("#menu-0-name").sendKeys(" <i>");
        browser.click("#menu-0-add");
        browser.choose("#menu-0-0-kind", "Pause the lights");
        browser.awaitText("#light-0-title", "the menu more <i>");
        assertAllIsTextAndNamedAndFits();
        browser.screenshots("settings");
        browser.click("#save");
        browser.awaitText("#save-state", "Saved, and in effect.");
        assertThat(Config.read(room.file).decoding().orElseThrow().control().switches())
                .extracting(SwitchConfig::name)
                .containsExactly(PLUG, "blind");
        assertThat(Files.readString(room.file)).startsWith("# The room at the front");
    }

    private void undoAChangeAndMeetAHandEdit() throws IOException {
        browser.click("#light-2-title");
        browser.choose("#light-2-kind", "Nothing");
        browser.awaitText("#save-state", "no longer call");
        browser.click("#discard");

        browser.choose("#decoder-sensitivity", "Strict");
        browser.click("#save");
        Await.until("it is saved", () -> sensitivity() == Sensitivity.STRICT);
        browser.click("#undo");
        browser.awaitText("#save-state", "undone");
        assertThat(sensitivity()).isEqualTo(Sensitivity.BALANCED);

        browser.choose("#decoder-sensitivity", "Careful");
        Files.writeString(room.file, Files.readString(room.file).replace("two_looks: true", "two_looks: yes"));
        // The page may have noticed already, and taken the button away.
        browser.driver.executeScript("document.getElementById('save').click()");
        browser.awaitText("#save-state", "Someone else has changed");
        browser.click("#discard");
        browser.awaitText("#save-state", "by hand");
        browser.click("#save");
        browser.awaitText("#save-state", "Saved, and in effect.");
        assertThat(sensitivity()).isEqualTo(Sensitivity.BALANCED);
    }

    private void addAKeyThatTheBrokerForbids() throws IOException {
        browser.click("#menu-0-add");
        browser.choose("#menu-0-1-kind", "Send an MQTT message");
        browser.find("#menu-0-1-topic").sendKeys("tv/key");
        browser.find("#menu-0-1-payload").sendKeys("POWER");
        browser.click("#save");
        browser.awaitText("#save-bar[data-tone=bad]", "the broker blocks");
        browser.awaitText("#blocked", "tv/key");
        browser.screenshots("blocked");

        browser.click("#menu-0-1-title");
        browser.find("#menu-0-1-topic").clear();
        browser.find("#menu-0-1-topic").sendKeys("cmnd/tv/key");
        browser.click("#save");
        browser.awaitText("#save-state", "Saved, and in effect.");
        browser.awaitPresent("#blocked[hidden]");
    }

    private void switchThePlug() {
        browser.click("nav [href='#now']");
        browser.awaitText("#sound", "Sound is on");
        browser.awaitText("#device-states", PLUG);
        browser.awaitText("#device-states", "100 % open");
        browser.awaitText("#evidence li:nth-child(2)", LABEL);
        browser.click("#practice");
        browser.awaitText("#practising", "nothing is switched");
        browser.click("#end-practice");
        browser.awaitText("#headline", "Ready");
        lookTwice(2, 1);
        Await.until("the plug is on", room.plug::isOn);
        room.lookAt(0);
        browser.awaitText("#recent", LABEL + " on: done");
        assertAllIsTextAndNamedAndFits();
    }

    private void restartWhileThePersonCalls() throws IOException, DeviceException {
        lookTwice(3, 2);
        browser.awaitText("#alarm", "The person is calling");
        room.lookAt(0);
        browser.driver.executeScript("scrollTo(0, document.body.scrollHeight)");
        assertThat(browser.isInReach("#answer")).isTrue();
        assertThat(browser.isInReach("#stop")).isTrue();
        browser.screenshots("call");

        room.stop();
        browser.awaitText("#alarm", "The box is lost");
        browser.screenshots("lost");
        room.startAgain();
        browser.click("#answer");
        browser.awaitText("#headline", "Call answered");
        browser.awaitPresent("#alarm[hidden]");
    }

    private void markTheAction() throws IOException {
        browser.click("nav [href='#history']");
        browser.awaitText("#entries", "answered on the page");
        browser.awaitText("#entries", LABEL + " on: done");
        browser.click("[aria-label*='lamp']");
        browser.awaitText(".tips", "light 2");
        browser.awaitText("#totals", "1 unwanted\n1 call\n");
        assertAllIsTextAndNamedAndFits();
        browser.screenshots("history");
        browser.click("#earlier");
        browser.awaitText("#totals", "1 action\n1 failed\n1 call\nlongest wait 2\u00a0min\n7\u00a0h");
        browser.screenshots("earlier");
        Path stored = folder.resolve(HISTORY);
        assertThat(Files.readString(stored)).contains("\"unwanted\":true");

        browser.click("#erase");
        browser.click("#yes");
        browser.awaitText("#no-entries", "Nothing");
        assertThat(Files.readString(stored)).doesNotContain("lamp");
    }

    private void lookTwice(int first, int second) {
        room.lookAt(first);
        browser.awaitText("#headline", "Waiting for confirmation");
        room.lookAt(second);
    }

    private Sensitivity sensitivity() {
        return Config.read(room.file).decoding().orElseThrow().decoder().sensitivity();
    }

    private void assertAllIsTextAndNamedAndFits() {
        assertThat(browser.driver.findElements(By.cssSelector("main :is(img, b, i)")))
                .isEmpty();
        assertThat(browser.driver.findElements(By.cssSelector(
                        "#panels > :not([hidden]) :is(button, input, select, [role=img]):not([hidden])")))
                .filteredOn(WebElement::isDisplayed)
                .allSatisfy(control -> assertThat(control.getAccessibleName()).isNotBlank());
        assertThat(browser.scrollsSideways(WIDTH)).isFalse();
    }
}
