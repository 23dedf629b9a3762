package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Selection;
import org.occipi.edge.training.Tally;
import org.occipi.edge.training.Trial;
import org.occipi.hal.DeviceException;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;

/** Real EEG through the default decoder and the box, with an action on every target. */
class RestTrialsTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final String HOME = "control: {%s, targets: {13: {event: a}, 17: {event: b}, 21: {event: c}}}";
    private static final String TWO_LOOKS = "two_looks: true, start_asleep: true";

    private final List<Selection> selections = new ArrayList<>();
    private final List<Selection> actions = new ArrayList<>();

    @Test
    void countedSelectionsNeverActAtRest() throws IOException, DeviceException {
        assertThat(actionsAtRest("two_looks: false", false)).isZero();
    }

    @Test
    void aBoxThatSleepsWhenTheRestBeginsNeverActsInIt() throws IOException, DeviceException {
        assertThat(actionsAtRest(TWO_LOOKS, true)).isZero();
    }

    @Test
    void norDoesOneThatTargetTrialsHaveWoken() throws IOException, DeviceException {
        assertThat(actionsAtRest(TWO_LOOKS, false)).isZero();
    }

    private int actionsAtRest(String keys, boolean restartAtRest) throws IOException, DeviceException {
        Tally selected = Tally.NONE;
        Tally acted = Tally.NONE;
        for (Path file : recordings()) {
            LabelledRecording recording = LabelledRecording.of(Recordings.open(file));
            replay(recording.recording(), keys, restartAtRest ? restStartsS(recording.trials()) : List.of());
            selected = selected.plus(Tally.of(selections, recording.trials()));
            acted = acted.plus(Tally.of(actions, recording.trials()));
        }
        assertThat(selected.restS()).isGreaterThan(15 * 60);
        assertThat(acted.hits()).isGreaterThan(selected.hits() / 10);
        return acted.atRest();
    }

    private static List<Double> restStartsS(List<Trial> trials) {
        return IntStream.range(1, trials.size())
                .filter(i -> trials.get(i).isRest() && !trials.get(i - 1).isRest())
                .mapToObj(i -> trials.get(i).cueS())
                .toList();
    }

    private static List<Path> recordings() throws IOException {
        try (Stream<Path> files = Files.walk(Needs.shared("data/ssvep-exo"))) {
            return files.filter(file -> file.toString().endsWith(".edf"))
                    .sorted()
                    .toList();
        }
    }

    private void replay(Recording recording, String keys, List<Double> restartsS) throws DeviceException {
        selections.clear();
        actions.clear();
        List<ControlRig> rigs = new ArrayList<>();
        while (rigs.size() <= restartsS.size()) {
            rigs.add(new ControlRig(HOME.formatted(keys)));
        }
        Decoder decoder = Decoders.decoder(DecoderConfig.DEFAULT, null, recording.format(), HERTZ);
        Replay.run(recording, new Pipeline(recording.format(), HERTZ.size(), decoder, DecoderConfig.DEFAULT), step -> {
            ControlRig rig = rigs.get((int)
                    restartsS.stream().filter(timeS -> timeS <= step.timeS()).count());
            int before = rig.published("event").size();
            rig.feed(step);
            if (step.decision().selected() != Decision.NONE) {
                selections.add(
                        new Selection(step.timeS(), HERTZ.get(step.decision().selected())));
            }
            // An action comes some steps after its selection, and belongs to the trial of that selection.
            if (rig.published("event").size() > before) {
                actions.add(selections.get(selections.size() - 1));
            }
        });
    }
}
