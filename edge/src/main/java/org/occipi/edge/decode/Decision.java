package org.occipi.edge.decode;

import java.util.Arrays;

/** What a decoder concludes at one step. Reused; targets are indices into the configured frequencies. */
public final class Decision {
    public static final int NONE = -1;

    private final double[] evidence;
    private final double[] clarity;
    private int selected = NONE;
    private int supported = NONE;
    private int sideLight = NONE;
    private int flashed;
    private double flashDelayS;

    public Decision(int targets) {
        evidence = new double[targets];
        clarity = new double[targets];
        Arrays.fill(clarity, Double.NaN);
    }

    public int targets() {
        return evidence.length;
    }

    /** The target selected at this very step, or {@link #NONE}. One gaze selects once. */
    public int selected() {
        return selected;
    }

    /** The target last selected, for as long as the newest EEG still shows it being looked at; else {@link #NONE}. */
    public int supported() {
        return supported;
    }

    /** How far a target is on its way to being selected, from 0 to 1. */
    public double evidence(int target) {
        return evidence[target];
    }

    /**
     * How clear a look at a target is: its log-likelihood ratio against rest and its rivals, in nats and without an
     * upper limit, less what a burst of the person's own rhythm could explain. It goes on growing after a selection
     * while the look is supported, and is 0 once that ends. NaN from a decoder without such a measure.
     */
    public double clarity(int target) {
        return clarity[target];
    }

    /**
     * A target to which the EEG has responded for a minute or more without a break, as it does when that light is too
     * near the person's line of sight; else {@link #NONE}.
     */
    public int sideLight() {
        return sideLight;
    }

    public void setSideLight(int target) {
        sideLight = target;
    }

    /** Under P300, the LEDs that this step lit, bit k for target k; 0 if it lit none. */
    public int flashed() {
        return flashed;
    }

    /** How long after the step's newest sample those LEDs lit. */
    public double flashDelayS() {
        return flashDelayS;
    }

    public void setFlash(int mask, double delayS) {
        flashed = mask;
        flashDelayS = delayS;
    }

    public void set(int selectedTarget, int supportedTarget) {
        selected = selectedTarget;
        supported = supportedTarget;
    }

    public void setEvidence(int target, double share) {
        evidence[target] = share;
    }

    public void setClarity(int target, double nats) {
        clarity[target] = nats;
    }

    public void copyFrom(Decision other) {
        set(other.selected, other.supported);
        sideLight = other.sideLight;
        setFlash(other.flashed, other.flashDelayS);
        System.arraycopy(other.evidence, 0, evidence, 0, evidence.length);
        System.arraycopy(other.clarity, 0, clarity, 0, clarity.length);
    }
}
