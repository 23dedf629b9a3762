package org.occipi.edge.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Step;
import org.occipi.edge.training.Selection;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

/** Runs a recording through the live pipeline at full speed, blind to its annotations. */
public final class Replay {
    private static final int BLOCK_FRAMES = 256;

    private Replay() {}

    /** Delivers every step. */
    public static void run(Recording recording, Pipeline pipeline, Consumer<Step> steps) {
        SampleBlock block = new SampleBlock(recording.format().channelCount(), BLOCK_FRAMES);
        try (SampleStream samples = recording.samples()) {
            while (samples.read(block)) {
                pipeline.accept(block, steps);
            }
        }
    }

    /** What a fresh decoder selects. */
    public static List<Selection> selections(
            Recording recording, Decoder decoder, List<Double> frequenciesHz, DecoderConfig config) {
        List<Selection> made = new ArrayList<>();
        run(recording, new Pipeline(recording.format(), frequenciesHz.size(), decoder, config), step -> {
            int target = step.decision().selected();
            if (target != Decision.NONE) {
                made.add(new Selection(step.timeS(), frequenciesHz.get(target)));
            }
        });
        return made;
    }
}
