package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.testing.Cli;

class EmulateAmplifierCommandTest {
    @ParameterizedTest
    @CsvSource({
        "emulate, 2, subcommand",
        "emulate cyton, 2, REC",
        "emulate cyton synthetic --speed 0, 2, between 1 and 1000",
        "emulate cyton synthetic --speed NaN, 2, between 1 and 1000",
        "emulate mobilab synthetic --frequencies -13, 2, between 1 and 100",
        "emulate cyton-daisy /nowhere/session.edf, 65, /nowhere/session.edf",
        "emulate cyton synthetic --link /nowhere/port, 69, a folder that you may write to"
    })
    void explainsMistakes(String command, int exitCode, String advice) {
        Cli outcome = Cli.run((Object[]) command.split(" "));

        assertThat(outcome.exitCode()).isEqualTo(exitCode);
        assertThat(outcome.err()).contains(advice);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void printsItsPortAndTakesItAwayWhenStopped(@TempDir Path folder) throws Exception {
        Needs.program("socat");
        Path link = folder.resolve("my port, 1");
        Process emulator =
                Cli.process("emulate", "cyton", "synthetic", "--link", link).start();
        try {
            assertThat(emulator.inputReader().readLine()).isEqualTo(link.toString());
            assertThat(link).exists();
        } finally {
            emulator.destroy();
            emulator.waitFor();
        }

        Await.until("the links are gone", () -> folder.toFile().list().length == 0);
    }
}
