package org.occipi.tools.demo;

import org.occipi.hal.synthetic.Gaze;

/** A look at a target, or at {@link Gaze#NO_TARGET}, and the end of a sentence about it. */
record Look(int target, String purpose) {
    static final Look REST = new Look(Gaze.NO_TARGET, "rests");
}
