package org.occipi.edge.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.occipi.edge.calibration.Calibration;
import org.occipi.hal.io.Json;
import org.occipi.hal.io.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers requests, on the request threads. */
final class Routes implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
    private static final int MAX_BODY_BYTES = 1024;

    private final Gate gate;
    private final RateLimit rateLimit;
    private final Errands errands;
    private final Overview overview;
    private final Map<String, Reading> readings;
    private final Map<String, Command> commands;

    private interface Reading {
        Reply get() throws Refusal;
    }

    /** Runs on the control thread with the request's {@code name}, and returns the reason if it is refused. */
    private interface Command {
        Optional<String> run(String name);
    }

    Routes(Gate gate, RateLimit rateLimit, Errands errands, Overview overview, Box box) {
        this.gate = gate;
        this.rateLimit = rateLimit;
        this.errands = errands;
        this.overview = overview;
        Spectrum spectrum = new Spectrum(box.live());
        readings = Map.of(
                "/api/status", () -> Reply.json(errands.call(overview::status)),
                "/api/spectrum", () -> Reply.json(spectrum.of(overview.usableChannels())),
                "/metrics", () -> new Reply("text/plain; version=0.0.4", Metrics.of(errands.call(box.health()::get))));
        Calibration calibration = box.calibration();
        commands = Map.of(
                "/api/lights/on",
                always(() -> box.stimulus().setEnabled(true)),
                "/api/lights/off",
                always(() -> box.stimulus().setEnabled(false)),
                "/api/arm",
                name -> box.control().arm().map(reason -> "Not armed: " + reason + "."),
                "/api/disarm",
                always(box.control()::disarm),
                "/api/calibration/start",
                name -> calibration.start(),
                "/api/calibration/cancel",
                name -> calibration.cancel(),
                "/api/calibration/restore",
                name -> calibration.restore(),
                "/api/calibration/reset-adaptation",
                name -> calibration.resetAdaptation(),
                "/api/profile/select",
                calibration::selectProfile,
                "/api/profile/delete",
                calibration::deleteProfile);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                answer(exchange).send(exchange, 200);
            } catch (Refusal refusal) {
                error(String.valueOf(refusal.getMessage())).send(exchange, refusal.status());
            } catch (RuntimeException e) {
                LOG.error("The page failed to answer a request.", e);
                error("Something went wrong. The log has the details.").send(exchange, 500);
            }
        }
    }

    private Reply answer(HttpExchange exchange) throws Refusal, IOException {
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        Headers request = exchange.getRequestHeaders();
        // Whatever else a client has been sending, it can always make things stop.
        boolean stops = path.equals("/api/disarm") || path.equals("/api/lights/off");
        if (!stops && !rateLimit.admits(exchange.getRemoteAddress().getAddress())) {
            throw new Refusal(429, "Too many requests. Wait a moment.");
        }
        gate.checkHost(request);
        Command command = commands.get(path);
        allow(exchange, command == null ? List.of("GET", "HEAD") : List.of("POST"));
        Reading reading = readings.get(path);
        if (command == null && reading == null) {
            return Assets.at(path).orElseThrow(() -> new Refusal(404, "There is no such page."));
        }
        gate.checkOrigin(request);
        gate.checkToken(request);
        return command == null ? Objects.requireNonNull(reading).get() : obey(command, nameIn(exchange));
    }

    private Reply obey(Command command, String name) throws Refusal {
        Map<String, Object> answer = errands.call(() ->
                command.run(name).map(reason -> Json.object("error", reason)).orElseGet(overview::status));
        if (answer.get("error") instanceof String reason) {
            throw new Refusal(409, reason);
        }
        return Reply.json(answer);
    }

    private static void allow(HttpExchange exchange, List<String> methods) throws Refusal {
        if (!methods.contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
            throw new Refusal(405, "Use " + methods.get(0) + " here.");
        }
    }

    private static String nameIn(HttpExchange exchange) throws Refusal, IOException {
        // No form on another site can send this type, even from a browser too old to name its origin.
        String type = String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"));
        if (!type.split(";", 2)[0].strip().equalsIgnoreCase("application/json")) {
            throw new Refusal(415, "Send the header 'Content-Type: application/json'.");
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new Refusal(413, "A request may hold " + MAX_BODY_BYTES + " bytes at most.");
        }
        Map<String, Object> json = Json.readObject(body.length == 0 ? "{}" : Text.decode(body))
                .orElseThrow(() -> new Refusal(400, "The body must be empty or one JSON object."));
        return json.get("name") instanceof String name ? name : "";
    }

    private static Command always(Runnable action) {
        return name -> {
            action.run();
            return Optional.empty();
        };
    }

    private static Reply error(String reason) {
        return Reply.json(Json.object("error", reason));
    }
}
