package org.occipi.edge.calibration;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Step;
import org.occipi.edge.model.Model;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;

/** What calibration needs to know of a way of selecting. */
public interface Paradigm {
    /** Names the family of models that it fits; those of different families are stored apart. */
    String kind();

    /** How many times each round of trials asks for rest. A round asks for every target once. */
    default int restTrialsPerRound() {
        return 1;
    }

    /**
     * What else the recording must note of this step, on the step's clock. Called on the control thread.
     *
     * @param cuedTarget the target to be looked at, or {@code Decision.NONE} at rest
     */
    default Optional<Event> marker(Step step, int cuedTarget) {
        return Optional.empty();
    }

    /**
     * Fits a model to a calibration, cross-validates it, and tries the model in use on the same trials.
     *
     * @param inUse null for the generic model
     * @param adaptation what the model in use had learnt online before the calibration
     * @throws org.occipi.hal.BadInputException if the recording holds too little usable signal
     */
    Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation);
}
