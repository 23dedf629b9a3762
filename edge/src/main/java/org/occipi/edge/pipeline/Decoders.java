package org.occipi.edge.pipeline;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.evidence.EvidenceDecoder;
import org.occipi.edge.evidence.EvidenceTrainer;
import org.occipi.edge.evidence.GenericModel;
import org.occipi.edge.mdrm.MdrmDecoder;
import org.occipi.edge.mdrm.MdrmTrainer;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.Trainer;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/** The one place that builds decoders and trainers. */
public final class Decoders {
    private Decoders() {}

    /**
     * A decoder for this signal, whose targets are indices into {@code frequenciesHz}. It may be {@link org.occipi.edge.decode.Adaptive}.
     *
     * @param model null to decode without calibration
     * @throws BadInputException if the model does not suit the electrodes or frequencies
     */
    public static Decoder decoder(
            DecoderConfig config, @Nullable Model model, SignalFormat format, List<Double> frequenciesHz) {
        if (typeOf(config, model) == DecoderType.MDRM) {
            if (model == null) {
                throw new BadInputException(
                        "The mdrm decoder needs a model of the person. Make one with 'occipi train --decoder mdrm' or 'occipi calibrate', or use the evidence decoder, which needs none.");
            }
            return new MdrmDecoder(format, frequenciesHz, model, config.sensitivity());
        }
        return new EvidenceDecoder(
                format,
                frequenciesHz,
                model == null ? GenericModel.builtIn() : model,
                config.sensitivity(),
                config.adapt());
    }

    /** A trainer of the configured decoder, for these electrodes and targets. */
    public static Trainer<?> trainer(DecoderConfig config, SignalFormat format, List<Double> frequenciesHz) {
        if (typeOf(config, null) == DecoderType.MDRM) {
            return new MdrmTrainer(format, frequenciesHz);
        }
        return new EvidenceTrainer(format, frequenciesHz);
    }

    private static DecoderType typeOf(DecoderConfig config, @Nullable Model model) {
        if (model != null) {
            return model.kind().equals(MdrmDecoder.KIND) ? DecoderType.MDRM : DecoderType.EVIDENCE;
        }
        return Objects.requireNonNullElse(config.type(), DecoderType.EVIDENCE);
    }
}
