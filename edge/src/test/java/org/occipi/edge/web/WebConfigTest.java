package org.occipi.edge.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.YamlFile;

class WebConfigTest {
    @TempDir
    Path folder;

    private WebConfig read(String yaml) {
        return WebConfig.read(YamlFile.parse("web: {" + yaml + "}", folder.resolve("occipi.yaml"))
                .section("web"));
    }

    @Test
    void byDefaultOnlyThisComputerIsServed() {
        assertThat(read("")).isEqualTo(new WebConfig(true, InetAddress.getLoopbackAddress(), null, null, List.of()));
        assertThat(read("address: '::1'").localUri(80).getHost()).startsWith("[");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "address: 0.0.0.0 | is needed",
                "address: \"::\" | is needed",
                "hosts: [box.example] | is needed",
                "address: box.example | must be an IP address",
                "address: 300.1.1.1 | must be an IP address",
                "token: short | 16 to 256",
                "token_file: absent | does not exist",
                "token: a, token_file: b | Remove one",
                "hosts: [\"http://box\"] | bare names",
                "port: 70000 | between 0 and 65535",
                "adress: x | Did you mean"
            })
    void aMistakeIsNamed(String yaml, String complaint) {
        assertThatThrownBy(() -> read(yaml)).isInstanceOf(ConfigException.class).hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aTokenFileIsReadHoweverItWasSavedAndTheTokenIsNeverPrinted(String charset) throws IOException {
        Files.writeString(folder.resolve("token"), "\uFEFF0123456789abcdef \r\n\r\n", Charset.forName(charset));
        WebConfig config = read("address: 0.0.0.0, token_file: token");

        assertThat(config.token()).isEqualTo("0123456789abcdef");
        assertThat(config.toString()).doesNotContain("abcdef");
    }
}
