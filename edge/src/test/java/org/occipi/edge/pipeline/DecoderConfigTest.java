package org.occipi.edge.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.quality.Mains;

class DecoderConfigTest {
    @TempDir
    Path folder;

    private DecoderConfig read(String yaml) throws IOException {
        return DecoderConfig.read(YamlFile.read(Files.writeString(folder.resolve("decoder.yaml"), yaml)));
    }

    @Test
    void everyKeyIsRead() throws IOException {
        assertThat(read("{model: anna.model, type: MDRM, sensitivity: strict, adapt: no, mains: 60}"))
                .isEqualTo(new DecoderConfig(
                        folder.resolve("anna.model"), DecoderType.MDRM, Sensitivity.STRICT, false, Mains.HZ_60));
        assertThat(read("model:")).isEqualTo(DecoderConfig.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({"50, HZ_50", "50Hz, HZ_50", "60.0 Hz, HZ_60", "Off, OFF", "AUTO, AUTO"})
    void mainsIsReadAsPeopleTypeIt(String text, Mains mains) throws IOException {
        assertThat(read("mains: " + text).mains()).isEqualTo(mains);
    }

    @Test
    void anotherMainsFrequencyIsRefusedWithTheChoices() {
        assertThatThrownBy(() -> read("mains: 55"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("auto, 50, 60 or off");
    }
}
