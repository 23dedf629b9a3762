package org.occipi.edge.paradigm.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.config.Section;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.model.Model;
import org.occipi.edge.p300.P300;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.p300.SyntheticP300;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.training.Selection;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.Gaze;

/** P300: the lights flash in turn, and a flash of the attended one evokes a wave of its own. */
public record Flashing(P300Config settings) implements Paradigm {
    public Flashing() {
        this(P300Config.DEFAULT);
    }

    @Override
    public List<String> sections() {
        return List.of("p300");
    }

    @Override
    public Paradigm configured(Section root, int targets) {
        return new Flashing(P300Config.read(root.section("p300"), targets));
    }

    @Override
    public StimulusConfig readStimulus(Section section, SignalFormat format) {
        StimulusConfig stimulus = readWiring(section);
        if (stimulus.driver() != StimulusConfig.Driver.GPIO) {
            throw section.error(
                    "driver", "must be gpio for the P300 paradigm: the decoder has to time each flash itself.");
        }
        return stimulus;
    }

    @Override
    public StimulusConfig readWiring(Section section) {
        return StimulusConfig.readP300(section);
    }

    /** A selection takes about twice as long as one by flicker, and has no gaze that could be held. */
    @Override
    public Timings timings() {
        return new Timings(20, 0, 0, 120);
    }

    /** The samples time the flashes. */
    @Override
    public boolean allowsReadPacing() {
        return false;
    }

    @Override
    public DecoderFactory decoders(
            DecoderConfig config, SignalFormat format, StimulusService stimulus, LongSupplier clockNs) {
        P300 p300 = new P300(settings, stimulus.frequenciesHz().size(), stimulus.leds(), stimulus::isShowing, clockNs);
        return (model, sensitivity) -> p300.decoder(model, format, sensitivity, config.adapt());
    }

    @Override
    public Decoder dryRunDecoder(
            DecoderConfig config,
            @Nullable Model model,
            SignalFormat format,
            List<Double> frequenciesHz,
            LongSupplier clockNs) {
        return new P300(settings, frequenciesHz.size(), new NoLeds(), () -> true, clockNs)
                .decoder(model, format, config.sensitivity(), config.adapt());
    }

    @Override
    public Calibrator calibrator(DecoderConfig config, List<Double> frequenciesHz) {
        return Calibrator.p300(settings, config.mains());
    }

    @Override
    public Optional<String> missingModelAdvice() {
        return Optional.of(P300.NO_MODEL);
    }

    @Override
    public boolean reads(Model model) {
        return P300.reads(model);
    }

    @Override
    public String checkModel(
            DecoderConfig config, @Nullable Model model, SignalFormat format, List<Double> frequenciesHz) {
        if (model != null) {
            dryRunDecoder(config, model, format, frequenciesHz, () -> 0);
        }
        return "these electrodes";
    }

    @Override
    public void replay(
            Recording recording,
            @Nullable Model model,
            List<Double> frequenciesHz,
            DecoderConfig config,
            Consumer<Selection> selections,
            Consumer<String> faults) {
        P300.replay(recording, Objects.requireNonNull(model), frequenciesHz, config)
                .forEach(selections);
    }

    @Override
    public SimulatedUser simulate(SignalFormat format, List<Double> frequenciesHz, Gaze gaze, long seed) {
        Model model = SyntheticP300.trainedModel(format, settings, frequenciesHz.size());
        SyntheticP300 person = new SyntheticP300(format, gaze, seed);
        long flashNs = TimeUnit.MILLISECONDS.toNanos(settings.flashMs());
        return new SimulatedUser(person.samples(), led -> person.leds().flash(1 << led, flashNs), Optional.of(model));
    }

    private static final class NoLeds implements Leds {
        @Override
        public void flicker() {}

        @Override
        public void hold(int mask) {}

        @Override
        public void flash(int mask, long durationNs) {}
    }
}
