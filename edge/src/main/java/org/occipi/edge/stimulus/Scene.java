package org.occipi.edge.stimulus;

/** What the lights show while they may shine: the lit ones flicker, but for a cue or an acknowledging blink. */
final class Scene {
    private static final long BLINK_NS = 200_000_000L;

    private final Light all;
    private Light chosen;
    private boolean calibrating;
    private Light cue = Light.DARK;
    private long cueEndNs;
    private Light blink = Light.DARK;
    private long blinksEndNs;

    Scene(int targets, long nowNs) {
        all = Light.flicker((1 << targets) - 1);
        chosen = all;
        cueEndNs = nowNs;
        blinksEndNs = nowNs;
    }

    void choose(int targetMask) {
        chosen = all.within(targetMask);
    }

    void setCalibrating(boolean calibrating) {
        this.calibrating = calibrating;
    }

    boolean isCalibrating() {
        return calibrating;
    }

    /** The targets that are in use, whatever they show at this moment. */
    int lit() {
        return resting().flickering();
    }

    void cue(Light light, long untilNs) {
        cue = light;
        cueEndNs = untilNs;
    }

    /**
     * The chosen light flickers on in phase: a break in it would end the gaze that holds a motion, and make the same
     * gaze select a second time.
     */
    void blinkOthers(int target, int blinks, long nowNs) {
        blink = Light.flicker(1 << target);
        blinksEndNs = nowNs + (2L * blinks - 1) * BLINK_NS;
    }

    Light at(long nowNs) {
        if (cueEndNs - nowNs > 0) {
            return cue.within(lit());
        }
        long blinkingNs = blinksEndNs - nowNs;
        return blinkingNs > 0 && (blinkingNs - 1) / BLINK_NS % 2 == 0 ? blink.within(lit()) : resting();
    }

    /** For how long {@link #at} stays as it is. */
    long unchangedNs(long nowNs) {
        if (cueEndNs - nowNs > 0) {
            return cueEndNs - nowNs;
        }
        long blinkingNs = blinksEndNs - nowNs;
        return blinkingNs > 0 ? (blinkingNs - 1) % BLINK_NS + 1 : Long.MAX_VALUE;
    }

    private Light resting() {
        return calibrating ? all : chosen;
    }
}
