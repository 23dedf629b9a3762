package org.occipi.edge.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.FlashCalibrator;
import org.occipi.edge.calibration.internal.FlickerCalibrator;
import org.occipi.edge.model.Model;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.recording.Recording;

/** The part of a paradigm that cues a calibration, and fits and judges its model. */
public interface Calibrator {
    /** For lights that flicker. */
    static Calibrator ssvep(DecoderConfig config, List<Double> frequenciesHz) {
        return new FlickerCalibrator(config, frequenciesHz);
    }

    /** For lights that flash in turn. */
    static Calibrator p300(P300Config config, Mains mains) {
        return new FlashCalibrator(config, mains);
    }

    /** Names the family of models that it fits; those of different families are stored apart. */
    String kind();

    /** The paradigm's name in the configuration. */
    default String name() {
        return kind();
    }

    /** What to ask of the person for a light, which is counted from 1. */
    default String instruction(int light, Number hertz) {
        return "Look at light " + light + " (" + hertz + " Hz).";
    }

    /** Whether the lights flicker at their frequencies, so that rest must be learnt too, or flash in turn. */
    boolean flickers();

    /**
     * Fits a model to a calibration, cross-validates it, and tries the model in use on the same trials.
     *
     * @param inUse null for the generic model
     * @param adaptation what the model in use had learnt online before the calibration
     * @throws org.occipi.hal.BadInputException if the recording holds too little usable signal
     */
    Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation);
}
