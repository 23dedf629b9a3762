package org.occipi.edge.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.occipi.edge.calibration.Calibration;
import org.occipi.edge.control.Control;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers requests, on the request threads. */
final class Routes implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
    private static final String SCREEN = "/api/screen";
    private static final int MAX_BODY_BYTES = 1024;
    /** A change of the settings holds every menu. */
    private static final int MAX_FURTHER_BODY_BYTES = 128 << 10;

    private final AccessPolicy access;
    private final LongSupplier clockNs;
    private final RateLimit rateLimit;
    private final ControlThreadCalls controlThread;
    private final StatusView view;
    private final PersonsScreen screen;
    private final Map<String, Query> queries;
    private final Map<String, Command> commands;
    /** Never rate-limited, refused for their body or given up. */
    private final Map<String, Runnable> stops;

    private final Map<String, UnaryOperator<Map<String, Object>>> further;

    private interface Query {
        Response get() throws HttpError;
    }

    /** Runs on the control thread with the request's {@code name}, and returns the reason if it is refused. */
    private interface Command {
        Optional<String> run(String name);
    }

    Routes(
            AccessPolicy access,
            ControlThreadCalls controlThread,
            StatusView view,
            Box box,
            LongSupplier clockNs,
            Map<String, UnaryOperator<Map<String, Object>>> further) {
        this.further = further;
        this.access = access;
        this.clockNs = clockNs;
        rateLimit = new RateLimit(clockNs);
        this.controlThread = controlThread;
        this.view = view;
        screen = new PersonsScreen(view, box.stimulus());
        Spectrum spectrum = new Spectrum(box.live());
        queries = Map.of(
                "/api/status", () -> Response.json(controlThread.call(view::status)),
                "/api/spectrum", () -> Response.json(spectrum.of(view.usableChannels())),
                "/metrics", () -> metrics(controlThread.call(box.health()::get)));
        stops = Map.of("/api/lights/off", () -> box.stimulus().setEnabled(false), "/api/disarm", box.control()::disarm);
        commands = commandsOf(box);
    }

    private static Map<String, Command> commandsOf(Box box) {
        Control control = box.control();
        Calibration calibration = box.calibration();
        return Map.ofEntries(
                Map.entry("/api/lights/on", always(() -> box.stimulus().setEnabled(true))),
                Map.entry("/api/arm", name -> control.arm().map(reason -> "Not armed: " + reason + ".")),
                Map.entry("/api/call/answer", always(() -> control.answerCall("answered on the page"))),
                Map.entry("/api/cap-off", always(control::capIsOff)),
                Map.entry("/api/wake", always(control::wake)),
                Map.entry("/api/practice/start", always(() -> control.setPractice(true))),
                Map.entry("/api/practice/end", always(() -> control.setPractice(false))),
                Map.entry("/api/calibration/start", forPerson(calibration, calibration::start)),
                Map.entry("/api/calibration/cancel", name -> calibration.cancel()),
                Map.entry("/api/calibration/restore", forPerson(calibration, calibration::restore)),
                Map.entry("/api/calibration/reset-adaptation", forPerson(calibration, calibration::resetAdaptation)),
                Map.entry("/api/calibration/reset-frequencies", forPerson(calibration, calibration::resetFrequencies)),
                Map.entry("/api/profile/select", calibration::selectProfile),
                Map.entry("/api/profile/delete", calibration::deleteProfile));
    }

    private static Command always(Runnable neverRefused) {
        return name -> {
            neverRefused.run();
            return Optional.empty();
        };
    }

    /** A request that names a person is refused if another has been chosen since the carer was asked. */
    private static Command forPerson(Calibration calibration, Supplier<Optional<String>> job) {
        return name -> name.isEmpty() || name.equals(calibration.status().get("profile"))
                ? job.get()
                : Optional.of("Nothing was changed, because the box is no longer set to " + name + ".");
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                answer(exchange).send(exchange);
            } catch (HttpError error) {
                error(error.status(), String.valueOf(error.getMessage())).send(exchange);
            } catch (RuntimeException e) {
                LOG.error("The page failed to answer a request.", e);
                error(500, "Something went wrong. The log has the details.").send(exchange);
            }
        }
    }

    private Response answer(HttpExchange exchange) throws HttpError, IOException {
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        Headers request = exchange.getRequestHeaders();
        Runnable stop = stops.get(path);
        if (stop == null && !rateLimit.admits(exchange.getRemoteAddress().getAddress())) {
            throw new HttpError(429, "Too many requests. Wait a moment.");
        }
        access.checkHost(request);
        List<String> methods = Stream.of("GET", "POST")
                .filter(method -> further.containsKey(method + " " + path))
                .toList();
        if (!methods.isEmpty()) {
            allow(exchange, methods);
            return answerFurther(exchange, path);
        }
        Command command = commands.get(path);
        Query query = queries.get(path);
        boolean reads = command == null && stop == null && !path.equals(SCREEN);
        allow(exchange, reads ? List.of("GET", "HEAD") : List.of("POST"));
        if (reads && query == null) {
            return Assets.at(path).orElseThrow(() -> new HttpError(404, "There is no such page."));
        }
        access.checkOrigin(request);
        access.checkToken(request);
        if (query != null) {
            return query.get();
        }
        requireJson(request);
        if (stop != null) {
            return stop(stop);
        }
        Map<String, Object> body = bodyOf(exchange, MAX_BODY_BYTES);
        return command == null
                ? heartbeat(body)
                : execute(command, body.get("name") instanceof String name ? name : "");
    }

    private Response answerFurther(HttpExchange exchange, String path) throws HttpError, IOException {
        Headers headers = exchange.getRequestHeaders();
        access.checkOrigin(headers);
        access.checkToken(headers);
        String method = exchange.getRequestMethod();
        Map<String, Object> request;
        if (method.equals("POST")) {
            requireJson(headers);
            request = bodyOf(exchange, MAX_FURTHER_BODY_BYTES);
        } else {
            request = queryOf(exchange);
        }
        try {
            return Response.json(
                    Objects.requireNonNull(further.get(method + " " + path)).apply(request));
        } catch (BadInputException refusal) {
            throw new HttpError(409, String.valueOf(refusal.getMessage()));
        }
    }

    private Response heartbeat(Map<String, Object> body) throws HttpError {
        ScreenPages.Heartbeat beat = ScreenPages.Heartbeat.read(body, clockNs.getAsLong());
        return Response.json(controlThread.call(() -> screen.answer(beat)));
    }

    private Response stop(Runnable stop) {
        controlThread.post(stop);
        try {
            return Response.json(controlThread.call(view::status));
        } catch (HttpError busy) {
            return Response.json(202, Json.object("pending", "The box is busy, and will stop as soon as it can."));
        }
    }

    private Response execute(Command command, String name) throws HttpError {
        Map<String, Object> answer = controlThread.call(() ->
                command.run(name).map(reason -> Json.object("error", reason)).orElseGet(view::status));
        if (answer.get("error") instanceof String reason) {
            throw new HttpError(409, reason);
        }
        return Response.json(answer);
    }

    private static void allow(HttpExchange exchange, List<String> methods) throws HttpError {
        if (!methods.contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
            throw new HttpError(405, "Use " + methods.get(0) + " here.");
        }
    }

    /** No form on another site can send this type, even from a browser too old to name its origin. */
    private static void requireJson(Headers request) throws HttpError {
        String type = String.valueOf(request.getFirst("Content-Type"));
        if (!type.split(";", 2)[0].strip().equalsIgnoreCase("application/json")) {
            throw new HttpError(415, "Send the header 'Content-Type: application/json'.");
        }
    }

    private static Map<String, Object> queryOf(HttpExchange exchange) {
        return Stream.of(Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "")
                        .split("&"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last));
    }

    private static Map<String, Object> bodyOf(HttpExchange exchange, int maxBytes) throws HttpError, IOException {
        byte[] body = exchange.getRequestBody().readNBytes(maxBytes + 1);
        if (body.length > maxBytes) {
            throw new HttpError(413, "A request may hold " + maxBytes + " bytes at most.");
        }
        return Json.readObject(body.length == 0 ? "{}" : new String(body, StandardCharsets.UTF_8))
                .orElseThrow(() -> new HttpError(400, "The body must be empty or one JSON object."));
    }

    private static Response metrics(Map<String, Object> health) {
        return new Response(
                200,
                "text/plain; version=0.0.4",
                Metrics.format(HealthReport.of(health).metrics()));
    }

    private static Response error(int status, String reason) {
        return Response.json(status, Json.object("error", reason));
    }
}
