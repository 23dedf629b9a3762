package org.occipi.edge.pipeline;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.evidence.EvidenceDecoder;
import org.occipi.edge.evidence.EvidenceTrainer;
import org.occipi.edge.evidence.GenericModel;
import org.occipi.edge.mdrm.MdrmDecoder;
import org.occipi.edge.mdrm.MdrmTrainer;
import org.occipi.edge.mdrm.Transfer;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.Trainer;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/** The one place that builds SSVEP decoders and trainers. */
public final class Decoders {
    private Decoders() {}

    /**
     * A decoder for this signal, whose targets are indices into {@code frequenciesHz}. It may be adaptive.
     *
     * @param model null to decode without calibration
     * @throws BadInputException if the model does not suit the electrodes or frequencies
     */
    public static Decoder decoder(
            DecoderConfig config, @Nullable Model model, SignalFormat format, List<Double> frequenciesHz) {
        Model used = model != null
                ? model
                : builtIn(config)
                        .orElseThrow(
                                () -> new BadInputException("The mdrm decoder needs a model of the person. Make one"
                                        + " with 'occipi train --decoder mdrm' or 'occipi calibrate', or use the evidence"
                                        + " decoder, which needs none."));
        DecoderType type = Suitability.typeOf(used, config.type());
        if (!used.isGeneric()) {
            Suitability.checkPersonal(used, format, frequenciesHz);
        }
        checkTargets(format, frequenciesHz);
        return switch (type) {
            case EVIDENCE -> new EvidenceDecoder(format, frequenciesHz, used, config.sensitivity(), config.adapt());
            case MDRM -> new MdrmDecoder(format, frequenciesHz, used, config.sensitivity());
        };
    }

    /** A trainer of the configured decoder, for these electrodes and targets. For mdrm it borrows from nobody. */
    public static Trainer<?> trainer(DecoderConfig config, SignalFormat format, List<Double> frequenciesHz) {
        checkTargets(format, frequenciesHz);
        return config.type() == DecoderType.MDRM
                ? new MdrmTrainer(format, frequenciesHz)
                : new EvidenceTrainer(format, frequenciesHz);
    }

    /** An mdrm trainer that moves each centre a share lambda towards other people's. */
    public static Trainer<?> borrowingTrainer(
            SignalFormat format, List<Double> frequenciesHz, Transfer method, double lambda) {
        checkTargets(format, frequenciesHz);
        return new MdrmTrainer(format, frequenciesHz, method, lambda);
    }

    /** The generic model that the configured decoder ships with, if it has one. */
    public static Optional<Model> builtIn(DecoderConfig config) {
        return config.type() == DecoderType.MDRM ? Optional.empty() : Optional.of(GenericModel.builtIn());
    }

    /** Throws {@link BadInputException} unless these targets can be told apart in this signal. */
    public static void checkTargets(SignalFormat format, List<Double> frequenciesHz) {
        Suitability.checkTargets(format, frequenciesHz);
    }
}
