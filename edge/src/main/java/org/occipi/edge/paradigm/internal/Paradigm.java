package org.occipi.edge.paradigm.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.config.Section;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.internal.paradigm.SelectionParadigm;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.Selection;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;

/** A way of selecting, with everything in which it differs from the others. Immutable. */
public interface Paradigm extends SelectionParadigm {
    /** Builds the decoder for a model, or with null for a person who has none. */
    @FunctionalInterface
    interface DecoderFactory {
        Decoder create(@Nullable Model model, Sensitivity sensitivity);
    }

    /**
     * A synthetic person in front of the lights.
     *
     * @param onLit to be told the index of each LED that lights
     * @param model their calibration, if the paradigm needs one
     */
    record SimulatedUser(SampleStream eeg, IntConsumer onLit, Optional<Model> model) {}

    /** The paradigm of a configuration, which hands it out under its released name. */
    static Paradigm of(SelectionParadigm released) {
        return (Paradigm) released;
    }

    /** The keys at the top of the configuration that are its own. */
    List<String> sections();

    /** This paradigm with the settings of those sections. */
    Paradigm configured(Section root, int targets);

    /** Reads the {@code stimulus} section of a box with this signal. */
    StimulusConfig readStimulus(Section section, SignalFormat format);

    /** Reads the same section for its pins alone, in any role. */
    StimulusConfig readWiring(Section section);

    /** Whether samples may wait in the port between steps. */
    boolean allowsReadPacing();

    DecoderFactory decoders(DecoderConfig config, SignalFormat format, StimulusService stimulus, LongSupplier clockNs);

    /** The live decoder wired to no lights, for checking and timing. It takes its lights to be showing. */
    Decoder dryRunDecoder(
            DecoderConfig config,
            @Nullable Model model,
            SignalFormat format,
            List<Double> frequenciesHz,
            LongSupplier clockNs);

    /** What cues a calibration, and fits and judges its model. */
    Calibrator calibrator(DecoderConfig config, List<Double> frequenciesHz);

    /** What to tell the carer while there is no model; empty if none is needed. */
    Optional<String> missingModelAdvice();

    /** Whether the model is of a kind that this paradigm fits. */
    boolean reads(Model model);

    /**
     * Returns what the model suits, as in "these electrodes".
     *
     * @throws org.occipi.hal.BadInputException if no decoder can be built from it
     */
    String checkModel(DecoderConfig config, @Nullable Model model, SignalFormat format, List<Double> frequenciesHz);

    /** Runs the live decoder over a recording, and reports its selections and any faults in the signal. */
    void replay(
            Recording recording,
            @Nullable Model model,
            List<Double> frequenciesHz,
            DecoderConfig config,
            Consumer<Selection> selections,
            Consumer<String> faults);

    SimulatedUser simulate(SignalFormat format, List<Double> frequenciesHz, Gaze gaze, long seed);
}
