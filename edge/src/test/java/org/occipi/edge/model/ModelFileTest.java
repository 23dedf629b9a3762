package org.occipi.edge.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.BadInputException;

class ModelFileTest {
    private static final Model MODEL = new Model(
            "mdrm",
            List.of("Oz", "O1"),
            List.of(8.57, 13.0),
            Map.of(
                    "centre",
                    new DMatrixRMaj(new double[][] {{1 / 3.0, 1e-300}, {-2, 4}}),
                    "lambda",
                    Model.scalar(0.5)));

    @TempDir
    Path folder;

    private Path saved() throws IOException {
        Path file = folder.resolve("anna.model");
        ModelFile.write(MODEL, file);
        return file;
    }

    private static void assertIsTheModel(Model read) {
        assertThat(read).usingRecursiveComparison().isEqualTo(MODEL);
    }

    @Test
    void everyBitSurvivesAndNoDraftIsLeft() throws IOException {
        assertIsTheModel(ModelFile.read(saved()));
        assertThat(folder.toFile().list()).containsExactly("anna.model");
    }

    @Test
    void versionOneStaysReadable() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("version-1.model")) {
            assertIsTheModel(ModelFile.read(sample, "the sample"));
        }
    }

    @Test
    void aCopyThroughWindowsStaysReadable() throws IOException {
        Path file = saved();
        Files.writeString(file, "\uFEFF" + Files.readString(file).replace("\n", "\r\n"));
        assertIsTheModel(ModelFile.read(file));
    }

    @Test
    void anyFlippedByteOrCutIsRefusedWithTheRemedy() throws IOException {
        byte[] sound = Files.readAllBytes(saved());
        for (int at = 0; at < sound.length - 1; at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= 2;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
                assertThatThrownBy(() -> ModelFile.read(new ByteArrayInputStream(damaged), "anna.model"))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageMatching(".*anna.model.*(occipi train|Upgrade).*");
            }
        }
    }

    @Test
    void aNewerFormatAsksForAnUpgrade() throws IOException {
        Path file = Files.writeString(folder.resolve("new.model"), "occipi-model 2 anything\n");
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("Upgrade Occipi");
    }

    @Test
    void aModelThatIsNotFiniteLeavesTheOldFile() throws IOException {
        Path file = saved();
        Model broken = new Model("mdrm", List.of(), List.of(), Map.of("centre", Model.scalar(Double.NaN)));
        assertThatThrownBy(() -> ModelFile.write(broken, file)).isInstanceOf(BadInputException.class);
        assertIsTheModel(ModelFile.read(file));
    }
}
