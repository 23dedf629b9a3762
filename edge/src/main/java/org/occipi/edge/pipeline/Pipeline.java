package org.occipi.edge.pipeline;

import java.util.function.Consumer;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.FrameSink;
import org.occipi.edge.decode.Step;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/**
 * Raw frames in, steps out: the front end and a decoder. It allocates nothing, and what it delivers does not depend on
 * how the frames are cut into blocks. One thread uses it.
 */
public final class Pipeline {
    /** A decoder that stays silent for this long gets a step without a decision delivered in its place. */
    private static final double MAX_SILENCE_S = 0.25;

    private final FrontEnd frontEnd;
    private final ScalpCheck scalp;
    private final Step step;
    private final FrameSink sink = new Sink();
    private final int maxSilentFrames;
    private Decoder decoder;
    private Consumer<Step> listener = ignored -> {};
    private int silentFrames;
    private boolean held;

    public Pipeline(SignalFormat format, int targets, Decoder decoder, DecoderConfig config) {
        this.frontEnd = new FrontEnd(format, config.mains());
        this.scalp = new ScalpCheck(format.channelCount(), format.rateHz());
        this.step = new Step(targets, format.channelCount());
        this.maxSilentFrames = (int) Math.floor(MAX_SILENCE_S * format.rateHz());
        this.decoder = decoder;
    }

    /**
     * Delivers a step for each of the decoder's, one as soon as the signal can no longer be trusted, and in any case
     * four for each second of samples. While the signal is not good, no step selects or supports a target.
     */
    public void accept(SampleBlock block, Consumer<Step> steps) {
        listener = steps;
        frontEnd.accept(block, sink);
    }

    /** Decodes with another decoder, for the same signal and targets, from the next block on. */
    public void use(Decoder next) {
        decoder = next;
        forgetEvidence(Double.NaN);
    }

    private void forgetEvidence(double clarity) {
        for (int target = 0; target < step.decision().targets(); target++) {
            step.decision().setEvidence(target, 0);
            step.decision().setClarity(target, clarity);
        }
    }

    private final class Sink implements FrameSink {
        @Override
        public void frame(double timeS, double[] frameMicrovolts, int usableChannels, boolean hold) {
            scalp.accept(frameMicrovolts);
            boolean decided = decoder.accept(frameMicrovolts, usableChannels, hold, step.decision());
            boolean trustLost = hold && !held;
            held = hold;
            if (!decided && !trustLost && ++silentFrames < maxSilentFrames) {
                return;
            }
            if (hold || !decided) {
                step.decision().set(Decision.NONE, Decision.NONE);
            }
            silentFrames = 0;
            frontEnd.describe(step);
            step.setOffScalp(scalp.offScalp());
            listener.accept(step);
        }

        @Override
        public void gap() {
            decoder.restart();
            // NaN would say that this decoder measures no clarity, and control would change its rules.
            forgetEvidence(Double.isNaN(step.decision().clarity(0)) ? Double.NaN : 0);
        }
    }
}
