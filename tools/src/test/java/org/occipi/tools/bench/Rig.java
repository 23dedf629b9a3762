package org.occipi.tools.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;

/** What a daemon needs around it: an amplifier, a broker with a subscriber, and a browser on its page. */
final class Rig implements AutoCloseable {
    final Mosquitto broker;
    final Subscriber subscriber;
    final Wire wire;

    private final Path folder;
    private final int webPort;
    private final ScheduledExecutorService browser = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger replies = new AtomicInteger();

    Rig(Path folder, double speed) throws IOException, DeviceException {
        this.folder = folder;
        broker = Mosquitto.started(folder);
        subscriber = new Subscriber(broker.url(), "box/selection", "box/health", "relay");
        wire = new Wire(folder.resolve("cyton"), speed);
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            webPort = socket.getLocalPort();
        }
    }

    Path configuration(boolean leds) throws IOException {
        return Files.writeString(folder.resolve("occipi.yaml"), """
                amplifier: {type: cyton, port: cyton, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
                stimulus: {frequencies: [13, 17, 21], driver: %s}
                mqtt: {url: "%s", prefix: box}
                web: {port: %d}
                state_dir: state
                """.formatted(
                        leds ? "gpio, pins: [17, 27, 22], photosensitivity_acknowledged: true" : "none",
                        broker.url(),
                        webPort));
    }

    /** Asks what the open page asks, as often. */
    void openPage() {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        browser.execute(() -> fetch(client, ""));
        browser.scheduleWithFixedDelay(() -> fetch(client, "api/status"), 0, 250, TimeUnit.MILLISECONDS);
        browser.scheduleWithFixedDelay(() -> fetch(client, "api/spectrum"), 0, 1, TimeUnit.SECONDS);
        Await.until("the page is served", () -> replies.get() >= 5);
    }

    /** The next report. */
    Map<String, Object> health() {
        int seen = subscriber.payloads("box/health").size();
        Await.until(
                "the daemon reports", () -> subscriber.payloads("box/health").size() > seen);
        return subscriber.objects("box/health").get(seen);
    }

    @Override
    public void close() {
        browser.shutdownNow();
        wire.close();
        subscriber.close();
        broker.close();
    }

    private void fetch(HttpClient client, String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + webPort + "/" + path))
                .build();
        client.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .thenAccept(reply -> replies.addAndGet(reply.statusCode() == 200 ? 1 : 0));
    }
}
