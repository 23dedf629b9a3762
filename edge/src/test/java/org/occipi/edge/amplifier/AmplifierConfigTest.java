package org.occipi.edge.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.YamlFile;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.testing.Needs;

class AmplifierConfigTest {
    @ParameterizedTest
    @CsvSource({"cyton, 250", "cyton-daisy, 125", "mobilab, 256", "synthetic, 250"})
    void theFormatIsKnownWithoutTheDevice(String type, double rateHz) {
        AmplifierConfig config = read("type: " + type + ", port: /nowhere/ttyUSB0, channels: [Oz, O1]");

        assertThat(config.format()).isEqualTo(new SignalFormat(List.of("Oz", "O1"), rateHz));
        assertThat(config.create(List.of(13.0), System::nanoTime).format()).isEqualTo(config.format());
    }

    @Test
    void aStreamIsLookedForOnThisComputerUnlessAHostIsNamed() {
        assertThat(read("type: lsl, stream: cap, rate: 256, channels: [Oz, O1]").lslHost())
                .contains("127.0.0.1");
        assertThat(read("type: lsl, host: laptop.local, rate: 256, channels: [Oz]")
                        .lslHost())
                .contains("laptop.local");
    }

    @Test
    void aStreamIsDecodedAtItsTrueRate() {
        assertThat(read("type: lsl, rate: 250, true_rate: 256, channels: [Oz]").format())
                .isEqualTo(new SignalFormat(List.of("Oz"), 256));
    }

    @Test
    void gainAndSensitivitySetTheFullScale() {
        assertThat(read("type: cyton, port: /p, channels: [Oz], gain: 12").fullScaleMicrovolts(0))
                .isEqualTo(375_000);
        assertThat(read("type: mobilab, port: /p, channels: [Oz, O1], sensitivity_uv: [500, 100]")
                        .fullScaleMicrovolts(1))
                .isCloseTo(125, within(0.01));
    }

    @Test
    void replayPicksItsChannelsFromTheRecording() {
        Path file = Needs.shared("data/ssvep-exo/subject03/session2.edf");

        assertThat(read("type: replay, channels: [O2, Oz], recording: " + file).format())
                .isEqualTo(new SignalFormat(List.of("O2", "Oz"), 256));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: cyten                                                    | Did you mean 'cyton'
            type: cyton, prot: /p                                          | Did you mean 'port'
            type: cyton, channels: [Oz]                                    | such as /dev/ttyUSB0
            type: cyton, port: ttyUSB1, channels: [Oz]                     | write /dev/ttyUSB1
            type: cyton, port: COM3, channels: [Oz]                        | as Linux does
            type: cyton, port: /p                                          | must name the electrode
            type: cyton, port: /p, channels: [Oz O1 O2]                    | with commas between
            type: cyton, port: /p, channels: [Oz, OZ]                      | OZ twice
            type: cyton, port: /p, channels: [a, b, c, d, e, f, g, h, i]   | at most 8
            type: cyton, port: /p, channels: [Oz], gain: 10                | must be one of
            type: cyton, port: /p, channels: [Oz, O1], inputs: [3, 3]      | a different input
            type: cyton, port: /p, channels: [Oz], inputs: [9]             | between 1 and 8
            type: mobilab, port: /p, channels: [Oz], gain: 24              | does not apply
            type: mobilab, port: /p, channels: [Oz], sensitivity_uv: [50, 50] | one for each
            type: replay                                                   | Name the file
            type: lsl, stream: cap, channels: [Oz]                         | Give the stream's rate
            type: lsl, stream: cap, rate: 250                              | must name the electrodes
            type: lsl, rate: 250, channels: [Oz], host: "laptop:16571"     | without a port
            type: lsl, rate: 250, channels: [Oz], unit: counts             | microvolts in one count
            type: cyton, port: /p, channels: [Oz], stream: cap             | does not apply
            """)
    void explainsMistakes(String keys, String advice) {
        assertThatThrownBy(() -> read(keys)).isInstanceOf(ConfigException.class).hasMessageContaining(advice);
    }

    private static AmplifierConfig read(String keys) {
        return AmplifierConfig.read(YamlFile.parse("amplifier: {" + keys + "}", Path.of("occipi.yaml"))
                .section("amplifier"));
    }
}
