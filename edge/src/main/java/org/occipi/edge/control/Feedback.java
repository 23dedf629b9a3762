package org.occipi.edge.control;

import org.occipi.edge.decode.Decision;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.stimulus.StimulusService;

/** Tells a person without a screen what is going on: by the LEDs, the buzzer, and a line on {@code say} for speech. */
final class Feedback {
    private static final int SELECTED = 1;
    private static final int DONE = 2;
    private static final int AWAKE = 3;
    private static final int FAILED = 5;

    private final StimulusService stimulus;
    private final Bus bus;
    private final String topic;
    private String prompt = "";

    Feedback(StimulusService stimulus, Bus bus, String prefix) {
        this.stimulus = stimulus;
        this.bus = bus;
        topic = prefix + "/say";
    }

    /** The line last said. */
    String prompt() {
        return prompt;
    }

    /** @param target the selection that caused the effect, or {@link Decision#NONE} */
    void give(Effect.Kind kind, String subject, int target) {
        switch (kind) {
            // Silent, because false selections begin the wake sequence all night.
            case WAKE_STEP -> stimulus.acknowledge(target, SELECTED);
            case WOKE -> signal(target, AWAKE, "awake");
            case SLEPT -> say("asleep");
            case MENU_MOVED -> signal(target, SELECTED, subject.isEmpty() ? "menu closed" : subject);
            case ASKED -> signal(target, SELECTED, subject + "?");
            case READY -> signal(target, DONE, subject + ": look back to move");
            case CANCELLED -> say("cancelled");
            case ACT, STOPPED -> signal(target, DONE, subject);
            case REFUSED -> {}
        }
    }

    /** Without a beep, because false selections come all night. */
    void whisper(int target, String line) {
        stimulus.acknowledge(target, SELECTED);
        say(line);
    }

    void failure(String line) {
        stimulus.beep(FAILED);
        say(line);
    }

    void say(String line) {
        prompt = line;
        bus.publish(topic, line, Bus.Delivery.AT_MOST_ONCE);
    }

    private void signal(int target, int times, String line) {
        if (target != Decision.NONE) {
            stimulus.acknowledge(target, times);
            stimulus.beep(times);
        }
        say(line);
    }
}
