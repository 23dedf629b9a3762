package org.occipi.edge.stimulus;

import org.occipi.hal.gpio.Leds;

/** The LEDs as the P300 decoder gets them: its flashes pass while the gate is open, and nothing else ever does. */
final class FlashGate implements Leds {
    private final Panel panel;
    private volatile int lit;

    FlashGate(Panel panel) {
        this.panel = panel;
    }

    boolean isOpen() {
        return lit != 0;
    }

    /** Shows the light, except that flicker is replaced by the decoder's flashes. */
    synchronized void show(Light light) {
        lit = light.flickering();
        panel.show(isOpen() ? Light.DARK : light);
    }

    @Override
    public synchronized void flash(int mask, long durationNs) {
        if (isOpen()) {
            panel.flash(mask & lit, durationNs);
        }
    }

    @Override
    public void flicker() {
        // People choose this paradigm to avoid flicker.
    }

    @Override
    public void hold(int mask) {
        // Steady light is for cues, which come from the control thread.
    }
}
