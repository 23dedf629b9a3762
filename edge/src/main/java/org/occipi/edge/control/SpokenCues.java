package org.occipi.edge.control;

import java.util.OptionalInt;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.voice.internal.Phrase;

/** Says what the lights cue during a calibration, for a person who has no display. */
final class SpokenCues {
    private final StimulusService stimulus;
    private final Feedback feedback;
    private final Phrase toAttend;
    private boolean calibrating;
    private long spoken;

    SpokenCues(StimulusService stimulus, boolean flashes, Feedback feedback) {
        this.stimulus = stimulus;
        this.feedback = feedback;
        toAttend = flashes ? Phrase.CUE_COUNT : Phrase.CUE_LOOK;
    }

    void tick() {
        if (stimulus.isCalibrating() != calibrating) {
            calibrating = !calibrating;
            feedback.speak((calibrating ? Phrase.CUE_READY : Phrase.CUE_WAIT).with());
        } else if (calibrating && stimulus.cueCount() != spoken) {
            OptionalInt target = stimulus.cuedTarget();
            feedback.speak(
                    target.isPresent()
                            ? toAttend.with(Phrase.LIGHT.with(target.getAsInt() + 1))
                            : Phrase.CUE_REST.with());
        }
        spoken = stimulus.cueCount();
    }
}
