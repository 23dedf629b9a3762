package org.occipi.edge.paradigm.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.config.Section;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.edge.quality.SignalLog;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.Selection;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;

/** SSVEP: every light flickers at its own frequency, and the EEG follows the one that is looked at. */
public record Flickering() implements Paradigm {
    @Override
    public List<String> sections() {
        return List.of();
    }

    @Override
    public Paradigm configured(Section root, int targets) {
        return this;
    }

    @Override
    public StimulusConfig readStimulus(Section section, SignalFormat format) {
        StimulusConfig stimulus = StimulusConfig.read(section);
        FrontEnd.check(format);
        try {
            Decoders.checkTargets(format, stimulus.frequenciesHz());
        } catch (BadInputException e) {
            throw section.error("frequencies", "cannot be decoded. " + e.getMessage());
        }
        return stimulus;
    }

    @Override
    public StimulusConfig readWiring(Section section) {
        boolean decodes = section.has("remotes")
                || section.has("asleep")
                || section.choice("driver", StimulusConfig.Driver.NONE) == StimulusConfig.Driver.SCREEN;
        return decodes ? StimulusConfig.read(section) : StimulusConfig.readStimulusOnly(section);
    }

    @Override
    public Timings timings() {
        return new Timings(10, 1, 5, 60);
    }

    @Override
    public boolean allowsReadPacing() {
        return true;
    }

    @Override
    public DecoderFactory decoders(
            DecoderConfig config, SignalFormat format, StimulusService stimulus, LongSupplier clockNs) {
        List<Double> namesHz = stimulus.frequenciesHz();
        // Where the lights cannot be retuned, a model for retuned ones is refused like any for other frequencies.
        return (model, sensitivity) -> Decoders.decoder(
                config.withSensitivity(sensitivity),
                model,
                format,
                stimulus.mayRetune() ? LightTuning.flickerHz(model, namesHz) : namesHz);
    }

    @Override
    public Decoder dryRunDecoder(
            DecoderConfig config,
            @Nullable Model model,
            SignalFormat format,
            List<Double> frequenciesHz,
            LongSupplier clockNs) {
        return Decoders.decoder(config, model, format, LightTuning.flickerHz(model, frequenciesHz));
    }

    @Override
    public Calibrator calibrator(DecoderConfig config, List<Double> frequenciesHz) {
        return Calibrator.ssvep(config, frequenciesHz);
    }

    @Override
    public Optional<String> missingModelAdvice() {
        return Optional.empty();
    }

    @Override
    public boolean reads(Model model) {
        return Stream.of(DecoderType.values()).anyMatch(type -> type.kind().equals(model.kind()));
    }

    @Override
    public String checkModel(
            DecoderConfig config, @Nullable Model model, SignalFormat format, List<Double> frequenciesHz) {
        dryRunDecoder(config, model, format, frequenciesHz, () -> 0);
        return "these electrodes and frequencies";
    }

    @Override
    public void replay(
            Recording recording,
            @Nullable Model model,
            List<Double> frequenciesHz,
            DecoderConfig config,
            Consumer<Selection> selections,
            Consumer<String> faults) {
        SignalFormat format = recording.format();
        Decoder decoder = Decoders.decoder(config, model, format, frequenciesHz);
        SignalLog log = new SignalLog(
                format,
                (timeS, fault, text) -> faults.accept(String.format(Locale.ROOT, "At %.1f s: %s", timeS, text)));
        Replay.run(recording, new Pipeline(format, frequenciesHz.size(), decoder, config), step -> {
            log.accept(step);
            int target = step.decision().selected();
            if (target != Decision.NONE) {
                selections.accept(new Selection(step.timeS(), frequenciesHz.get(target)));
            }
        });
        log.finish();
    }

    @Override
    public SimulatedUser simulate(SignalFormat format, List<Double> frequenciesHz, Gaze gaze, long seed) {
        return new SimulatedUser(
                SyntheticPerson.of(format, frequenciesHz, seed).samples(gaze), led -> {}, Optional.empty());
    }
}
