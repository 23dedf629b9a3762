package org.occipi.edge.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.Judgement;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.hal.recording.Recording;

/**
 * Calibration for flickering targets.
 *
 * @deprecated use {@link Calibrator#ssvep}, to which this passes every call
 */
@Deprecated
public final class SsvepParadigm implements Paradigm {
    private final Calibrator calibrator;

    public SsvepParadigm(DecoderConfig config, List<Double> frequenciesHz) {
        calibrator = Calibrator.ssvep(config, frequenciesHz);
    }

    @Override
    public String kind() {
        return calibrator.kind();
    }

    @Override
    public boolean flickers() {
        return calibrator.flickers();
    }

    @Override
    public Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return calibrator.assess(recording, inUse, adaptation);
    }

    @Override
    public String name() {
        return calibrator.name();
    }

    @Override
    public Judgement judge(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return Judgement.by(calibrator, recording, inUse, adaptation);
    }
}
