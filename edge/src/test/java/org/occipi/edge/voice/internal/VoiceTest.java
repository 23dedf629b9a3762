package org.occipi.edge.voice.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.hal.internal.Words;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;

class VoiceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everyLanguageHasEveryPhraseWithItsPlaces(Language language) {
        assertThat(language.bundle().getLocale()).isEqualTo(language.locale());
        assertThat(language.bundle().keySet())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Phrase.values()).map(Words::of).toList());
        for (Phrase phrase : Phrase.values()) {
            String pattern = language.pattern(Words.of(phrase));
            assertThat(pattern).isNotBlank().doesNotContain("'");
            // The reason for a disarm is for the carer, and exists in English alone.
            if (phrase != Phrase.DISARMED) {
                assertThat(places(pattern)).as(pattern).isEqualTo(places(Language.EN.pattern(Words.of(phrase))));
            }
        }
    }

    private static Set<String> places(String pattern) {
        return Pattern.compile("\\{[^}]*}")
                .matcher(pattern)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @EnumSource
    void espeakRendersAPromptInEachLanguage(Language language) throws IOException {
        Path sound = folder.resolve("said.wav");
        try (Voice voice = new Voice(List.of(Needs.program("espeak-ng"), "-w", sound.toString()))) {
            voice.say(Phrase.BELL_RINGS.with().in(language), language);
            // More than a second and a half of 16-bit sound at 22 kHz.
            Await.until("it has been spoken", () -> sound.toFile().length() > 66_000);
            assertThat(voice.problem()).isEmpty();
        }
        assertThat(Files.readAllBytes(sound)).startsWith("RIFF".getBytes());
    }

    @Test
    void aNewLineCutsTheOldOneShortAndLabelsStayText() throws IOException {
        Path heard = folder.resolve("heard");
        try (Voice voice = new Voice(List.of("sh", "-c", "cat >>\"$0\"; exec sleep 600", heard.toString()))) {
            voice.say("first", Language.EN);
            Await.until("the first line is being spoken", () -> heard.toFile().length() > 0);
            voice.say("-w $(x) [[[é]]", Language.FR);
            Await.until("the second is", () -> heard.toFile().length() > 6);
            assertThat(voice.problem()).isEmpty();
        }
        assertThat(Files.readString(heard)).isEqualTo("first\n-w $(x) (((é))\n");
    }

    @Test
    void aMissingProgramOrSpeakerIsAProblemWithARemedy() {
        try (Voice missing = new Voice(List.of(folder.resolve("none").toString()));
                Voice mute = new Voice(List.of("sh", "-c", "cat; echo 'error: No such file or directory' >&2"))) {
            missing.say("hello", Language.EN);
            mute.say("hello", Language.EN);
            Await.until(
                    "both have failed",
                    () -> missing.problem().isPresent() && mute.problem().isPresent());
            assertThat(missing.problem().orElseThrow()).contains("apt install espeak-ng");
            assertThat(mute.problem().orElseThrow()).contains("speaker");
        }
    }
}
