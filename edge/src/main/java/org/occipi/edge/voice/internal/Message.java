package org.occipi.edge.voice.internal;

import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;

/** One thing that the box tells the person. The voice, the screen, the page and {@code say} all take their words from it. */
public record Message(Phrase phrase, List<Object> arguments) {
    /** A carer's own words, which no language changes. */
    public static Message text(String text) {
        return Phrase.TEXT.with(text);
    }

    /** Joins the parts in pairs with a phrase that has two places. */
    public static Message join(Phrase joint, List<Message> parts) {
        return parts.stream().reduce(joint::with).orElse(text(""));
    }

    public String in(Language language) {
        Object[] words = arguments.stream()
                .map(argument -> argument instanceof Message inner ? inner.in(language) : argument)
                .toArray();
        return new MessageFormat(language.pattern(phrase.name().toLowerCase(Locale.ROOT)), language.locale())
                .format(words);
    }

    public String english() {
        return in(Language.EN);
    }

    public Map<String, Object> json(Language language) {
        return Json.object("text", in(language), "severity", Words.of(phrase.severity()));
    }
}
