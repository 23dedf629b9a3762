package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.testing.Await;
import org.occipi.tools.testing.Cli;
import org.openqa.selenium.interactions.Actions;

/** A newcomer steers the person of {@code occipi demo --config}, in Chromium. */
class SteeringTest {
    private static final String ROOM = """
            amplifier: {type: cyton, port: /dev/occipi-absent, channels: [Oz, O1, O2]}
            stimulus: {driver: gpio}
            mqtt: {url: 'tcp://127.0.0.1:%d'}
            state_dir: state
            control: {confirm: false, targets: {17: {say: by pointer}, 21: {say: by key}}}
            """;

    private final List<String> log = new CopyOnWriteArrayList<>();

    @Test
    void aHeldButtonOrKeyMakesThePersonLookAndTheRealBoxIsLeftAlone(@TempDir Path folder, @TempDir Path profile)
            throws Exception {
        try (Browser browser = new Browser(profile);
                ServerSocket realBroker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String yaml = ROOM.formatted(realBroker.getLocalPort());
            Path file = Files.writeString(folder.resolve("room.yaml"), yaml);
            Process demo = Cli.process("demo", "--config", file)
                    .redirectErrorStream(true)
                    .start();
            try {
                CompletableFuture.runAsync(() -> demo.inputReader().lines().forEach(log::add));
                browser.resize(1200, 900, "light");
                browser.driver.get(await("Status page: ").split(" ")[2]);
                browser.awaitText("#look-2", "by pointer");

                new Actions(browser.driver)
                        .clickAndHold(browser.find("#look-2"))
                        .perform();
                await("17 Hz, as you steer");
                await("say by pointer");
                browser.screenshots("steering");
                log.clear();
                new Actions(browser.driver).release().perform();
                await("person  rests");
                new Actions(browser.driver).keyDown("3").perform();
                await("say by key");
                log.clear();
                new Actions(browser.driver).keyUp("3").perform();
                await("person  rests");
                browser.click("#script");
                await("which says: ");
                assertThat(browser.errors()).isEmpty();
            } finally {
                demo.destroy();
                demo.waitFor();
            }
            realBroker.setSoTimeout(1);
            assertThatThrownBy(realBroker::accept).isInstanceOf(SocketTimeoutException.class);
            assertThat(folder.toFile().list()).containsExactly("room.yaml");
            assertThat(file).hasContent(yaml);
        }
    }

    @Test
    void aRealBoxHasNoSuchRoute(@TempDir Path state) throws Exception {
        try (ServedBox served = new ServedBox(state, "")) {
            assertThatThrownBy(() -> served.address.resolve("api/gaze").toURL().openStream())
                    .isInstanceOf(FileNotFoundException.class);
        }
    }

    private String await(String words) {
        Await.until("the demo says " + words, () -> log.stream().anyMatch(line -> line.contains(words)));
        return log.stream().filter(line -> line.contains(words)).findFirst().orElseThrow();
    }
}
