package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.edge.testing.Bedside.FORMAT;
import static org.occipi.edge.testing.Bedside.PERSON;
import static org.occipi.edge.testing.Bedside.TARGETS_HZ;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.decode.Adaptive;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.GazeScript;

class DecodingTest {
    @TempDir
    Path folder;

    private final List<Sensitivity> asked = new ArrayList<>();
    private final List<Decoder> decoders = new ArrayList<>();
    private final SampleStream eeg = PERSON.samples(GazeScript.tour(3));
    private final Decoding decoding = new Decoding(
            FORMAT,
            TARGETS_HZ,
            DecoderConfig.DEFAULT,
            (model, sensitivity) -> {
                asked.add(sensitivity);
                decoders.add(Decoders.decoder(
                        DecoderConfig.DEFAULT.withSensitivity(sensitivity), model, FORMAT, TARGETS_HZ));
                return decoders.get(decoders.size() - 1);
            },
            new AdaptationKeeper());

    private List<Integer> selectionsOfAMinute() throws Exception {
        List<Integer> selected = new ArrayList<>();
        SampleBlock second = new SampleBlock(FORMAT.channelCount(), 250);
        for (int seconds = 0; seconds < 60; seconds++) {
            eeg.read(second);
            decoding.accept(second, step -> selected.add(step.decision().selected()));
        }
        return selected.stream().filter(target -> target != Decision.NONE).toList();
    }

    @Test
    void anotherSensitivityKeepsWhatWasLearntAndOutlastsAChangeOfModel() throws Exception {
        decoding.use(null, folder.resolve("anna"));
        selectionsOfAMinute();
        assertThat(((Adaptive) decoders.get(0)).updates()).isPositive();

        decoding.setSensitivity(Sensitivity.DEFAULT);
        decoding.setSensitivity(Sensitivity.STRICT);
        ModelFile.write(((Adaptive) decoders.get(0)).snapshot(), folder.resolve("before"));
        ModelFile.write(((Adaptive) decoders.get(1)).snapshot(), folder.resolve("after"));
        assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
        assertThat(selectionsOfAMinute()).contains(0, 1, 2);

        decoding.use(null, folder.resolve("ben"));
        assertThat(asked).containsExactly(Sensitivity.DEFAULT, Sensitivity.STRICT, Sensitivity.STRICT);
    }
}
