package org.occipi.tools.calibrate;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.web.StatusPage;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;

/** The JSON routes of a running daemon's status page. */
final class DaemonClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(TIMEOUT)
            .build();
    private final URI page;
    private final @Nullable String token;

    DaemonClient(URI page, @Nullable String token) {
        this.page = page;
        this.token = token;
    }

    /** Finds the daemon of a configuration. It reads no more of it than that, as a carer may not read the passwords. */
    static DaemonClient configuredIn(Path file) throws DeviceException {
        Section root = YamlFile.read(file);
        WebConfig web = WebConfig.read(root.section("web"));
        if (!web.enabled()) {
            throw root.section("web")
                    .error(
                            "enabled",
                            "is false, and this command talks to the status page. Set it to true, or publish START to <prefix>/calibration/set.");
        }
        Path stateDir = Config.stateDir(root).toAbsolutePath().normalize();
        DaemonClient daemon = new DaemonClient(StatusPage.addressOf(web, stateDir), web.token());
        Map<String, Object> status = daemon.status();
        if (!isSame(stateDir, String.valueOf(status.get("state_dir")))) {
            throw new DeviceException("The daemon at " + daemon.page + " is another one (" + status.get("box")
                    + "), with another state_dir. Start the daemon of " + file + ", or give its address with --url.");
        }
        return daemon;
    }

    private static boolean isSame(Path folder, String other) {
        try {
            return Files.isSameFile(folder, Path.of(other));
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    Map<String, Object> status() throws DeviceException {
        return send(request("status").GET());
    }

    /** Returns the status just after the command was accepted. */
    Map<String, Object> command(String route, Map<String, Object> payload) throws DeviceException {
        return send(request(route)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(payload))));
    }

    private HttpRequest.Builder request(String route) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(page.resolve("/api/" + route)).timeout(TIMEOUT);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    private Map<String, Object> send(HttpRequest.Builder request) throws DeviceException {
        HttpResponse<String> response;
        try {
            response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new DeviceException(
                    "No daemon answers at " + page + ". Start it with 'sudo systemctl start occipi' or 'occipi run',"
                            + " or give the address from its log with --url.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("Interrupted while waiting for the daemon.", e);
        }
        Map<String, Object> answer = Json.readObject(response.body()).orElse(Map.of());
        if (answer.get("error") instanceof String reason) {
            throw new DeviceException(
                    response.statusCode() == 401 ? reason + " With --url, pass it in OCCIPI_TOKEN." : reason);
        }
        if (!(answer.get("calibration") instanceof Map)) {
            throw new DeviceException("What answers at " + page + " is not Occipi. Check 'web.port' or --url.");
        }
        return answer;
    }
}
