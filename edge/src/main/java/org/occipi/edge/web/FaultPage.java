package org.occipi.edge.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import org.occipi.hal.io.Json;

/**
 * Stands in for the status page while the daemon cannot start. It serves the same files under the same rules of access,
 * and answers every route with the cause, so a page that is open shows it, and comes back to life with the daemon.
 */
public final class FaultPage implements AutoCloseable {
    private final RequestThreads threads = new RequestThreads();
    private final AccessPolicy access;
    private final Response fault;
    private final HttpServer server;
    private final URI address;

    /** Starts to serve. The text must hold no secret. */
    public FaultPage(WebConfig config, String causeAndRemedy) throws IOException {
        access = new AccessPolicy(config, StatusPage.computerName());
        fault = Response.json(503, Json.object("error", causeAndRemedy, "stopped", true));
        server = StatusPage.bind(config);
        address = config.localUri(server.getAddress().getPort());
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public URI address() {
        return address;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                answer(String.valueOf(exchange.getRequestURI().getRawPath()), exchange.getRequestHeaders())
                        .send(exchange);
            } catch (HttpError error) {
                Response.json(error.status(), Json.object("error", String.valueOf(error.getMessage())))
                        .send(exchange);
            }
        }
    }

    private Response answer(String path, Headers request) throws HttpError, IOException {
        access.checkHost(request);
        if (!path.startsWith("/api/") && !path.equals("/metrics")) {
            return Assets.at(path).orElseThrow(() -> new HttpError(404, "There is no such page."));
        }
        access.checkOrigin(request);
        access.checkToken(request);
        return fault;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.close();
    }
}
