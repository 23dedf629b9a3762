package org.occipi.edge.voice.internal;

import java.util.Locale;
import java.util.ResourceBundle;

/** The languages of what the person hears and reads. */
public enum Language {
    EN,
    FR,
    DE,
    ES;

    /** As browsers and espeak-ng name it. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    Locale locale() {
        return Locale.forLanguageTag(code());
    }

    String pattern(String key) {
        return bundle().getString(key);
    }

    ResourceBundle bundle() {
        return ResourceBundle.getBundle(Language.class.getPackageName() + ".phrases", locale());
    }
}
