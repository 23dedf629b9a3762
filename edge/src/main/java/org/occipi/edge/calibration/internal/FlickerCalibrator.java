package org.occipi.edge.calibration.internal;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Assessment;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trials;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.recording.Recording;

/** Calibration for flickering targets, judged by the live score: the recording is replayed as the daemon would see it. */
public final class FlickerCalibrator implements Calibrator, Judgement.Source {
    private final DecoderConfig configured;
    private final List<Double> namesHz;

    public FlickerCalibrator(DecoderConfig configured, List<Double> namesHz) {
        this.configured = configured;
        this.namesHz = List.copyOf(namesHz);
    }

    @Override
    public String kind() {
        return Objects.requireNonNullElse(configured.type(), DecoderType.EVIDENCE)
                .kind();
    }

    @Override
    public String name() {
        return "ssvep";
    }

    @Override
    public boolean flickers() {
        return true;
    }

    @Override
    public Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return judge(recording, inUse, adaptation).assessment();
    }

    /** The first round. The lights flickered as the model in use asks. */
    @Override
    public Judgement judge(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        boolean mdrmInUse =
                configured.type() == null && inUse != null && inUse.kind().equals(DecoderType.MDRM.kind());
        DecoderConfig config = mdrmInUse ? configured.withType(DecoderType.MDRM) : configured;
        TunedLights lights = TunedLights.of(inUse, namesHz);
        LabelledRecording labelled = labelled(recording, config);
        CrossValidation validation = new CrossValidation(config, lights.flickerHz(), null);
        Model model = LightTuning.named(validation.fit(List.of(labelled)), namesHz);
        Scorecard fresh = validation.heldOut(List.of(labelled));
        Scorecard old = validation.score(labelled, inUse, adaptation);
        boolean noWorse = fresh.merit() >= old.merit();
        Scorecard better = noWorse ? fresh : old;
        List<LightResponse> responses = lights.responses(better);
        return new Judgement(
                new Assessment(model, fresh.quality(), noWorse, fresh.describeBeside(old) + lights.describe(responses)),
                responses,
                FrequencySearch.plan(config, lights, labelled, better));
    }

    static LabelledRecording labelled(Recording recording, DecoderConfig config) {
        return new LabelledRecording(
                recording, Trials.of(recording.events(), recording.format().rateHz()), config.mains());
    }
}
