package org.occipi.edge.stimulus.internal;

import java.util.List;
import java.util.Optional;

/** The box's side of lights that a browser paints. Bit k of a mask is target k. For the control thread only. */
public interface Screen {
    /** How long one confirmation holds. */
    long CONFIRMATION_NS = 1_000_000_000L;

    /** The fastest flicker that a screen can show. Nearer to half its refresh rate, it would beat with its alias. */
    static double maxHz(double refreshHz) {
        // Rounded, so that a 59.94 Hz screen shows what a 60 Hz one does.
        return 0.45 * Math.round(refreshHz);
    }

    /** Says how many frames a second the slowest page that flickers paints. */
    void setRefreshHz(double refreshHz);

    /** Says whether a visible page is painting the targets. Unless one is, nothing is selected. */
    void confirmFlicker(boolean flickering, long nowNs);

    /** Why the targets must be dark, whether or not a page is open. */
    Optional<String> whyDark();

    /** The targets that are to flicker now. */
    int flickering();

    /** The targets that are to be lit steadily now. */
    int steady();

    /** The targets in use. Unlike {@link #flickering}, it stays the same through a blink or a cue. */
    int lit();

    /** What each target flickers at now, which need not be the frequency that names it. */
    List<Double> frequenciesHz();

    /** How many beeps have been asked for so far. */
    int beeps();
}
