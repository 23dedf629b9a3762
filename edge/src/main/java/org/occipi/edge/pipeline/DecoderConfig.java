package org.occipi.edge.pipeline;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.Section;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.quality.Mains;

/**
 * The {@code decoder} section.
 *
 * @param model null to decode without calibration
 * @param type null for the model's own, or without a model the default one
 * @param adapt whether the decoder goes on learning from its confident selections
 */
public record DecoderConfig(
        @Nullable Path model, @Nullable DecoderType type, Sensitivity sensitivity, boolean adapt, Mains mains) {
    public static final DecoderConfig DEFAULT = new DecoderConfig(null, null, Sensitivity.DEFAULT, true, Mains.AUTO);

    public static DecoderConfig read(Section section) {
        section.allow("model", "type", "sensitivity", "adapt", "mains");
        return new DecoderConfig(
                section.path("model").orElse(null),
                section.has("type") ? section.choice("type", DecoderType.class) : null,
                section.choice("sensitivity", DEFAULT.sensitivity),
                section.flag("adapt", DEFAULT.adapt),
                mains(section));
    }

    private static Mains mains(Section section) {
        String text = section.text("mains", "auto");
        return switch (text.toLowerCase(Locale.ROOT).replaceFirst("(\\.0)? ?(hz)?$", "")) {
            case "auto" -> Mains.AUTO;
            case "50" -> Mains.HZ_50;
            case "60" -> Mains.HZ_60;
            case "off", "false", "no" -> Mains.OFF;
            default -> throw section.error("mains", "must be auto, 50, 60 or off, not '" + text + "'.");
        };
    }

    public DecoderConfig withType(@Nullable DecoderType other) {
        return new DecoderConfig(model, other, sensitivity, adapt, mains);
    }

    public DecoderConfig withSensitivity(Sensitivity other) {
        return new DecoderConfig(model, type, other, adapt, mains);
    }

    public DecoderConfig withAdapt(boolean other) {
        return new DecoderConfig(model, type, sensitivity, other, mains);
    }
}
