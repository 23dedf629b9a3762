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
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedSwitch;

/** What a daemon needs around it: an amplifier, a broker with a subscriber, switches, and a browser on its page. */
final class Rig implements AutoCloseable {
    private static final String ROOM = """
            voice: true
            switches:
              lamp: {kind: tasmota, topic: lamp, device: dimmer}
              fan: {kind: shelly-gen2, topic: shellyplus1-fan}
              blind: {kind: zigbee2mqtt, topic: blind, device: blind}
              chime: {kind: tasmota, topic: chime}
            call: {bell: chime, unheard_seconds: 30}
            control:
              two_looks: true
              targets:
                13: {switch: lamp}
                17: {call: true}
                21: {menu: home}
              menus:
                home: [{say: "Yes"}, {say: "No"}, {switch: fan}, {switch: blind}, {sleep: true}]
            """;

    final Mosquitto broker;
    final Subscriber subscriber;
    final Wire wire;

    private final Path folder;
    private final DeviceLoop devices;
    private final int webPort;
    private final ScheduledExecutorService browser = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger replies = new AtomicInteger();

    Rig(Path folder, double speed) throws IOException, DeviceException {
        this.folder = folder;
        broker = Mosquitto.started(folder);
        subscriber = new Subscriber(broker.url(), "box/selection", "box/health", "relay");
        devices = new DeviceLoop(Broker.at(broker.url()), System::nanoTime);
        wire = new Wire(folder.resolve("cyton"), speed);
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            webPort = socket.getLocalPort();
        }
    }

    /** A whole room: a call with a bell, the voice, a menu, four switches, and one light while asleep. */
    Path configuration(boolean leds) throws IOException {
        String driver = leds ? "gpio, pins: [17, 27, 22], photosensitivity_acknowledged: true" : "none";
        Path file = write("driver: " + driver + ", asleep: one", ROOM);
        ControlConfig control = Config.read(file).decoding().orElseThrow().control();
        devices.start(EmulatedSwitch.announced(control.switches(), devices.bus(), news -> {}));
        return file;
    }

    /** Selections and the page alone, which every release can run. */
    Path bareConfiguration() throws IOException {
        return write("driver: none", "");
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
        devices.close();
        subscriber.close();
        broker.close();
    }

    private Path write(String stimulus, String rest) throws IOException {
        return Files.writeString(folder.resolve("occipi.yaml"), """
                amplifier: {type: cyton, port: cyton, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
                stimulus: {frequencies: [13, 17, 21], %s}
                mqtt: {url: "%s", prefix: box}
                web: {port: %d}
                state_dir: state
                """.formatted(stimulus, broker.url(), webPort) + rest);
    }

    private void fetch(HttpClient client, String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + webPort + "/" + path))
                .build();
        client.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .thenAccept(reply -> replies.addAndGet(reply.statusCode() == 200 ? 1 : 0));
    }
}
