package org.occipi.edge.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;

class FaultsNeverSelectTest {
    private static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "O1", "O2", "POz"), 250);
    private static final List<Double> TARGETS_HZ = List.of(13.0, 17.0, 21.0);
    private static final int EPISODE_FRAMES = 2500;

    /** The strictest preset, because it alone is silent at rest: any selection is then the fault's doing. */
    @Test
    void whateverBefallsTheElectrodesOfAPersonAtRestSelectsNothing() {
        DecoderConfig config = DecoderConfig.DEFAULT.withSensitivity(Sensitivity.STRICT);
        SyntheticPerson person = SyntheticPerson.of(FORMAT, TARGETS_HZ, 1);
        Model model = Decoders.trainer(config, FORMAT, TARGETS_HZ)
                .train(List.of(LabelledRecording.of(person.recording(GazeScript.trials(3, 6, 1), 120))));
        Random random = new Random(1);
        List<IntToDoubleFunction> faults = List.of(
                frame -> Double.NaN,
                frame -> 0,
                frame -> 187_500,
                frame -> 375_000 * (random.nextDouble() - 0.5),
                frame -> Double.longBitsToDouble(random.nextLong()),
                // A parser out of step with its packets gives garbage with a rhythm.
                frame -> 100_000 * (frame * 13 / 250.0 % 1));
        int[] masks = {0b0001, 0b0110, 0b1111};
        double[][] rows = LoadedRecording.of(SyntheticPerson.of(FORMAT, TARGETS_HZ, 2)
                        .recording(GazeScript.idle(), 10 * (1 + faults.size() * masks.length)))
                .microvolts();
        for (int episode = 0; episode < faults.size() * masks.length; episode++) {
            int start = (episode + 1) * EPISODE_FRAMES;
            int end = start + 1 + random.nextInt(EPISODE_FRAMES / 2);
            for (int channel = 0; channel < rows.length; channel++) {
                for (int frame = start; frame < end && (masks[episode % masks.length] >> channel & 1) != 0; frame++) {
                    rows[channel][frame] = faults.get(episode / masks.length).applyAsDouble(frame);
                }
            }
        }
        Recording faulty = new MemoryRecording("faulty", FORMAT, rows, List.of());
        assertThat(Replay.selections(faulty, Decoders.decoder(config, model, FORMAT, TARGETS_HZ), TARGETS_HZ, config))
                .isEmpty();
    }
}
