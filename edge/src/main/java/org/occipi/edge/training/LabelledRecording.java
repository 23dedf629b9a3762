package org.occipi.edge.training;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.FrameSink;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

/**
 * A recording and its trials.
 *
 * @param mains the setting of the live front end, so that training sees what decoding will
 */
public record LabelledRecording(Recording recording, List<Trial> trials, Mains mains) {
    private static final int BLOCK_FRAMES = 256;

    public LabelledRecording {
        trials = List.copyOf(trials);
    }

    /** With the trials that its annotations name. */
    public static LabelledRecording of(Recording recording) {
        return new LabelledRecording(
                recording, Trials.of(recording.events(), recording.format().rateHz()), Mains.AUTO);
    }

    public String name() {
        return recording.name();
    }

    public SignalFormat format() {
        return recording.format();
    }

    /** The targets that have trials, in rising order. */
    public List<Double> frequenciesHz() {
        return Trials.frequencies(trials);
    }

    /** The trial whose settled part holds the whole of a window, if there is one. */
    public @Nullable Trial settledDuring(double fromS, double toS) {
        int low = 0;
        int high = trials.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (trials.get(middle).settledS() <= fromS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low > 0 && toS <= trials.get(low - 1).endS() ? trials.get(low - 1) : null;
    }

    /** Streams the frames that the live decoder would get, once, in constant memory. */
    public void stream(FrameSink sink) {
        FrontEnd frontEnd = new FrontEnd(format(), mains);
        SampleBlock block = new SampleBlock(format().channelCount(), BLOCK_FRAMES);
        try (SampleStream samples = recording.samples()) {
            while (samples.read(block)) {
                frontEnd.accept(block, sink);
            }
        }
    }
}
