package org.occipi.tools.web;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The installed Chromium, headless. Nothing is downloaded. */
final class Browser implements AutoCloseable {
    /** A phone, a tablet and a desktop, each upright and on its side. */
    static final int[][] SCREENS = {{390, 750}, {844, 340}, {768, 1024}, {1024, 768}, {1200, 900}, {900, 1440}};

    final ChromeDriver driver;

    private Runnable restoreSize = () -> {};

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--hide-scrollbars",
                        "--disable-quic",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Needs.program("chromedriver")))
                        .build(),
                options);
    }

    /** Runs one of the tests' scripts in every page, before the page's own. */
    void inject(String resource) throws IOException {
        try (InputStream script = Browser.class.getResourceAsStream(resource)) {
            driver.executeCdpCommand(
                    "Page.addScriptToEvaluateOnNewDocument",
                    Map.of("source", "{" + new String(script.readAllBytes(), StandardCharsets.UTF_8) + "}"));
        }
    }

    void resize(int width, int height, String colourScheme) {
        restoreSize = () -> emulate(width, height, colourScheme);
        restoreSize.run();
    }

    private void emulate(int width, int height, String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    /** As when the Wi-Fi drops out. */
    void setOffline(boolean offline) {
        ChromiumNetworkConditions conditions = new ChromiumNetworkConditions();
        conditions.setOffline(offline);
        driver.setNetworkConditions(conditions);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** As someone without a pointer does it. */
    void press(String selector) {
        find(selector).sendKeys(Keys.ENTER);
    }

    /** Once it is shown, and only where a finger could hit it. */
    void click(String selector) {
        awaitText(selector, "");
        Await.until(selector + " is in reach", () -> {
            driver.executeScript("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", selector);
            return isInReach(selector);
        });
        find(selector).click();
    }

    /** The option that begins with these words. */
    void choose(String selector, String words) {
        awaitText(selector, "");
        find(selector).findElements(By.tagName("option")).stream()
                .filter(option -> option.getText().startsWith(words))
                .findFirst()
                .orElseThrow()
                .click();
    }

    void tap(int x, int y) {
        driver.executeCdpCommand(
                "Input.dispatchTouchEvent",
                Map.of("type", "touchStart", "touchPoints", List.of(Map.of("x", x, "y", y))));
        driver.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
    }

    void awaitText(String selector, String text) {
        String script = "const node = document.querySelector(arguments[0]);"
                + " return !!node?.checkVisibility() && node.innerText.includes(arguments[1]);";
        try {
            Await.until(selector + " says " + text, () -> (Boolean) driver.executeScript(script, selector, text));
        } catch (AssertionError e) {
            throw new AssertionError(
                    e.getMessage() + ". The page says:\n" + find("body").getText(), e);
        }
    }

    void awaitPresent(String selector) {
        Await.until(
                selector + " is there",
                () -> !driver.findElements(By.cssSelector(selector)).isEmpty());
    }

    /** Whether a finger would hit it without scrolling. */
    boolean isInReach(String selector) {
        String script = "const node = document.querySelector(arguments[0]), box = node.getBoundingClientRect();"
                + " return node.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));";
        return (Boolean) driver.executeScript(script, selector);
    }

    boolean scrollsSideways(int width) {
        return (Long) driver.executeScript("return document.documentElement.scrollWidth") > width;
    }

    /** Errors of scripts and of the content policy; answers such as 401 are the page's to handle. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource") && !message.contains("[DOM]"))
                .toList();
    }

    /** Saves what each screen shows, and the whole page, if {@code -Doccipi.screenshots=FOLDER} asks for it. */
    void screenshots(String name) throws IOException {
        String folder = System.getProperty("occipi.screenshots");
        if (folder == null) {
            return;
        }
        for (int[] screen : SCREENS) {
            emulate(screen[0], screen[1], "light");
            Path file = Path.of(folder, name + "-" + screen[0] + "x" + screen[1] + ".png");
            Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        }
        emulate(390, 750, "dark");
        emulate(390, ((Long) driver.executeScript("return document.body.scrollHeight")).intValue(), "dark");
        Files.write(Path.of(folder, name + "-whole.png"), driver.getScreenshotAs(OutputType.BYTES));
        restoreSize.run();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
