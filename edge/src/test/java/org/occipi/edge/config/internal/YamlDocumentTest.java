package org.occipi.edge.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.config.Section;

class YamlDocumentTest {
    private static YamlDocument document(String text) {
        return new YamlDocument(text, Path.of("test.yaml"));
    }

    @Test
    void everyOtherLineAndCommentStays() {
        YamlDocument edited = document("""
                        # Zoë's box \uD83D\uDCA1
                        mqtt:
                            url: tcp://old:1883   # the broker
                            username: box
                            prefix: home

                        # The plugs.
                        switches:   # by name
                        web: {port: 80}
                        """)
                .with("mqtt.url", "ssl://new:8883")
                .without("mqtt.username")
                .with("mqtt.ca_file", "/etc/ca.pem")
                .withEntries("switches", Map.of("big lamp", Map.of("kind", "tasmota")))
                .with("web.enabled", true)
                .with("control.menus.home", List.of(Map.of("switch", "big lamp")));
        assertThat(edited.text()).isEqualTo("""
                # Zoë's box \uD83D\uDCA1
                mqtt:
                    url: ssl://new:8883   # the broker
                    prefix: home
                    ca_file: /etc/ca.pem

                # The plugs.
                switches:   # by name
                  big lamp: {kind: tasmota}
                web:
                  port: 80
                  enabled: true

                control:
                  menus:
                    home:
                      - {switch: big lamp}
                """);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void theItemsOfAListKeepTheirCommentsWhenOthersComeGoOrMove(int indent) {
        String items = """
                - {say: "Yes"}   # first
                - {say: gone}
                # She asked for this.
                - say: "No"
                  label: nein
                """;
        String moved = """
                # She asked for this.
                - say: "No"
                  label: nein
                - {say: new}
                - {say: "Yes"}   # first
                """;
        YamlDocument edited = document("words:   # her own\n" + items.indent(indent) + "# The end.\n")
                .with(
                        "words",
                        List.of(Map.of("say", "No", "label", "nein"), Map.of("say", "new"), Map.of("say", "Yes")));
        assertThat(edited.text()).isEqualTo("words:   # her own\n" + moved.indent(indent) + "# The end.\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a\": {\"x\": 1, \"y\": 2}, \"b\": 1}",
                "a:\r\n  x: 1\r\n  y: 2\r\nb: 1",
                "a:\n  x: &one 1\n  y: 2\nb: *one\n",
                "b: &one 1\na:\n  y: 2\n  x: *one\n",
                "---\nb: 1\na:\n  y: 2\n  x: |\n    long\n    text\n\n...\n",
                "a:\n  ? x\n  : 1\n  y: \u201C2\u201D\nb: 1"
            })
    void anyLayoutChangesInTheOneValueOnly(String text) {
        Section root = document(text).with("a.x", "new").with("a.z", 3).root();
        assertThat(List.of("x", "y", "z")).map(root.section("a")::text).containsExactly("new", "2", "3");
        assertThat(root.text("b")).isEqualTo("1");
    }

    @Test
    void anyTextReadsBackAsItselfAsAKeyAndAsAValue() {
        List<String> pieces = List.of(
                "a",
                "1",
                " ",
                ":",
                ": ",
                "#",
                " #",
                "\n",
                "\r",
                "\t",
                "\"",
                "'",
                "\\",
                "{",
                "}",
                "[",
                "]",
                ",",
                "&",
                "*",
                "!",
                "-",
                "~",
                "null",
                "//",
                ".",
                "%",
                "|",
                "\u00A0",
                "\u200B",
                "\u201C",
                "\u201D",
                "\u001b",
                "\u0085",
                "\u2028",
                "ü",
                "\uD83D\uDCA1");
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            StringBuilder name = new StringBuilder();
            random.ints(1 + random.nextInt(4), 0, pieces.size()).forEach(i -> name.append(pieces.get(i)));
            String text = name.toString();
            YamlDocument edited = document("# kept\nb: 1\n")
                    .withEntries("a", Map.of(text, Map.of("topic", text)))
                    .with("b", text);
            assertThat(edited.text()).startsWith("# kept");
            assertThat(edited.root().keys()).containsExactly("b", "a");
            assertThat(edited.root().text("b")).isEqualTo(text);
            assertThat(edited.root().section("a").section(text).text("topic")).isEqualTo(text);
        }
    }
}
