package org.occipi.edge.control;

import java.util.function.Supplier;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.exoskeleton.Exoskeleton;
import org.occipi.edge.service.internal.Happenings;
import org.occipi.edge.voice.internal.Message;
import org.occipi.edge.voice.internal.Phrase;

/** Answers each of the machine's effects with a signal, a line and, for an action, a job for the devices. */
final class Responder {
    private final Feedback feedback;
    private final Actuators actuators;
    private final Exoskeleton exoskeleton;
    private final Supplier<Guide> guide;

    Responder(Feedback feedback, Actuators actuators, Exoskeleton exoskeleton, Supplier<Guide> guide) {
        this.feedback = feedback;
        this.actuators = actuators;
        this.exoskeleton = exoskeleton;
        this.guide = guide;
    }

    /** {@code light} has caused the effect, or is {@link Decision#NONE}; {@code takenNs} dates the newest EEG. */
    void on(Effect effect, State before, int light, long takenNs, boolean practising) {
        Action action = effect.action();
        boolean asleep = before instanceof State.Asleep;
        switch (effect.kind()) {
            case WAKE_STEP -> feedback.blink(light);
            case WOKE -> signal(light, Feedback.AWAKE, Phrase.AWAKE.with());
            // Unspoken, because errors light them now and then all night.
            case ROUSED -> {}
            case RESUMED -> feedback.tell(Phrase.PAUSE_OVER.with());
            case SLEPT -> feedback.tell(Phrase.ASLEEP.with());
            case MENU_MOVED -> signal(light, Feedback.SELECTED, guide.get().place());
            case ASKED -> {
                if (asleep) {
                    feedback.blink(light);
                }
                signal(asleep ? Decision.NONE : light, Feedback.SELECTED, action.question());
            }
            case READY -> {
                if (exoskeleton.hasReceiver() || practising) {
                    signal(light, Feedback.DONE, Phrase.LOOK_BACK.with(action.words()));
                } else {
                    feedback.fail(Phrase.NO_ARM.with(action.words()));
                }
            }
            case CANCELLED -> {
                // What may repeat has been done once, and nothing of it is taken back.
                if (before instanceof State.Asked || action.maxRepeats() == 0) {
                    feedback.tell(Phrase.CANCELLED.with());
                }
            }
            case ACT, REFUSED, STOPPED -> act(action, before, light, takenNs, practising);
        }
    }

    private void act(Action action, State before, int light, long takenNs, boolean practising) {
        if (practising && action instanceof DeviceAction) {
            signal(light, Feedback.DONE, Phrase.PRACTISED.with(action.words()));
            return;
        }
        Happenings.Request request = new Happenings.Request(
                action.words().english(),
                before instanceof State.Request asked ? asked.light() : light,
                before instanceof State.Asked ? light : Decision.NONE,
                before.from() instanceof State.Asleep);
        boolean offersMore = before instanceof State.Asked && action.maxRepeats() > 0;
        Message done = (offersMore ? Phrase.MORE : Phrase.DONE).with(action.words());
        action.perform(actuators.new Job(action, request, light, takenNs, done));
        if (action instanceof Action.Stop && !(before instanceof State.Asleep)) {
            signal(light, Feedback.DONE, done);
        }
    }

    private void signal(int light, int times, Message line) {
        feedback.signal(light, times);
        feedback.tell(line);
    }
}
