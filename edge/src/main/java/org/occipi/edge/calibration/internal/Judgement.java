package org.occipi.edge.calibration.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Assessment;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.recording.Recording;

/**
 * All that a calibration shows.
 *
 * @param lights how the person answers each light under the better model; empty if the paradigm does not tell
 * @param search present if a weak light could be tried at other frequencies
 */
public record Judgement(Assessment assessment, List<LightResponse> lights, Optional<FrequencySearch> search) {
    /** A calibrator that also tells the lights apart. */
    public interface Source {
        Judgement judge(Recording recording, @Nullable Model inUse, @Nullable Model adaptation);
    }

    /** As much as the calibrator can tell; the arguments are those of {@link Calibrator#assess}. */
    public static Judgement by(
            Calibrator calibrator, Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return calibrator instanceof Source source
                ? source.judge(recording, inUse, adaptation)
                : new Judgement(calibrator.assess(recording, inUse, adaptation), List.of(), Optional.empty());
    }
}
