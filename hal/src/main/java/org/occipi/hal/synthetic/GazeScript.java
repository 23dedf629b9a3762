package org.occipi.hal.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;

/** A gaze that goes through a list of looks, and then starts again. */
public final class GazeScript implements Gaze {
    private final List<Look> looks;
    private final double[] endsS;

    /** One target, or {@link Gaze#NO_TARGET}, for a while. An annotated look is a trial in a recording. */
    public record Look(int target, double durationS, boolean annotated) {
        public Look {
            if (!(durationS > 0)) {
                throw new IllegalArgumentException("a look must last, not " + durationS + " s");
            }
        }
    }

    public GazeScript(List<Look> looks) {
        if (looks.isEmpty()) {
            throw new IllegalArgumentException("a script needs a look");
        }
        this.looks = List.copyOf(looks);
        this.endsS = looks.stream().mapToDouble(Look::durationS).toArray();
        Arrays.parallelPrefix(endsS, Double::sum);
    }

    /** Rest and then every target in turn, each as a trial after an unannotated pause. */
    public static GazeScript trials(int targets, double trialS, double pauseS) {
        List<Look> looks = new ArrayList<>();
        for (int target = NO_TARGET; target < targets; target++) {
            if (pauseS > 0) {
                looks.add(new Look(NO_TARGET, pauseS, false));
            }
            looks.add(new Look(target, trialS, true));
        }
        return new GazeScript(looks);
    }

    /** Trials at a pace that a person could keep up and a watcher can follow. */
    public static GazeScript tour(int targets) {
        return trials(targets, 6, 3);
    }

    /** Never a target, and no annotation. */
    public static GazeScript idle() {
        return new GazeScript(List.of(new Look(NO_TARGET, 3600, false)));
    }

    /** The length of one round. */
    public double durationS() {
        return endsS[endsS.length - 1];
    }

    @Override
    public int targetAt(double timeS) {
        int found = Arrays.binarySearch(endsS, timeS % durationS());
        return looks.get(found >= 0 ? found + 1 : -found - 1).target();
    }

    /** The trials that are complete within this many seconds. */
    List<Event> events(List<Double> frequenciesHz, double untilS) {
        List<Event> events = new ArrayList<>();
        for (long round = 0; round * durationS() < untilS; round++) {
            for (int i = 0; i < looks.size(); i++) {
                Look look = looks.get(i);
                double endS = round * durationS() + endsS[i];
                if (look.annotated() && endS <= untilS + 1e-9) {
                    String label = look.target() == NO_TARGET
                            ? "rest"
                            : Json.hertz(frequenciesHz.get(look.target())).toString();
                    events.add(new Event(endS - look.durationS(), look.durationS(), label));
                }
            }
        }
        return List.copyOf(events);
    }
}
