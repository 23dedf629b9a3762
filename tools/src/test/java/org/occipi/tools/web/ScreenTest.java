package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.WindowedDft;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Await;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** {@code /screen} in Chromium, on the simulated display of display.js. The box has no broker. */
class ScreenTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final int RECORDED_S = 10;

    private static Browser browser;
    private ServedBox served;

    @BeforeAll
    static void openBrowser(@TempDir Path profile) throws IOException {
        browser = new Browser(profile);
        browser.inject("display.js");
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void openScreen(@TempDir Path state) throws DeviceException {
        served = new ServedBox(state, "token: " + TOKEN, Bedside.SCREEN + Bedside.CONFIG);
        served.run(served.box.bus::disconnect);
        served.keepPlaying();
        browser.resize(1200, 750, "dark");
        browser.driver.get(served.address + "screen#token=" + TOKEN);
        browser.awaitText("#rate", "60 frames a second");
    }

    @AfterEach
    void closeBox() throws InterruptedException {
        assertThat(browser.errors()).isEmpty();
        browser.driver.get("about:blank");
        served.close();
    }

    @Test
    void eachTargetPeaksAtItsFrequencyAtAnyRefreshRateWithDroppedFrames() {
        start();
        for (int refreshHz : new int[] {60, 75, 120}) {
            script("display.hz = %d; display.dropShare = 0.1; display.record(200)".formatted(refreshHz));
            browser.awaitText("#rate", refreshHz + " frames a second");
            double[][] luminance = awaitFlicker(RECORDED_S * refreshHz);
            double[] gridHz = DoubleStream.iterate(0.5, hz -> hz < refreshHz / 2.0, hz -> hz + 0.007)
                    .toArray();
            for (int target = 0; target < luminance.length; target++) {
                double[] amplitudes = WindowedDft.amplitudes(luminance[target], gridHz, refreshHz);
                int peak = IntStream.range(0, gridHz.length)
                        .boxed()
                        .max(Comparator.comparingDouble(bin -> amplitudes[bin]))
                        .orElseThrow();
                System.out.printf(
                        "%d Hz display: peak at %.3f Hz, amplitude %.3f%n", refreshHz, gridHz[peak], amplitudes[peak]);

                assertThat(gridHz[peak]).isCloseTo(Bedside.TARGETS_HZ.get(target), within(0.05));
                assertThat(amplitudes[peak]).as("of a full swing's 0.5").isGreaterThan(0.4);
            }
        }
        script("display.dropShare = 0.25; display.record(200)");
        browser.awaitText("#problem", "drops more than one frame in ten");
    }

    @Test
    void theLightHasNoHarmonicAndThePixelsAreThoseAskedFor() throws IOException {
        script("display.hz = 120; display.record(200)");
        start();
        double[] amplitudes = WindowedDft.amplitudes(awaitFlicker(600)[0], new double[] {13, 26, 39}, 120);
        assertThat(amplitudes).containsExactly(new double[] {0.5, 0, 0}, within(0.01));

        script("display.running = false");
        int level = IntStream.generate(() -> colours(1).get(0).get(0).get(0))
                .limit(100_000)
                .filter(red -> red > 100)
                .findFirst()
                .orElseThrow();
        BufferedImage disc =
                ImageIO.read(new ByteArrayInputStream(browser.find(".disc").getScreenshotAs(OutputType.BYTES)));
        assertThat(disc.getRGB(disc.getWidth() / 2, disc.getHeight() / 2) & 0xFFFFFF)
                .isEqualTo(level * 0x010101);
        assertThat(disc.getWidth() * Math.sqrt(3)).as("the three as one disc").isLessThan(189);
        awaitStimulating(false);
    }

    @Test
    void droppedFramesAreCountedAndAScreenThatIsTooSlowIsRefused() {
        start();
        Await.until("forty frames are dropped while it flickers", () -> {
            script("display.dropShare = 1; display.record(40); display.dropShare = 0; display.record(1)");
            return !browser.find("#rate").getText().endsWith(" 0 dropped");
        });
        Await.until("the box has the count", () -> {
            long counted = (Long) ((Map<?, ?>) served.ask(served.box::health).get("screen")).get("dropped_frames");
            return counted > 0 && counted % 40 == 0;
        });

        script("display.hz = 30; display.record(200)");
        browser.awaitText("#prompt", "A screen at 30 frames a second cannot show 21 Hz");
        assertThat(isDark()).isTrue();
        awaitStimulating(false);
    }

    @Test
    void nothingFlickersBeforeStartOrAfterAKeyAClickATouchOrAnotherTab() throws IOException {
        browser.screenshots("screen-start");
        assertThat(isDark()).isTrue();
        assertThat(served.ask(served.box.stimulus::isStimulating)).isFalse();
        List<Runnable> stops = List.of(
                () -> new Actions(browser.driver)
                        .sendKeys(Keys.ENTER, Keys.ENTER, Keys.SPACE)
                        .perform(),
                () -> new Actions(browser.driver).moveToLocation(5, 5).click().perform(),
                () -> browser.tap(600, 375),
                () -> {
                    String screen = browser.driver.getWindowHandle();
                    browser.driver.switchTo().newWindow(WindowType.TAB);
                    awaitStimulating(false);
                    browser.driver.close();
                    browser.driver.switchTo().window(screen);
                });
        for (Runnable stop : stops) {
            start();
            stop.run();

            assertThat(isDark()).isTrue();
            assertThat(browser.find("#start").isDisplayed()).isTrue();
            awaitStimulating(false);
        }
    }

    @Test
    void itIsDarkWithoutTheCarersSwitchEegOrTheBoxAndComesBackWithThem() {
        start();
        served.run(() -> served.box.stimulus.setEnabled(false));
        browser.awaitText("#notices", "switched off");
        assertThat(isDark()).isTrue();
        served.run(() -> served.box.stimulus.setEnabled(true));
        awaitFlicker(30);

        served.run(() -> served.box.setEeg(false));
        browser.awaitText("#prompt", "No EEG");
        assertThat(isDark()).isTrue();
        served.run(() -> served.box.setEeg(true));
        awaitFlicker(30);

        served.setFrozen(true);
        script("display.aheadMs += 2000");
        assertThat(isDark()).as("2 s after the last answer").isTrue();
        browser.awaitText("#notices", "does not answer");
        served.setFrozen(false);
        awaitFlicker(30);
    }

    @Test
    void targetsSayWhatTheyDoAndShowSelectionsAndCues() throws IOException {
        start();
        served.holdFlicker();
        browser.awaitText("#target-0 strong", "lamp");
        browser.awaitText("#target-1 strong", "raise: the exoskeleton is not armed");
        served.box.lookAt(2);
        browser.awaitPresent("#target-2.selected");
        browser.screenshots("screen-selected");

        new Actions(browser.driver).sendKeys("x").perform();
        Await.until("Start is unlocked", () -> browser.find("#start").isEnabled());
        browser.press("#start-calibrating");
        Await.until(
                "it calibrates",
                () -> served.ask(served.box.calibration::status).containsValue("running"));
        served.play(5);
        browser.awaitText(".suggested strong", "look here");
        browser.awaitText("#prompt", "Look at light");
        browser.awaitText("#heading", "Step ");
        browser.screenshots("screen-calibrating");
    }

    private void start() {
        Await.until("Start is unlocked", () -> browser.find("#start").isEnabled());
        browser.press("#start");
        awaitStimulating(true);
        awaitFlicker(30);
    }

    private void awaitStimulating(boolean wanted) {
        Await.until("stimulating is " + wanted, () -> served.ask(served.box.stimulus::isStimulating) == wanted);
    }

    private boolean isDark() {
        return Arrays.stream(luminance(30)).flatMapToDouble(DoubleStream::of).allMatch(value -> value == 0);
    }

    /** A starved page loses contact for a moment, and is then rightly dark. */
    private double[][] awaitFlicker(int refreshes) {
        double[][][] recorded = new double[1][][];
        Await.until("every target flickers", () -> {
            recorded[0] = luminance(refreshes);
            return Arrays.stream(recorded[0])
                    .allMatch(target -> DoubleStream.of(target).distinct().count() > 3);
        });
        return recorded[0];
    }

    /** By target and refresh, from 0 to 1. Every colour must be a grey. */
    private double[][] luminance(int refreshes) {
        List<List<List<Integer>>> colours = colours(refreshes);
        double[][] luminance = new double[Bedside.TARGETS_HZ.size()][refreshes];
        for (int refresh = 0; refresh < refreshes; refresh++) {
            for (int target = 0; target < luminance.length; target++) {
                List<Integer> rgb = colours.get(refresh).get(target);
                assertThat(rgb).hasSize(3).containsOnly(rgb.get(0));
                double level = rgb.get(0) / 255.0;
                luminance[target][refresh] = level <= 0.04045 ? level / 12.92 : Math.pow((level + 0.055) / 1.055, 2.4);
            }
        }
        return luminance;
    }

    @SuppressWarnings("unchecked")
    private List<List<List<Integer>>> colours(int refreshes) {
        String json = (String) script("return display.record(" + refreshes + ")");
        return (List<List<List<Integer>>>) Json.readObject(json).orElseThrow().get("colours");
    }

    private static Object script(String source) {
        return browser.driver.executeScript(source);
    }
}
