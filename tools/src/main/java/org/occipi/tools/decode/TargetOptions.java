package org.occipi.tools.decode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.training.Trials;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose a decoder and its targets, as a picocli mixin. */
public final class TargetOptions {
    @Option(
            names = "--decoder",
            paramLabel = "evidence|mdrm",
            description = "The decoder. Default: the model's own, or else evidence.")
    private @Nullable DecoderType type;

    @Option(
            names = "--frequencies",
            split = ",",
            paramLabel = "HZ",
            converter = Hertz.class,
            description = "The LEDs' frequencies, as in 13,17,21.")
    private List<Double> frequenciesHz = new ArrayList<>();

    /** The default configuration with the chosen decoder. */
    public DecoderConfig config() {
        return DecoderConfig.DEFAULT.withType(type);
    }

    /** None unless they were given. */
    public List<Double> frequenciesHz() {
        return List.copyOf(frequenciesHz);
    }

    /** Reads a frequency as annotations write it. */
    static final class Hertz implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double hertz = Trials.frequencyOf(text).orElse(0);
            if (hertz == 0) {
                throw new TypeConversionException("'" + text + "' is not a frequency such as 13 or 8.57");
            }
            return hertz;
        }
    }
}
