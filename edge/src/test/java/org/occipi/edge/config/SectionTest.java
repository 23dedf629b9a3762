package org.occipi.edge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SectionTest {
    private enum Kind {
        CYTON,
        CYTON_DAISY
    }

    @TempDir
    Path folder;

    private static Section parse(String text) {
        return YamlFile.parse(text, Path.of("/etc/box/occipi.yaml"));
    }

    @Test
    void aPathMayStartAtTheUsersHome() {
        assertThat(parse("a: ~/state").path("a")).contains(Path.of(System.getProperty("user.home"), "state"));
    }

    @Test
    void aTypoNamesItsLineAndTheNearestKey() {
        assertThatThrownBy(() ->
                        parse("mqtt:\n  url: x\n  prefx: y\n").section("mqtt").allow("url", "prefix", "username"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("occipi.yaml, line 3", "'mqtt.prefx'", "Did you mean 'prefix'?");
    }

    @Test
    void valuesAreReadAsPeopleTypeThem() {
        Section section = parse(
                "a: Yes\nb: [13 Hz, 8.57, '21']\nc: Cyton_Daisy\nd: \u201Cliving room\u201D\ne:\u00A0007\nf: ../anna.model\ng:\n");
        assertThat(section.flag("a", false)).isTrue();
        assertThat(section.numbers("b", 1, 100)).containsExactly(13.0, 8.57, 21.0);
        assertThat(section.choice("c", Kind.class)).isEqualTo(Kind.CYTON_DAISY);
        assertThat(section.text("d")).isEqualTo("living room");
        assertThat(section.text("e")).isEqualTo("007");
        assertThat(section.path("f")).contains(Path.of("/etc/anna.model"));
        assertThat(section.section("g").keys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: [8,57, 10] | decimal comma",
                "a: [13, x] | must be a number",
                "a: [.nan] | must be a number",
                "a: [130] | between 1 and 100",
                "a: 13 | must be a list",
                "a: [13 | not valid YAML",
                "a:[13] | space after the colon",
                "{a: [1], a: [2]} | given twice",
                "{b: &b [1], a: *b} | aliases"
            })
    void badInputNamesItsCause(String yaml, String cause) {
        assertThatThrownBy(() -> parse(yaml).numbers("a", 1, 100))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a:", "a:   # later", "a: ~", "a: null", "{a: , b: 1}", "{a}"})
    void noDefaultStandsInForABlankValue(String yaml) {
        Section section = parse(yaml);
        assertThat(section.has("a")).isTrue();
        assertThat(section.optionalText("a")).isEmpty();
        assertThat(section.path("a")).isEmpty();
        List<Runnable> readers = List.of(
                () -> section.flag("a", true),
                () -> section.integer("a", 0, 0, 1),
                () -> section.text("a", "b"),
                () -> section.choice("a", Kind.CYTON_DAISY),
                () -> section.numbers("a", 0, 1),
                () -> section.sections("a"));

        assertThat(readers)
                .allSatisfy(read -> assertThatThrownBy(read::run).hasMessageContaining("line 1: 'a' has no value"));
    }

    @Test
    void aListWithoutSpacesIsNotMistakenForDecimals() {
        assertThat(parse("a: [13,17,21]").numbers("a", 1, 100)).containsExactly(13.0, 17.0, 21.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void everyEncodingGivesTheSameText(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("box.yaml"), "# caf\u00E9\r\nroom: K\u00FCche\r\n".getBytes(encoding));
        assertThat(YamlFile.read(file).text("room")).isEqualTo("K\u00FCche");
    }

    @Test
    void sizeAndNestingAreLimited() throws IOException {
        assertThatThrownBy(() -> parse("a: " + "[".repeat(50_000))).hasMessageContaining("levels deep");
        Path large = Files.writeString(folder.resolve("large.yaml"), "#".repeat(300_000));
        assertThatThrownBy(() -> YamlFile.read(large)).hasMessageContaining("256 KiB");
    }
}
