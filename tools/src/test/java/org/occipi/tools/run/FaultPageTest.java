package org.occipi.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.web.FaultPage;
import org.occipi.edge.web.WebConfig;
import org.occipi.tools.testing.Cli;

/** What a carer learns when the daemon does not start. */
class FaultPageTest {
    private static final String TOKEN = "0123456789abcdefgh";
    private static final String GOOD = """
            amplifier: {type: synthetic}
            stimulus: {driver: none}
            web:
              address: 127.0.0.2
              # A comment.
              port: 9000
              token: 0123456789abcdefgh
            state_dir: state
            """;

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("box.yaml");
    }

    private PageAccess access(String configuration) throws IOException {
        Files.writeString(file(), configuration);
        return new PageAccess(file(), folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"state_dir>stat_dir", "synthetic}>synthetic", "  # A comment.>  colour: red"})
    void theRulesAreReadPastAMistake(String mistake) throws IOException {
        access(GOOD);
        WebConfig before = Config.read(file()).decoding().orElseThrow().web();

        assertThat(access(GOOD.replace(mistake.split(">")[0], mistake.split(">")[1]))
                        .rules())
                .isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"web:>wbe:", "token:>tokn:", "token: >token:", "port: 9000>port: [", "address>adress"})
    void aMistakeInTheRulesLeavesThoseOfTheLastGoodStart(String mistake) throws IOException {
        access(GOOD).remember(Config.read(file()));
        WebConfig before = Config.read(file()).decoding().orElseThrow().web();

        assertThat(access(GOOD.replace(mistake.split(">")[0], mistake.split(">")[1]))
                        .rules())
                .isEqualTo(before);
        assertThat(Files.getPosixFilePermissions(folder.resolve("page-access.json")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void theFirstVersionOfTheStoredRulesOpens() throws IOException {
        Files.writeString(folder.resolve("page-access.json"), """
                {"version":1,"web":{"enabled":true,"address":"127.0.0.2","hosts":["box.lan"],"token":"%s"}}""".formatted(TOKEN));

        WebConfig rules = access("{").rules();
        assertThat(rules.token()).isEqualTo(TOKEN);
        assertThat(rules.hosts()).containsExactly("box.lan");
    }

    @Test
    void withoutATokenOnlyThisComputerIsServedAndAPageThatIsOffStaysOff() throws IOException {
        assertThat(access("web: {address: 0.0.0.0, tokn: x}").rules().address().isLoopbackAddress())
                .isTrue();
        assertThat(access("web: {enabled: false}\nnonsense: 1").rules().enabled())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "web: {token:hunter2hunter2hunter2}",
                "web: {token hunter2hunter2hunter2}",
                "web: {tokn:hunter2hunter2hunter2}",
                "mqtt: {password=hunter2hunter2hunter2}",
                "mqtt: {tcp://anna:hunter2hunter2hunter2@127.0.0.1}"
            })
    void aCauseQuotesNoSecret(String line) throws IOException {
        PageAccess access = access("amplifier: {type: synthetic}\nstimulus: {driver: none}\n" + line);
        String cause = "";
        try {
            Config.read(file());
        } catch (ConfigException e) {
            cause = e.getMessage();
        }

        assertThat(access.withoutSecrets(cause)).contains("line 3").doesNotContain("hunter2");
    }

    @Test
    void runKeepsItsExitCodeAndLeavesTheCause() throws Exception {
        access(GOOD.replace("state_dir", "stat_dir"));
        ProcessBuilder run = Cli.process("run", "--config", file()).redirectError(ProcessBuilder.Redirect.DISCARD);
        run.environment().put("RUNTIME_DIRECTORY", folder.toString());
        run.environment().put("STATE_DIRECTORY", folder.toString());

        assertThat(run.start().waitFor()).isEqualTo(78);
        StartFault fault = StartFault.read(folder).orElseThrow();
        assertThat(fault.cause()).contains("line 8", "Did you mean 'state_dir'");
        assertThat(fault.mayPass()).isFalse();
    }

    @Test
    void thePageGivesTheCauseOnlyForTheToken() throws Exception {
        try (FaultPage page = new FaultPage(access(GOOD.replace("9000", "0")).rules(), "The cause.")) {
            assertThat(get(page.address(), "").body()).contains("<html").doesNotContain("The cause");
            for (String route : new String[] {"api/status", "api/history", "metrics"}) {
                assertThat(get(page.address().resolve(route), "wrong").statusCode())
                        .isEqualTo(401);
                HttpResponse<String> answer = get(page.address().resolve(route), TOKEN);
                assertThat(answer.statusCode()).isEqualTo(503);
                assertThat(answer.body()).isEqualTo("{\"error\":\"The cause.\",\"stopped\":true}");
            }
        }
    }

    private static HttpResponse<String> get(URI address, String token) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Authorization", "Bearer " + token)
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void theJournalGetsEachLinesPriority() {
        ByteArrayOutputStream journal = new ByteArrayOutputStream();
        new PrintStream(new JournalStream(journal), true, StandardCharsets.UTF_8)
                .print("INFO Zoë\nERROR Failed.\n\tat here\nWARN No EEG.\noccipi: line 3\n");

        assertThat(journal.toString(StandardCharsets.UTF_8))
                .isEqualTo("<6>INFO Zoë\n<3>ERROR Failed.\n<3>\tat here\n<4>WARN No EEG.\n<3>occipi: line 3\n");
    }
}
