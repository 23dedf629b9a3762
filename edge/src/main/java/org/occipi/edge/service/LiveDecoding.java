package org.occipi.edge.service;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.hal.SignalFormat;

/** The running pipeline, for the services that look at its input or change its model. Any thread may call. */
public interface LiveDecoding {
    SignalFormat format();

    List<Double> frequenciesHz();

    /** The raw frames from now on. A reader that falls some seconds behind gets a gap; it never delays decoding. */
    SampleTap tap();

    /**
     * Decodes with this model from the next samples on. Builds the decoder on the calling thread.
     *
     * @param model null for the generic one
     * @param adaptationFile where this person's online adaptation is resumed from and kept
     * @throws org.occipi.hal.BadInputException if the model does not suit the electrodes or frequencies
     */
    void use(@Nullable Model model, Path adaptationFile);
}
