package org.occipi.edge.calibration;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.p300.FlashLabel;
import org.occipi.edge.service.Stimulus;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;

/** Tells the person where to look during one round, on the EEG's own clock. */
final class Cues {
    /** How long the lights are dark at the end, for the person to let go of the last one. */
    static final long END_NS = 4_000_000_000L;

    private static final long CUE_NS = 1_000_000_000L;
    private static final int BEEPS_FOR_TARGET = 1;
    private static final int BEEPS_FOR_REST = 2;
    private static final int BEEPS_AT_END = 3;

    private final Round round;
    private final Schedule schedule;
    private final Calibrator calibrator;
    private final Stimulus stimulus;
    private final Consumer<List<Double>> retune;
    private final Consumer<Event> annotations;
    private double startS = Double.NaN;
    private double elapsedS;
    private int given;

    Cues(
            Round round,
            Calibrator calibrator,
            Stimulus stimulus,
            Consumer<List<Double>> retune,
            Consumer<Event> annotations) {
        this.round = round;
        this.schedule = round.schedule();
        this.calibrator = calibrator;
        this.stimulus = stimulus;
        this.retune = retune;
        this.annotations = annotations;
    }

    /** Moves on to this time of signal; true if a cue was given, or the last trial ended. */
    boolean advance(double timeS) {
        if (Double.isNaN(startS)) {
            startS = timeS;
        }
        elapsedS = timeS - startS;
        if (isOver()) {
            return true;
        }
        if (given == schedule.targets().size() || elapsedS < schedule.cueS(given)) {
            return false;
        }
        given++;
        Round.Look look = look();
        if (look == null) {
            stimulus.pause(CUE_NS);
            stimulus.beep(BEEPS_FOR_REST);
        } else {
            stimulus.highlight(look.light(), CUE_NS);
            retune.accept(look.lights().flickerHz());
            stimulus.beep(BEEPS_FOR_TARGET);
        }
        annotations.accept(new Event(
                timeS, schedule.trialS(), look == null ? "rest" : look.shownHz().toString()));
        return true;
    }

    /** Tells the person that they can stop looking. */
    void end() {
        stimulus.pause(END_NS);
        stimulus.beep(BEEPS_AT_END);
    }

    boolean isOver() {
        return elapsedS >= schedule.durationS();
    }

    /** Notes a P300 flash, and whether it was attended once the person has had the time to follow the cue. */
    void noteFlash(Step step) {
        int leds = step.decision().flashed();
        if (leds != 0) {
            boolean settled = given > 0 && elapsedS >= schedule.cueS(given - 1) + Schedule.TAIL_S;
            String label = settled ? FlashLabel.of(leds, target()) : FlashLabel.uncued(leds);
            annotations.accept(new Event(step.timeS() + step.decision().flashDelayS(), 0, label));
        }
    }

    /** The target asked for now, or {@link Decision#NONE}. */
    private int target() {
        return given == 0 ? Decision.NONE : schedule.targets().get(given - 1);
    }

    String instruction() {
        if (given == 0) {
            return round.opening();
        }
        Round.Look look = look();
        return look == null
                ? "Rest. Look away from the lights."
                : calibrator.instruction(look.light() + 1, look.nameHz());
    }

    void report(Map<String, Object> status) {
        status.put("progress", Json.number(elapsedS / schedule.durationS(), 3));
        status.put("remaining_s", (int) Math.ceil(schedule.durationS() - elapsedS));
        if (given > 0) {
            Map<String, Object> cue =
                    Json.object("number", given, "of", schedule.targets().size());
            Round.Look look = look();
            if (look != null) {
                cue.put("frequency", look.nameHz());
                cue.put("shown_hz", look.shownHz());
            }
            status.put("cue", cue);
        }
    }

    private Round.@Nullable Look look() {
        return target() == Decision.NONE ? null : round.looks().get(target());
    }
}
