package org.occipi.tools.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Step;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.cohort.Cohort;

/** How long the arm goes on after the gaze has left, through the default decoder. docs/results.md has the figures. */
class LookingAwayTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final double LOOK_S = 7;
    private static final double AWAY_S = 8;
    private static final int ROUNDS = 10;
    private static final int SEEDS = Integer.getInteger("occipi.people", 8);

    private final List<Double> overrunsS = new ArrayList<>();

    @Test
    void theArmStopsSoonAfterASyntheticPersonLooksAway() {
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
        GazeScript script = new GazeScript(
                List.of(new GazeScript.Look(Gaze.NO_TARGET, AWAY_S, false), new GazeScript.Look(1, LOOK_S, false)));
        double roundS = LOOK_S + AWAY_S;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Arm arm = new Arm();
            Replay.run(
                    SyntheticPerson.of(format, HERTZ, seed).recording(script, ROUNDS * roundS + AWAY_S),
                    pipeline(format),
                    step -> {
                        if (step.timeS() >= roundS && step.timeS() % roundS < arm.box.nowS() % roundS) {
                            arm.lookAway();
                        }
                        arm.accept(step);
                    });
        }
        assertStopTimes("synthetic", SEEDS * ROUNDS * 3 / 4);
    }

    /** Each target trial is cut at its end, while the person still looks, and joined to the settled part of rest. */
    @Test
    void theArmStopsSoonAfterARealGazeIsSplicedToRest() {
        List<Path> files = Cohort.files(Needs.shared("data/ssvep-exo"));
        for (Path file : files) {
            LabelledRecording recording = LabelledRecording.of(Recordings.open(file));
            TrialSplicer splicer = new TrialSplicer(recording.recording());
            Pipeline pipeline = pipeline(recording.format());
            Arm arm = new Arm();
            List<Trial> rests = recording.trials().stream()
                    .filter(trial -> trial.isRest() && splicer.has(trial.cueS(), trial.endS()))
                    .toList();
            int played = 0;
            for (Trial trial : recording.trials().subList(0, recording.trials().size() - 1)) {
                splicer.play(trial.cueS(), trial.endS(), block -> pipeline.accept(block, arm), () -> false);
                for (int part = 0; part < 2 && !trial.isRest(); part++) {
                    if (part == 0) {
                        arm.lookAway();
                    }
                    Trial rest = rests.get(played++ % rests.size());
                    splicer.play(rest.settledS(), rest.endS(), block -> pipeline.accept(block, arm), () -> false);
                }
            }
        }
        assertStopTimes("real, spliced", 50);
    }

    private static Pipeline pipeline(SignalFormat format) {
        DecoderConfig config = DecoderConfig.DEFAULT;
        return new Pipeline(format, HERTZ.size(), Decoders.decoder(config, null, format, HERTZ), config);
    }

    private void assertStopTimes(String who, int fewestMotions) {
        double[] sorted = overrunsS.stream().mapToDouble(s -> s).sorted().toArray();
        assertThat(sorted).hasSizeGreaterThan(fewestMotions);
        double[] quantiles = Arrays.stream(new double[] {0.5, 0.9, 0.99, 1})
                .map(share -> sorted[(int) Math.ceil(share * sorted.length) - 1])
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s, %d motions: stopped after %.2f s (median), %.2f s (90 %%), %.2f s (99 %%), %.2f s (longest)%n",
                who,
                sorted.length,
                quantiles[0],
                quantiles[1],
                quantiles[2],
                quantiles[3]);
        assertThat(quantiles[0]).isLessThan(1);
        assertThat(quantiles[1]).isLessThan(2);
        assertThat(quantiles[3]).isLessThan(5);
    }

    /** An armed box with a motion on every light, which notes how long one outlasts its gaze. */
    private final class Arm implements Consumer<Step> {
        private static final Map<String, String> RAISE = Map.of("exoskeleton", "raise");

        private final SimulatedBox box = new SimulatedBox(
                HERTZ,
                Map.of("control", Map.of("confirm", false, "targets", Map.of(13, RAISE, 17, RAISE, 21, RAISE))),
                0);
        private boolean moving;
        private double leftS = Double.NaN;

        Arm() {
            box.listen(SimulatedBox.PREFIX + "/exoskeleton/command", command -> moving = command.contains("raise"));
        }

        void lookAway() {
            leftS = moving ? box.nowS() : Double.NaN;
        }

        @Override
        public void accept(Step step) {
            box.accept(step);
            if (!box.control().isArmed()) {
                box.control().arm();
            }
            if (!moving && !Double.isNaN(leftS)) {
                overrunsS.add(box.nowS() - leftS);
                leftS = Double.NaN;
            }
        }
    }
}
