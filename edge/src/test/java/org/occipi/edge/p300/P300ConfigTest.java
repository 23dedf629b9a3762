package org.occipi.edge.p300;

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
import org.occipi.edge.erp.ErpMethod;

class P300ConfigTest {
    @TempDir
    Path folder;

    private P300Config read(String keys, int targets) throws IOException {
        Path file = Files.writeString(folder.resolve("c.yaml"), "p300: {" + keys + "}\n");
        return P300Config.read(YamlFile.read(file).section("p300"), targets);
    }

    @Test
    void readsEveryKeyAndNeedsNone() throws IOException {
        assertThat(read("", 3)).isEqualTo(P300Config.DEFAULT);
        assertThat(read("classifier: xDAWN, columns: 3, flash_ms: 80, interval_ms: 200, latency_ms: 15", 6))
                .isEqualTo(new P300Config(ErpMethod.XDAWN, 3, 80, 200, 15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "columns: 4 | 6 | full rows",
                "columns: 3 | 3 | full rows",
                "flash_ms: 320 | 3 | too little dark",
                "interval_ms: 50 | 3 | between 125",
                "colums: 2 | 4 | 'columns'"
            })
    void saysWhatIsWrong(String keys, int targets, String expected) {
        assertThatThrownBy(() -> read(keys, targets))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(expected);
    }
}
