package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Text as people save it gives the same result as the clean file. */
class SavedTextTest {
    @TempDir
    Path folder;

    private static String eachLine(String text, UnaryOperator<String> change) {
        return text.lines()
                .map(line -> line.startsWith("%") ? line : change.apply(line))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String separated(String text, String separator) {
        return eachLine(text, line -> line.replaceAll(", ?|\t", separator));
    }

    static Stream<Arguments> forms() {
        Map<String, UnaryOperator<String>> texts = new LinkedHashMap<>();
        texts.put("byte-order mark", text -> "\uFEFF" + text);
        texts.put("CRLF", text -> text.replace("\n", "\r\n"));
        texts.put("CR", text -> text.replace("\n", "\r"));
        texts.put("no final line end", String::strip);
        texts.put("commas", text -> separated(text, ","));
        texts.put("tabs", text -> separated(text, "\t"));
        texts.put("semicolons and decimal commas", text -> separated(text, ";").replace('.', ','));
        texts.put(
                "quoted decimal commas",
                text -> eachLine(separated(text, "\",\""), line -> '"' + line.replace('.', ',') + '"'));
        texts.put("lines in quotes", text -> eachLine(separated(text, "\t"), line -> '"' + line + '"'));
        texts.put("extra column", text -> eachLine(separated(text, ","), line -> line + ",checked"));
        texts.put("empty columns", text -> separated(text, ",").replace("\n", ",,\n"));
        texts.put("title", text -> "Anna's \"first session, 2026\n\n" + text);
        texts.put("blank rows", text -> separated(text, ",").replace("\n", "\n\n,,,\n"));
        texts.put(
                "cut last line",
                text -> text + text.lines().reduce((a, b) -> b).orElseThrow().substring(0, 12));
        texts.put("zeros after a power cut", text -> text + "\0".repeat(3000));
        texts.put("decomposed accents", text -> text.replaceFirst("ü", "u\u0308"));
        Map<String, Function<String, byte[]>> forms = new LinkedHashMap<>();
        texts.forEach(
                (name, change) -> forms.put(name, text -> change.apply(text).getBytes(StandardCharsets.UTF_8)));
        forms.put("UTF-16", text -> text.getBytes(StandardCharsets.UTF_16));
        forms.put("UTF-16 without a mark", text -> text.getBytes(StandardCharsets.UTF_16LE));
        forms.put("legacy code page", text -> text.getBytes(Charset.forName("windows-1252")));
        return forms.entrySet().stream().map(form -> Arguments.of(form.getKey(), form.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void givesTheSameResult(String name, Function<String, byte[]> save) throws IOException {
        for (String clean : List.of(
                Samples.csv(), Samples.brainFlow(), Samples.gui3(), Samples.gui6(), Samples.sdRows(250, 40, 8))) {
            assertThat(Read.of(Files.write(folder.resolve("saved"), save.apply(clean))))
                    .as("%s: %.30s", name, clean)
                    .isEqualTo(Read.of(Files.writeString(folder.resolve("clean"), clean)));
        }
    }

    @Test
    void theCleanFilesHoldWhatWasWritten() throws IOException {
        for (String clean : List.of(Samples.csv(), Samples.brainFlow(), Samples.gui3(), Samples.gui6())) {
            Read read = Read.of(Files.writeString(folder.resolve("clean"), clean));

            assertThat(read.format().rateHz()).isEqualTo(250);
            assertThat(read.microvolts().get(1))
                    .isEqualTo(IntStream.range(0, Samples.ROWS)
                            .mapToObj(row -> Samples.value(row, 1))
                            .toList());
            assertThat(read.gaps()).isEmpty();
            assertThat(read.events())
                    .isEqualTo(
                            clean.startsWith("time")
                                    ? List.of(
                                            new Event(0, 0.4, "rest"),
                                            new Event(0.4, 0.4, "Küche"),
                                            new Event(0.8, 0.4, "13"))
                                    : List.of(new Event(0.2, 0, "2")));
        }
    }
}
