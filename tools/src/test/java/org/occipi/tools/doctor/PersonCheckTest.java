package org.occipi.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;

class PersonCheckTest {
    @TempDir
    Path programs;

    private List<String> findings(String yaml) {
        Config config =
                Config.read(YamlFile.parse("amplifier: {type: synthetic}\n" + yaml, programs.resolve("a.yaml")));
        List<String> findings = new ArrayList<>();
        new PersonCheck(programs.toString())
                .check(
                        config.decoding().orElseThrow().control(),
                        finding -> findings.add(finding.subject() + " " + finding.verdict()));
        return findings;
    }

    @Test
    void aVoiceNeedsItsProgram() throws IOException {
        assertThat(findings("")).isEmpty();
        assertThat(findings("voice: true")).containsExactly("voice FAILED");
        assertThat(Files.createFile(programs.resolve("espeak-ng")).toFile().setExecutable(true))
                .isTrue();
        assertThat(findings("voice: true")).containsExactly("voice OK");
    }

    @Test
    void aCallWithoutABellGetsAdvice() {
        String call = "control: {targets: {13: {call: true}}}\n";
        assertThat(findings(call)).containsExactly("call NOTE");
        assertThat(findings(call + "switches: {a: {kind: tasmota, topic: a}}\ncall: {bell: a}"))
                .isEmpty();
    }
}
