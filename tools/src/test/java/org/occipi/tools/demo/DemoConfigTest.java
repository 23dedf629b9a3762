package org.occipi.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;

class DemoConfigTest {
    private static final String BROKER = "tcp://127.0.0.1:1";

    @TempDir
    Path folder;

    static Stream<Path> samples() throws IOException {
        return Files.list(Path.of(System.getProperty("occipi.root"), "configs"))
                .filter(file -> file.toString().endsWith(".yaml") && !file.endsWith("stimulus-only.yaml"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everySampleKeepsItsRoom(Path sample) throws IOException {
        YamlDocument room = new YamlDocument(Files.readString(sample), sample);
        Config config = DemoConfig.of(room, folder, BROKER);

        assertThat(config.stateDir()).startsWithRaw(folder);
        assertThat(config.decoding().orElseThrow().control().switches())
                .hasSameSizeAs(room.map("switches").keySet());
    }

    @Test
    void nothingOfTheRealBoxIsLeftInTheCopy() throws IOException {
        Config config = copyOf("""
                amplifier: {type: lsl, host: real.invalid, stream: real, rate: 256, channels: [Oz, O1]}
                stimulus: {driver: gpio, remotes: [occipi/real], autostart: false}
                decoder: {model: /real/anna.model, sensitivity: careful}
                mqtt: {url: 'tcp://real.invalid', username: real, password_file: /real/password, prefix: occipi/anna}
                web: {address: 0.0.0.0, port: 8131, token_file: /real/token}
                recording: {enabled: true}
                exoskeleton: {stop_button_pin: 26}
                control: {switch_pin: 5}
                state_dir: /real/state
                """);

        assertThat(Files.readString(config.file().orElseThrow()))
                .contains(BROKER, "careful", "occipi/anna")
                .doesNotContain("real", "0.0.0.0", "8131", "_pin", "recording");
        assertThat(config.stimulus().autostart()).isTrue();
    }

    @Test
    void aMistakeIsNamedByItsOwnFileAndLine() {
        assertThatThrownBy(
                        () -> copyOf("decoder:\n  type: mdrm\namplifier: {type: synthetic}\ncontrol: {confrm: true}\n"))
                .hasMessageContaining("room.yaml")
                .hasMessageContaining("4")
                .hasMessageContaining("confirm");
        assertThatThrownBy(() -> copyOf("role: stimulus-only\n")).hasMessageContaining("the box that reads the EEG");
    }

    private Config copyOf(String yaml) throws IOException {
        return DemoConfig.of(new YamlDocument(yaml, Path.of("room.yaml")), folder, BROKER);
    }
}
