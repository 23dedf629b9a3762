package org.occipi.edge.p300;

/** Where a decoder's flashes come from: real LEDs, or a recording's annotations. */
interface Flashes {
    /** Called once for each frame. Returns the LEDs that light now, or 0. */
    int next();

    /** How long after that frame was sampled they lit. */
    double delayS();

    /** The next frame does not continue the last one. */
    void restart();
}
