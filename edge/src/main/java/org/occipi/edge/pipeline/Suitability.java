package org.occipi.edge.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.Trials;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;

/** Refuses a model, a signal and targets that do not go together, in words that name the remedy. */
final class Suitability {
    private static final int MIN_TARGETS = 2;
    private static final int MAX_TARGETS = 8;
    private static final double MIN_TARGET_HZ = 3;
    private static final double MAX_TARGET_HZ = 80;
    private static final String NEW_MODEL = "make a new model with 'occipi train' or 'occipi calibrate'.";

    private Suitability() {}

    static void checkTargets(SignalFormat format, List<Double> frequenciesHz) {
        FrontEnd.check(format);
        if (frequenciesHz.size() < MIN_TARGETS || frequenciesHz.size() > MAX_TARGETS) {
            throw new BadInputException(
                    "Occipi tells " + MIN_TARGETS + " to " + MAX_TARGETS + " targets apart, and here "
                            + (frequenciesHz.size() == 1 ? "is one" : "are " + frequenciesHz.size()) + ": "
                            + Trials.describe(frequenciesHz) + ". Name the frequencies of the LEDs.");
        }
        for (int target = 0; target < frequenciesHz.size(); target++) {
            double hertz = frequenciesHz.get(target);
            double highestHz = Math.min(MAX_TARGET_HZ, format.rateHz() / 2 - 1);
            if (!(hertz >= MIN_TARGET_HZ && hertz <= highestHz)) {
                throw new BadInputException(
                        "At a sampling rate of " + Json.hertz(format.rateHz())
                                + " Hz a target must lie between " + Trials.describe(List.of(MIN_TARGET_HZ)) + " and "
                                + Json.hertz(highestHz) + " Hz, and " + Trials.describe(List.of(hertz))
                                + " does not. Choose another frequency; if it is a recording's event code, map it with --events.");
            }
            if (Trial.indexOf(hertz, frequenciesHz) != target) {
                throw new BadInputException(
                        "The target " + Json.hertz(hertz) + " Hz is named twice. Give each LED its own frequency.");
            }
        }
    }

    /** The decoder that reads a model, which must be the configured one if any is. */
    static DecoderType typeOf(Model model, @Nullable DecoderType configured) {
        DecoderType type = Stream.of(DecoderType.values())
                .filter(candidate -> candidate.kind().equals(model.kind()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The model is of the kind '" + model.kind()
                        + "', which does not decode flicker. Use an evidence or mdrm model."));
        if (configured != null && configured != type) {
            throw new BadInputException("The model is for the " + type.kind() + " decoder, but " + configured.kind()
                    + " was asked for. Leave out the decoder's type, or " + NEW_MODEL);
        }
        return type;
    }

    /** A personal model needs its own electrodes and targets, in any order. */
    static void checkPersonal(Model model, SignalFormat format, List<Double> frequenciesHz) {
        if (model.channels().size() != format.channelCount()
                || model.channels().stream().anyMatch(name -> format.indexOf(name) < 0)) {
            throw new BadInputException("The model is for the electrodes " + String.join(", ", model.channels())
                    + ", but the signal has " + String.join(", ", format.channels())
                    + ". Correct the channels' names, or " + NEW_MODEL);
        }
        if (model.frequenciesHz().size() != frequenciesHz.size()
                || model.frequenciesHz().stream().anyMatch(hertz -> Trial.indexOf(hertz, frequenciesHz) < 0)) {
            throw new BadInputException("The model is for the frequencies " + Trials.describe(model.frequenciesHz())
                    + ", but the targets are " + Trials.describe(frequenciesHz) + ". Correct the frequencies, or "
                    + NEW_MODEL);
        }
    }
}
