package org.occipi.edge.service;

/** The LEDs and the buzzer as the person meets them, wherever they are wired. For the control thread only. */
public interface Stimulus {
    /** The carer's switch. Even when on, the LEDs stay dark without EEG or an acknowledged warning. */
    void setEnabled(boolean on);

    boolean isEnabled();

    /** Lights one target's LED steadily, with the others dark, and then goes back to stimulating. */
    void highlight(int target, long durationNs);

    /** Keeps all LEDs dark for a while. */
    void pause(long durationNs);

    /** Sounds the buzzer, if there is one. */
    void beep(int times);
}
