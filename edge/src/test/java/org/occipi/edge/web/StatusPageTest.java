package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;

class StatusPageTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String JSON = "Content-Type: application/json";

    @TempDir
    Path state;

    private ServedBox served;

    private record Answer(int status, String head, String body) {
        Map<String, Object> json() {
            return Json.readObject(body).orElseThrow();
        }
    }

    private void serve(String web) throws DeviceException {
        served = new ServedBox(state, web);
    }

    @AfterEach
    void stop() throws InterruptedException {
        served.close();
    }

    private Socket connect() throws IOException {
        return new Socket(served.address.getHost(), served.address.getPort());
    }

    /** Over a bare socket, since HTTP clients will not send just any Host. */
    private Answer send(String request, String body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: " + served.address.getAuthority());
        }
        lines.add("Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length);
        try (Socket socket = connect()) {
            socket.getOutputStream()
                    .write((String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
            String[] parts =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
        }
    }

    private Answer get(String path, String... headers) throws IOException {
        return send("GET " + path, "", headers);
    }

    @Test
    void thePageComesFromTheJarUnderAStrictPolicyAndNothingElseDoes() throws Exception {
        serve("");
        Answer page = get("/");

        assertThat(page.body()).contains("<title>Occipi</title>");
        assertThat(page.head())
                .contains("default-src 'none'", "frame-ancestors 'none'", "nosniff")
                .doesNotContain("unsafe");
        assertThat(get("/screen").body()).contains("<title>Occipi screen</title>");
        assertThat(heartbeat("a", 1, true, 60).get("legend")).isEqualTo(true);
        assertThat(send("HEAD /page.js", "").head()).contains("200 OK", "text/javascript");
        for (String path : List.of("/Routes.class", "/../web/page.js", "/%2e%2e/page.js", "/nothing.js", "/api/")) {
            assertThat(get(path).status()).as(path).isEqualTo(404);
        }
    }

    @Test
    void theButtonsCommandTheBoxAndARefusalGivesItsReason() throws Exception {
        serve("");

        assertThat(send("POST /api/arm", "", JSON).json()).containsEntry("armed", true);
        assertThat(send("POST /api/disarm", "{}", JSON).json()).containsEntry("armed", false);
        assertThat(send("POST /api/lights/off", "", JSON).json()).containsEntry("lights", false);
        Answer refused = send("POST /api/calibration/start", "", JSON);
        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.body()).contains("lights are off");
    }

    @Test
    void aStopOutlastsABusyBoxAndACrowdWhileOtherCommandsAreGivenUp() throws Exception {
        serve("");
        send("POST /api/arm", "", JSON);
        served.setFrozen(true);
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            Future<Answer> lightsOff = clients.submit(() -> send("POST /api/lights/off", "{", JSON));
            assertThat(send("POST /api/disarm", "", JSON).status()).isEqualTo(202);
            assertThat(lightsOff.get().status()).isEqualTo(202);
            clients.invokeAll(
                    Collections.nCopies(3 * RequestThreads.MAX_REQUESTS, () -> send("POST /api/lights/on", "", JSON)));
        } finally {
            clients.shutdown();
        }
        served.setFrozen(false);

        assertThat(get("/api/status").json()).containsEntry("lights", false).containsEntry("armed", false);
    }

    private Map<?, ?> heartbeat(String page, int seq, boolean flickering, int refreshHz) throws IOException {
        String beat =
                Json.write(Json.object("page", page, "seq", seq, "flickering", flickering, "refresh_hz", refreshHz));
        return (Map<?, ?>) send("POST /api/screen", beat, JSON).json().get("screen");
    }

    private boolean isStimulating() {
        return served.ask(served.box.stimulus::isStimulating);
    }

    @Test
    void theBoxSelectsOnlyWhileAPageThatIsFastEnoughSaysThatItFlickers() throws Exception {
        served = new ServedBox(state, "", Bedside.SCREEN + Bedside.CONFIG);
        served.box.lookAt(0);
        heartbeat("slow", 1, true, 40);
        assertThat(isStimulating()).isFalse();
        assertThat(get("/api/status").body()).contains("cannot show 21 Hz");

        heartbeat("a", 1, true, 60);
        heartbeat("b", 1, false, 50);
        assertThat(served.box.stimulus.refreshHz()).as("for a calibration").hasValue(60);
        assertThat(isStimulating()).as("another page is only open").isTrue();
        heartbeat("a", 3, false, 60);
        heartbeat("a", 2, true, 60);
        assertThat(isStimulating()).as("an overtaken heartbeat").isFalse();
        heartbeat("a", 4, true, 60);
        served.play(1);
        assertThat(isStimulating()).as("a page that fell silent").isFalse();
        served.play(8);
        assertThat(get("/api/status").json()).containsEntry("selections", List.of());

        served.box.lookAt(2);
        for (int seq = 5; seq < 20; seq++) {
            heartbeat("a", seq, true, 60);
            served.play(0.5);
        }
        assertThat(get("/api/status").body()).contains("\"selections\":[{\"frequency\":21,");
    }

    @Test
    void aScreenStaysDarkWithoutTheAcknowledgementAndBadHeartbeatsAreRefused() throws Exception {
        served = new ServedBox(state, "", "stimulus: {driver: screen}");

        Map<?, ?> view = heartbeat("a", 1, true, 60);
        assertThat(view.get("flickering")).isEqualTo(0);
        assertThat(view.get("dark_because")).asString().contains("photosensitivity_acknowledged");
        assertThat(isStimulating()).isFalse();
        for (String rest : List.of("1", "true, \"seq\": -1", "true, \"refresh_hz\": 1e999", "true, \"seq\": null")) {
            assertThat(send("POST /api/screen", "{\"page\": \"a\", \"flickering\": " + rest + "}", JSON)
                            .status())
                    .as(rest)
                    .isEqualTo(400);
        }
    }

    @Test
    void requestsFromOtherSitesOrUnderOtherNamesChangeAndRevealNothing() throws Exception {
        serve("");
        List<String> foreign = List.of(
                "Origin: http://other.example",
                "Origin: null",
                "Origin: http://127.0.0.1:1",
                "Sec-Fetch-Site: cross-site",
                "Sec-Fetch-Site: same-site",
                "Host: rebound.example:" + served.address.getPort(),
                "Host: 127.0.0.1.rebound.example",
                "Host: localhost.rebound.example",
                "Host: 0.0.0.0",
                "Host: ");
        for (String header : foreign) {
            assertThat(send("POST /api/arm", "", JSON, header).status())
                    .as(header)
                    .isEqualTo(403);
            assertThat(get("/api/status", header).status()).as(header).isEqualTo(403);
            assertThat(get("/metrics", header).status()).as(header).isEqualTo(403);
            assertThat(get("/api/history", header).status()).as(header).isEqualTo(403);
        }
        assertThat(get("/api/history/erase").status()).isEqualTo(405);
        assertThat(send("POST /api/history/erase", "{}", "Content-Type: text/plain")
                        .status())
                .isEqualTo(415);
        assertThat(get("/api/arm").status()).isEqualTo(405);
        assertThat(send("POST /api/arm", "{}", "Content-Type: text/plain").status())
                .isEqualTo(415);
        assertThat(get("/api/status", "Host: LocalHost:9", "Origin: http://localhost:9")
                        .json())
                .containsEntry("armed", false);
        assertThat(get("/api/status", "Host: [::1]:9").status()).isEqualTo(200);
        assertThat(get("/", "Sec-Fetch-Site: cross-site").status())
                .as("a link to the page")
                .isEqualTo(200);
    }

    @Test
    void withATokenNoDataOrCommandGoesWithoutIt() throws Exception {
        serve("token: " + TOKEN + "\nhosts: [Box.example]");
        String bearer = "Authorization: Bearer " + TOKEN;

        for (String path : List.of("/api/status", "/api/spectrum", "/api/history", "/metrics")) {
            assertThat(get(path).status()).isEqualTo(401);
            assertThat(get(path, bearer + "0").status()).isEqualTo(401);
            assertThat(get(path, bearer, "Host: box.example").status()).isEqualTo(200);
            assertThat(get(path, bearer, "Host: rebound.example").status()).isEqualTo(403);
        }
        assertThat(send("POST /api/arm", "", JSON).status()).isEqualTo(401);
        assertThat(send("POST /api/history/erase", "", JSON).status()).isEqualTo(401);
        assertThat(get("/api/status", bearer).body())
                .contains("\"armed\":false")
                .doesNotContain(TOKEN);
    }

    @Test
    void malformedBodiesAreRefused() throws Exception {
        serve("");

        assertThat(send("POST /api/profile/select", "{", JSON).status()).isEqualTo(400);
        assertThat(send("POST /api/profile/select", "{\"a\":" + "[".repeat(900), JSON)
                        .status())
                .isEqualTo(400);
        assertThat(send("POST /api/profile/select", " ".repeat(1025), JSON).status())
                .isEqualTo(413);
        assertThat(send("POST /api/profile/select", "{\"name\": 5}", JSON).body())
                .contains("1 to 40 characters");
        assertThat(send("POST /api/history/mark", " ".repeat(128 * 1024 + 1), JSON)
                        .status())
                .isEqualTo(413);
        assertThat(get("/api/history?x&before=last").status()).isEqualTo(409);
        assertThat(get("/api/history?before=1").json()).containsEntry("entries", List.of());
    }

    @Test
    void clientsThatStallHoldUpNeitherDecodingNorOtherClients() throws Exception {
        serve("");
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 3 * RequestThreads.MAX_REQUESTS; i++) {
                stalled.add(connect());
                stalled.get(i).getOutputStream().write("GET / HTTP/1.1\r\nHo".getBytes(StandardCharsets.UTF_8));
            }
            served.box.lookAt(2);
            served.play(7);

            assertThat(get("/api/status").body()).contains("\"selections\":[{\"frequency\":21,");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void theSignalIsNotEvenReadUntilSomeoneAsksForTheSpectrum() throws Exception {
        serve("");
        get("/api/status");
        assertThat(get("/metrics").body()).contains("\noccipi_electrodes{electrode=\"Oz\",state=\"good\"} 1\n");
        assertThat(served.box.tapCount()).isZero();

        assertThat(get("/api/spectrum").json()).containsEntry("microvolts", List.of());
        served.play(4.2);
        assertThat((List<?>) get("/api/spectrum").json().get("microvolts")).hasSize(165);
    }

    @Test
    void aTakenPortIsReportedAndIsNotFatal() throws Exception {
        serve("");
        Bedside box = served.box;
        Map<String, Object> health = new HashMap<>();
        try (StatusPage second = StatusPage.open(
                WebConfig.loopback(served.address.getPort()),
                state,
                new Box("second", box, box.stimulus, box.calibration, box.control, Map::of),
                box::nowNs)) {
            second.report(health);

            assertThat(second.address()).isEmpty();
            assertThat(health.toString()).contains("web.port");
        }
        assertThat(StatusPage.addressOf(WebConfig.loopback(0), state)).isEqualTo(served.address);
    }
}
