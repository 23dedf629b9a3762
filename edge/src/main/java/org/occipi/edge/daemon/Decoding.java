package org.occipi.edge.daemon;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.decode.Step;
import org.occipi.edge.model.Model;
import org.occipi.edge.paradigm.internal.Paradigm.DecoderFactory;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** The pipeline with its current decoder, which other threads may replace, and a copy of its input for them to read. */
final class Decoding implements LiveDecoding {
    private static final int KEPT_FRAMES = 4096;

    private final SignalFormat format;
    private final List<Double> frequenciesHz;
    private final DecoderFactory factory;
    private final AdaptationKeeper adaptation;
    private final SampleRing ring;
    private final AtomicReference<@Nullable Decoder> next = new AtomicReference<>();
    private final DecoderConfig config;
    private @Nullable Pipeline pipeline;
    private @Nullable Model model;
    private @Nullable Path adaptationFile;
    private Sensitivity sensitivity;
    private volatile boolean hasModel;

    Decoding(
            SignalFormat format,
            List<Double> frequenciesHz,
            DecoderConfig config,
            DecoderFactory factory,
            AdaptationKeeper adaptation) {
        this.format = format;
        this.frequenciesHz = frequenciesHz;
        this.config = config;
        this.factory = factory;
        this.adaptation = adaptation;
        sensitivity = config.sensitivity();
        ring = new SampleRing(format, KEPT_FRAMES);
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public List<Double> frequenciesHz() {
        return frequenciesHz;
    }

    @Override
    public SampleTap tap() {
        return ring.tap();
    }

    @Override
    public synchronized void use(@Nullable Model model, Path adaptationFile) {
        Decoder decoder = factory.create(model, sensitivity);
        adaptation.keep(config.adapt() && decoder instanceof Adaptive adaptive ? adaptive : null, adaptationFile);
        this.model = model;
        this.adaptationFile = adaptationFile;
        hasModel = model != null;
        if (pipeline == null) {
            pipeline = new Pipeline(format, frequenciesHz.size(), decoder, config);
        } else {
            next.set(decoder);
        }
    }

    /** Builds the decoder anew on the calling thread, with what the present one has learnt. */
    synchronized void setSensitivity(Sensitivity other) {
        if (other != sensitivity) {
            sensitivity = other;
            adaptation.save();
            use(model, Objects.requireNonNull(adaptationFile));
        }
    }

    boolean hasModel() {
        return hasModel;
    }

    /** For the pipeline thread, which starts after the first {@link #use}. */
    void accept(SampleBlock block, Consumer<Step> steps) {
        Pipeline current = Objects.requireNonNull(pipeline);
        Decoder replacement = next.getAndSet(null);
        if (replacement != null) {
            current.use(replacement);
        }
        ring.write(block);
        current.accept(block, steps);
    }
}
