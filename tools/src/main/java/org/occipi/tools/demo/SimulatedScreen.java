package org.occipi.tools.demo;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.occipi.hal.internal.Worker;
import org.occipi.hal.io.Json;

/** The screen that the demo's person looks at: it sends a browser's heartbeats, so the demo needs no browser. */
final class SimulatedScreen implements AutoCloseable {
    private static final long INTERVAL_NS = 200_000_000;
    private static final int TIMEOUT_MS = 2000;

    /** Fast enough for any light that a configuration may have. */
    private static final int REFRESH_HZ = 240;

    private final URI route;
    private final Consumer<Map<?, ?>> reader;
    private final Worker worker = new Worker("occipi-demo-screen", this::sendHeartbeat);
    private long seq;

    /** The reader is given the {@code guide} of each answer. */
    SimulatedScreen(URI page, Consumer<Map<?, ?>> reader) {
        this.reader = reader;
        route = page.resolve("api/screen");
        worker.start();
    }

    private long sendHeartbeat() {
        String heartbeat =
                Json.write(Json.object("page", "demo", "seq", ++seq, "flickering", true, "refresh_hz", REFRESH_HZ));
        try {
            HttpURLConnection http = (HttpURLConnection) route.toURL().openConnection(Proxy.NO_PROXY);
            http.setReadTimeout(TIMEOUT_MS);
            http.setRequestProperty("Content-Type", "application/json");
            http.setDoOutput(true);
            http.getOutputStream().write(heartbeat.getBytes(StandardCharsets.UTF_8));
            try (InputStream answer = http.getInputStream()) {
                String status = new String(answer.readAllBytes(), StandardCharsets.UTF_8);
                if (Json.readObject(status).orElse(Map.of()).get("guide") instanceof Map<?, ?> guide) {
                    reader.accept(guide);
                }
            }
        } catch (IOException busy) {
            // The box then selects nothing and says why, as it does for a browser.
        }
        return INTERVAL_NS;
    }

    @Override
    public void close() {
        worker.stop(Duration.ofMillis(TIMEOUT_MS));
    }
}
